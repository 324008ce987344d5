import type { PartRate } from './types.ts';

/** The normal quantile of a two-sided 95% interval. */
export const DEVIATIONS_95 = 1.96;
/** Weights have a long tail, so a failure yet unseen may be this many times the heaviest seen. */
export const UNSEEN_FACTOR = 4;

/** A quantile of the gamma distribution with this mean and variance, by Wilson and Hilferty's cube. */
function gammaQuantile(mean: number, variance: number, deviations: number): number {
  const ninth = variance / (9 * mean * mean);
  return mean * Math.max(1 - ninth + deviations * Math.sqrt(ninth), 0) ** 3;
}

/** The likelihood-ratio weights of some failures. */
export class Weights {
  count = 0;
  largest = 0;
  /** In units of the largest, so that squares do not underflow. */
  #sum = 0;
  #squares = 0;

  add(weight: number): void {
    this.count++;
    if (weight > this.largest) {
      const shrink = this.largest / weight;
      this.#sum *= shrink;
      this.#squares *= shrink * shrink;
      this.largest = weight;
    }
    const relative = weight > 0 ? weight / this.largest : 0;
    this.#sum += relative;
    this.#squares += relative * relative;
  }

  get sum(): number {
    return this.#sum * this.largest;
  }

  /** Kish's effective sample size. */
  get effectiveCount(): number {
    return this.largest > 0 ? this.#sum ** 2 / this.#squares : 0;
  }

  /**
   * The sum is taken as gamma distributed, and the upper limit allows for one more failure as heavy as the heaviest,
   * or as `unseenWeight`. For equal weights that is the Poisson interval.
   */
  rateIn(frames: number, unseenWeight = 0): PartRate {
    const rateOf = (weight: number) => Math.min(weight / frames, 1) || 0;
    const heaviest = Math.max(this.largest, unseenWeight);
    const shrink = this.largest / heaviest;
    const high = gammaQuantile(this.#sum * shrink + 1, this.#squares * shrink ** 2 + 1, DEVIATIONS_95);
    return {
      fer: rateOf(this.sum),
      low: rateOf(this.largest * gammaQuantile(this.#sum, this.#squares, -DEVIATIONS_95)),
      high: rateOf(heaviest * high),
      failures: this.count,
      effectiveFailures: this.effectiveCount,
    };
  }
}
