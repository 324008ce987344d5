import { UNIT_GAIN } from '../../../wasm/core-spec.ts';
import { MAX_GAIN } from './ring.ts';

const SAMPLES_PER_REPLICA = 64;
/** What is left of a replica's weight in the mean when the next one comes. */
const FORGETTING = 15 / 16;

/**
 * The codec's automatic gain for a stream. The mean runs over many replicas, because a gain for each would
 * make a badly read replica look as sure as its neighbours.
 */
export class RunningGain {
  readonly #level: number;
  #sum = 0;
  #count = 0;
  /** Moves the sampled positions on from replica to replica. */
  #phase = 0;

  constructor(level: number) {
    this.#level = level;
  }

  /** In 256ths. */
  next(llrs: Int8Array): number {
    const stride = Math.ceil(llrs.length / SAMPLES_PER_REPLICA);
    let sum = 0;
    let count = 0;
    for (let bit = this.#phase++ % stride; bit < llrs.length; bit += stride) {
      sum += Math.abs(llrs[bit]);
      if (llrs[bit] !== 0) count++;
    }
    if (count > 0) {
      this.#sum = FORGETTING * this.#sum + sum;
      this.#count = FORGETTING * this.#count + count;
    }
    const target = this.#level * this.#count;
    const isNear = 4 * this.#sum >= 3 * target && 2 * this.#sum <= 3 * target;
    return isNear ? UNIT_GAIN : Math.min(Math.round((UNIT_GAIN * target) / this.#sum), MAX_GAIN);
  }
}
