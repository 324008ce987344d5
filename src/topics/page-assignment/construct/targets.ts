/** From wanted check types to one for each row of a matrix. */
import { sumOf } from '../../../algebra/sum.ts';
import { apportion, type CheckType } from '../check-types.ts';

/** The rows of each weight. */
export function rowsByWeight(weights: readonly number[]): Map<number, number[]> {
  const classes = new Map<number, number[]>();
  weights.forEach((weight, row) => {
    const rows = classes.get(weight) ?? [];
    rows.push(row);
    classes.set(weight, rows);
  });
  return classes;
}

/**
 * The rows of each weight share the types of that weight. Where there is none they share all types, each scaled
 * to the weight, so that `1/5_5/1` also says something about a code with rows of 36 and 37.
 */
export function targetsOfRows(
  weights: readonly number[],
  types: readonly CheckType[],
): (readonly number[])[] {
  const targets = new Array<readonly number[]>(weights.length);
  for (const [weight, rows] of rowsByWeight(weights)) {
    const own = types.filter(({ neighbours }) => sumOf(neighbours) === weight);
    const fitting = own.length > 0 ? own : types;
    const shares = fitting.map(({ share }) => share);
    let next = 0;
    apportion(shares, rows.length).forEach((count, type) => {
      const neighbours = apportion(fitting[type].neighbours, weight);
      for (let i = 0; i < count; i++) targets[rows[next++]] = neighbours;
    });
  }
  return targets;
}

/** How many of a row's edges must change page for it to have one of the types of its weight. */
export function distanceToNearest(row: readonly number[], types: readonly CheckType[]): number {
  const distances = types
    .filter(({ neighbours }) => sumOf(neighbours) === sumOf(row))
    .map(({ neighbours }) => sumOf(neighbours.map((count, page) => Math.max(0, count - row[page]))));
  return Math.min(...distances);
}

/** How many rows have a wanted type, counting no type more often than it is wanted. */
export function countMatches(
  rows: readonly (readonly number[])[],
  targets: readonly (readonly number[])[],
): number {
  const open = new Map<string, number>();
  for (const target of targets) open.set(target.join(), (open.get(target.join()) ?? 0) + 1);
  return rows.filter((row) => {
    const left = open.get(row.join()) ?? 0;
    open.set(row.join(), left - 1);
    return left > 0;
  }).length;
}
