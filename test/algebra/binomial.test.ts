import { describe, expect, it } from 'vitest';
import { binomialUpperTail, exactInterval, exactUpperBound } from '../../src/algebra/binomial.ts';

function expectRelative(actual: number, expected: number, tolerance: number): void {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** P(X >= count) for every count, in exact arithmetic, at a probability of `numerator` / 1024. */
function exactTails(trials: number, numerator: number): number[] {
  const hit = BigInt(numerator);
  const miss = 1024n - hit;
  const tails: number[] = [];
  let sum = 0n;
  let term = hit ** BigInt(trials);
  for (let count = trials; count >= 0; count--) {
    sum += term;
    const droppedBits = Math.max(0, sum.toString(2).length - 64);
    tails[count] = Number(sum >> BigInt(droppedBits)) * 2 ** (droppedBits - 10 * trials);
    term = (term * BigInt(count) * miss) / (BigInt(trials - count + 1) * hit);
  }
  return tails;
}

describe('binomialUpperTail', () => {
  it.each([1, 2, 7, 40, 600])('matches exact arithmetic for every count of %i trials', (trials) => {
    for (const numerator of [1, 37, 512, 900, 1023]) {
      for (const [count, tail] of exactTails(trials, numerator).entries()) {
        if (tail > 1e-280) expectRelative(binomialUpperTail(count, trials, numerator / 1024), tail, 1e-11);
      }
    }
  });

  it.each([1e-30, 1e-16, 1e-13, 3e-13, 2e-12])(
    'matches closed forms for 1e13 trials at %d',
    (probability) => {
      const trials = 1e13;
      const logNone = trials * Math.log1p(-probability);
      expectRelative(binomialUpperTail(1, trials, probability), -Math.expm1(logNone), 1e-13);
      // The Poisson limit is off by about count² / trials.
      const mean = trials * probability;
      let tail = 0;
      for (let count = 1, term = Math.exp(-mean); count < 200; count++) {
        term *= mean / count;
        if (count >= 12) tail += term;
      }
      expectRelative(binomialUpperTail(12, trials, probability), tail, 1e-10);
    },
  );

  it('is one half at the middle of 1e13 fair trials', () => {
    expectRelative(binomialUpperTail(5e12 + 1, 1e13 + 1, 0.5), 0.5, 1e-9);
  });

  it('is certain or impossible at the edges', () => {
    expect(binomialUpperTail(0, 0, 0.3)).toBe(1);
    expect(binomialUpperTail(0, 5, 0)).toBe(1);
    expect(binomialUpperTail(5, 5, 1)).toBe(1);
    expect(binomialUpperTail(1, 5, 0)).toBe(0);
    expect(binomialUpperTail(6, 5, 1)).toBe(0);
    expect(binomialUpperTail(300, 1000, Number.MIN_VALUE)).toBe(0);
  });

  it('rejects nonsense', () => {
    expect(() => binomialUpperTail(1, 5, 1.5)).toThrow('probability must be from 0 to 1, got 1.5');
    expect(() => binomialUpperTail(1, 5, Number.NaN)).toThrow(RangeError);
    expect(() => binomialUpperTail(0.5, 5, 0.1)).toThrow('count must be a whole number');
  });
});

describe('exact confidence limits', () => {
  it.each([1, 10, 1e6, 1e13])('match closed forms at the ends of %d trials', (trials) => {
    const root = (share: number) => -Math.expm1(Math.log(share) / trials);
    expect(exactInterval(0, trials)[0]).toBe(0);
    expectRelative(exactInterval(0, trials)[1], root(0.025), 1e-10);
    expectRelative(exactUpperBound(0, trials), root(0.05), 1e-10);
    expectRelative(exactInterval(1, trials)[0], root(0.975), 1e-10);
    expectRelative(exactInterval(trials, trials)[0], 0.025 ** (1 / trials), 1e-10);
    expect(exactInterval(trials, trials)[1]).toBe(1);
  });

  // From scipy.stats.beta.ppf.
  it.each([
    [5, 20, 0.08657146910143461, 0.49104587170795744, 0.4555824040017489],
    [999, 1000, 0.9944410757201734, 0.9999746825125088, 0.999948708021091],
    [100, 1e6, 8.136470874160164e-5, 0.00012162547857124546, 0.00011807820536913651],
    [1e7, 1e8, 0.09994120765902713, 0.10005881549803276, 0.1000493591580223],
  ])('match the beta quantiles for %d events in %d trials', (events, trials, low, high, bound) => {
    expectRelative(exactInterval(events, trials)[0], low, 1e-10);
    expectRelative(exactInterval(events, trials)[1], high, 1e-10);
    expectRelative(exactUpperBound(events, trials), bound, 1e-10);
  });

  it('say nothing without trials', () => {
    expect(exactInterval(0, 0)).toEqual([0, 1]);
    expect(exactUpperBound(0, 0)).toBe(1);
  });

  it('reject more events than trials', () => {
    expect(() => exactInterval(6, 5)).toThrow('events must be from 0 to 5, got 6');
    expect(() => exactUpperBound(-1, 5)).toThrow(RangeError);
  });
});
