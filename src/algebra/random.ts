import { checkInteger } from './checks.ts';

const TWO_TO_32 = 2 ** 32;
const GOLDEN_RATIO_32 = 0x9e3779b9;

/** MurmurHash3's finalizer: a bijection on 32 bits in which every input bit affects every output bit. */
function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Seeded random numbers: xoshiro128** (Blackman and Vigna, "Scrambled Linear Pseudorandom Number Generators"). */
export class Random {
  readonly #state = new Int32Array(4);
  #spareGaussian: number | undefined;

  /** Further keys (a page, a frame) select independent streams of one seed. All are whole numbers from 0. */
  constructor(seed: number, ...streamKeys: number[]) {
    const keys = [seed, ...streamKeys];
    for (const key of keys) checkInteger('seed', key, 0, Number.MAX_SAFE_INTEGER);
    for (let i = 0; i < 4; i++) {
      let hash = Math.imul(i + 1, GOLDEN_RATIO_32);
      for (const key of keys) hash = mix(mix(hash ^ key) + Math.floor(key / TWO_TO_32) + i + 1);
      this.#state[i] = hash;
    }
  }

  uint32(): number {
    const state = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return result >>> 0;
  }

  /** Uniform on the open interval (0, 1), so its logarithm is finite. */
  uniform(): number {
    return (this.uint32() + 0.5) / TWO_TO_32;
  }

  /** A whole number from 0 to `bound` - 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** Standard normal, by Marsaglia's polar method. */
  gaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const radiusSquared = x * x + y * y;
      if (radiusSquared >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared);
      this.#spareGaussian = y * factor;
      return x * factor;
    }
  }

  bytes(length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = this.uint32() >>> 24;
    return bytes;
  }

  shuffle<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
