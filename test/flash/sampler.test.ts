import { describe, it } from 'vitest';
import { Random } from '../../src/flash/index.ts';
import { createQuantileSampler } from '../../src/flash/sampler.ts';
import { expectWithin, mlcAt, tlcAt } from './support.ts';

/** Gives chosen words, to reach shares too small to find by counting. */
class ScriptedRandom extends Random {
  readonly #words: number[];

  constructor(words: number[]) {
    super(0);
    this.#words = words;
  }

  override uint32(): number {
    return this.#words.shift() as number;
  }
}

describe.each([
  ['TLC', tlcAt('1y').states],
  ['MLC', mlcAt('1y', 5000).states],
])('the %s sampler', (_, states) => {
  const sample = createQuantileSampler(states);

  /** The share of the state's cells that lie further out than the voltage drawn from `words`. */
  function shareBeyondDraw(state: number, words: number[]): number {
    const isLowerSide = words[0] % 2 === 0;
    const voltages = new Float32Array(1);
    sample(Uint8Array.of(state), new ScriptedRandom(words), voltages);
    return isLowerSide ? states[state].below(voltages[0]) : states[state].above(voltages[0]);
  }

  it('inverts each distribution function throughout its table', () => {
    for (const state of states.keys()) {
      for (let rank = 2 ** 31 - 1; rank >= 2 ** 19; rank = Math.floor(rank * 0.87)) {
        for (const side of [0, 1])
          expectWithin(shareBeyondDraw(state, [2 * rank + side]), rank / 2 ** 32, 5e-4);
      }
    }
  });

  it('draws the far tails exactly, from a second word', () => {
    for (const side of [0, 1]) {
      expectWithin(shareBeyondDraw(1, [2 ** 20 - 2 + side, 2 ** 32 - 1]), 2 ** -13, 1e-4);
      expectWithin(shareBeyondDraw(1, [side, 0]), 2 ** -46, 1e-4);
    }
  });
});
