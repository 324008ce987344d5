/** Erasure thresholds in closed form: Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes". */

import { bisect } from '../../algebra/bisect.ts';
import type { DegreeDistribution } from '../../algebra/degree-distribution.ts';
import type { Profile } from './subject.ts';

const EVEN_POINTS = 4000;
const SMALL_POINTS = 320;

/** Ascending points of (0, 1], which crowd towards 0, where stability is decided. */
export function unitGrid(): number[] {
  const small = Array.from({ length: SMALL_POINTS }, (_, i) => 2 ** ((i - SMALL_POINTS) / 8) / EVEN_POINTS);
  return [...small, ...Array.from({ length: EVEN_POINTS }, (_, i) => (i + 1) / EVEN_POINTS)];
}

export function edgeDistribution(classes: Profile['rows']): DegreeDistribution {
  const edges = classes.reduce((sum, { degree, nodes }) => sum + degree * nodes, 0);
  const shares = new Map<number, number>();
  for (const { degree, nodes } of classes)
    if (degree > 0) shares.set(degree, (shares.get(degree) ?? 0) + (degree * nodes) / edges);
  return [...shares].sort(([a], [b]) => a - b);
}

/** λ(x): the chance that all other edges of an edge's node are erased, if each is with chance x. */
export function allErased(distribution: DegreeDistribution, x: number): number {
  return distribution.reduce((sum, [degree, share]) => sum + share * x ** (degree - 1), 0);
}

/** 1 - (1 - x)^count, accurate for tiny x. */
export function anyOf(count: number, x: number): number {
  return count === 0 ? 0 : -Math.expm1(count * Math.log1p(-Math.min(x, 1)));
}

/** α*(μ, ν): the least x / μ(1 - ν(1 - x)), and at most 1. The pair may have any rate, as a transposed one has. */
export function erasureThreshold(columns: DegreeDistribution, rows: DegreeDistribution): number {
  if (columns[0][0] === 1) return 0;
  const fromRows = (x: number) =>
    rows.reduce((sum, [degree, share]) => sum + share * anyOf(degree - 1, x), 0);
  const stuckAt = (x: number) => x / allErased(columns, fromRows(x));
  const grid = unitGrid();
  const values = grid.map(stuckAt);
  const least = Math.min(...values);
  const index = values.indexOf(least);
  const lowest = bisect(
    grid[index - 1] ?? grid[0],
    grid[index + 1] ?? 1,
    (x) => stuckAt(x * (1 + 1e-7)) < stuckAt(x),
  );
  const threshold = Math.min(least, stuckAt(lowest));
  return threshold > 1 - 1e-12 ? 1 : threshold;
}

/** λ'(1): the mean of degree - 1, from the edge perspective. */
export function otherEdges(distribution: DegreeDistribution): number {
  return distribution.reduce((sum, [degree, share]) => sum + share * (degree - 1), 0);
}
