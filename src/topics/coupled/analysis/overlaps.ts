/**
 * Overlap parameters of a partition, and the closed forms over them in Hareedy, Esfahanizadeh and Dolecek, "High
 * Performance Non-Binary Spatially-Coupled Codes for Flash Memories".
 */

import { range } from '../../../construct/qc-edges.ts';
import { type BaseMatrix, shapeOf } from '../construct.ts';

/**
 * The independent overlap parameters: for each set of rows of the stacked components but the last, the columns
 * that all of them have. Sets are in order of size, then of rows: t0 t1 t2 t01 t02 t12 t012 for gamma 3, memory 1.
 */
export function overlapParameters(partition: BaseMatrix, memory: number): number[] {
  const { gamma, kappa } = shapeOf(partition);
  const parameters: number[] = [];
  let sets = [{ rows: [] as number[], columns: range(kappa) }];
  while (sets.length > 0) {
    sets = sets.flatMap(({ rows, columns }) =>
      range(gamma * memory)
        .filter((next) => rows.every((row) => row < next && (next - row) % gamma !== 0))
        .map((next) => ({
          rows: [...rows, next],
          columns: columns.filter((column) => partition[next % gamma][column] === Math.floor(next / gamma)),
        })),
    );
    for (const { columns } of sets) parameters.push(columns.length);
  }
  return parameters;
}

/** Ways to pick three distinct columns from sets of these sizes, any two of which share the same `common`. */
function distinctPicks(first: number, second: number, third: number, common: number): number {
  return first * second * third - common * (first + second + third - 2);
}

/** Of one component H0 beside the other, H1: the paper's A + B, and its C + D. */
function cyclesFrom(t: readonly number[], other: readonly number[]): [number, number] {
  const [t0, t1, t2, t01, t02, t12, t012] = t;
  const [, , , t34, t35, t45] = other;
  // All checks in H0; then two in H0 and one in H1.
  const within =
    distinctPicks(t01, t02, t12, t012) +
    distinctPicks(t01, t0 - t02, t1 - t12, t01 - t012) +
    distinctPicks(t02, t0 - t01, t2 - t12, t02 - t012) +
    distinctPicks(t12, t1 - t01, t2 - t02, t12 - t012);
  // The bit that is alone in its replica has both checks in H1; then both in H0.
  const across =
    t34 * (t02 * t12 - t012) +
    t35 * (t01 * t12 - t012) +
    t45 * (t01 * t02 - t012) +
    t01 * ((t2 - t02) * (t2 - t12) - (t2 - t02 - t12 + t012)) +
    t02 * ((t1 - t01) * (t1 - t12) - (t1 - t01 - t12 + t012)) +
    t12 * ((t0 - t01) * (t0 - t02) - (t0 - t01 - t02 + t012));
  return [within, across];
}

/**
 * The protograph's 6-cycles for gamma 3 and memory 1, from the seven overlap parameters: F_s within a replica
 * and F_d across two. A chain of L has L F_s + (L - 1) F_d.
 */
export function sixCyclesOfOverlaps(kappa: number, t: readonly number[]): { within: number; across: number } {
  const [t0, t1, t2, t01, t02, t12, t012] = t;
  const other = [
    kappa - t0,
    kappa - t1,
    kappa - t2,
    kappa - t0 - t1 + t01,
    kappa - t0 - t2 + t02,
    kappa - t1 - t2 + t12,
    kappa - (t0 + t1 + t2) + (t01 + t02 + t12) - t012,
  ];
  const [first, second] = [cyclesFrom(t, other), cyclesFrom(other, t)];
  return { within: first[0] + second[0], across: first[1] + second[1] };
}
