/** How much an object is taken to add to the floor, for choosing between objects that cannot all be removed. */
import type { SetGroup } from '../absorbing/pool.ts';
import { ABSENT, failingOf, isOscillating } from '../absorbing/shape.ts';

/** How many times each of these halves an object's harm. Powers of two keep running sums exact. */
const HALVINGS = { symbol: 3, loneCheck: 6, failingPair: 5, tie: 3 };

/** For each group, the harm of each state. */
export type Harms = readonly Float64Array[];

/** A set that the user named starts level with the worst shape, since it is known to matter. */
export function harmsOf(groups: readonly SetGroup[], countsOscillating: boolean): Harms {
  const stepsOf = ({ shape }: SetGroup) =>
    HALVINGS.symbol * shape.size + HALVINGS.loneCheck * shape.degrees.degree1;
  const least = groups.reduce((steps, group) => Math.min(steps, stepsOf(group)), Number.POSITIVE_INFINITY);
  return groups.map((group) => {
    const steps = group.isListed ? 0 : stepsOf(group) - least;
    return Float64Array.from({ length: 2 * group.shape.degrees.degree2 + 3 }, (_, state) =>
      state === ABSENT || (isOscillating(state) && !countsOscillating)
        ? 0
        : 2 ** -(steps + HALVINGS.failingPair * failingOf(state) + (isOscillating(state) ? HALVINGS.tie : 0)),
    );
  });
}

/** What one phase removes, and what it must leave no worse. */
export interface Phase {
  readonly harms: Harms;
  /** No set's harm by this measure may rise. */
  readonly guarded?: Harms;
}

export function totalHarm(groups: readonly SetGroup[], harms: Harms): number {
  let total = 0;
  for (const [rank, { count, states }] of groups.entries())
    for (let set = 0; set < count; set++) total += harms[rank][states[set]];
  return total;
}
