const EPSILON = 1e-12;

/** Σ factors[i] x[i] ≥ bound. */
export interface Constraint {
  readonly factors: readonly number[];
  readonly bound: number;
}

/**
 * The x ≥ 0 of least cost that meets all constraints, for a few unknowns with costs from 0. This is the simplex
 * method on the dual, which starts feasible at the origin and has a row only for each unknown.
 */
export function cheapestSolution(costs: readonly number[], constraints: readonly Constraint[]): number[] {
  const width = constraints.length + costs.length;
  const rows = costs.map((cost, i) =>
    Float64Array.from([
      ...constraints.map(({ factors }) => factors[i]),
      ...costs.map((_, j) => +(i === j)),
      cost,
    ]),
  );
  const objective = Float64Array.from({ length: width + 1 }, (_, j) => -(constraints[j]?.bound ?? 0));
  for (;;) {
    let entering = 0;
    for (let j = 1; j < width; j++) if (objective[j] < objective[entering]) entering = j;
    if (objective[entering] > -EPSILON) break;
    const candidates = rows.filter((row) => row[entering] > EPSILON);
    if (candidates.length === 0) throw new RangeError('the constraints cannot all be met');
    const pivot = candidates.reduce((best, row) =>
      row[width] / row[entering] < best[width] / best[entering] ? row : best,
    );
    const divisor = pivot[entering];
    for (let j = 0; j <= width; j++) pivot[j] /= divisor;
    for (const row of [...rows, objective]) {
      const factor = row[entering];
      if (row !== pivot) for (let j = 0; j <= width; j++) row[j] -= factor * pivot[j];
    }
  }
  return costs.map((_, i) => Math.max(0, objective[constraints.length + i]));
}
