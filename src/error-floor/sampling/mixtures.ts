import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';

/**
 * Defensive mixture weights: `evenShare` is spread evenly, and the rest in proportion to `weights`, if any is above 0.
 */
export function defensiveShares(weights: readonly number[], evenShare: number): number[] {
  const total = sumOf(weights);
  const even = 1 / weights.length;
  return weights.map((weight) => (total > 0 ? evenShare * even + ((1 - evenShare) * weight) / total : even));
}

/** Draws an index in proportion to its weight. */
export class Categorical {
  readonly total: number;
  readonly #cumulative: Float64Array;

  constructor(weights: ArrayLike<number>) {
    let total = 0;
    this.#cumulative = Float64Array.from(weights, (weight) => {
      total += weight;
      return total;
    });
    this.total = total;
  }

  draw(random: Random): number {
    const target = random.uniform() * this.total;
    let [low, high] = [0, this.#cumulative.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

export function logSumOfExps(logs: readonly number[]): number {
  const top = logs.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return Number.isFinite(top) ? top + Math.log(sumOf(logs.map((log) => Math.exp(log - top)))) : top;
}
