import { describe, expect, it } from 'vitest';
import { bisect } from '../../src/algebra/bisect.ts';
import { normalCdf, normalQuantile } from '../../src/algebra/normal.ts';
import { bchErrorRates, bestBch } from '../../src/analysis/bch.ts';
import { capacity, rawErrorRate } from '../../src/channel/capacity.ts';
import type { ChannelModel } from '../../src/channel/model.ts';

const erasures = (rate: number): ChannelModel => ({
  kind: 'discrete',
  given0: [1 - rate, rate, 0],
  given1: [0, rate, 1 - rate],
});
const zChannel: ChannelModel = { kind: 'discrete', given0: [1, 0], given1: [0.5, 0.5] };

/** Two equal Gaussians, read at evenly spaced voltages around their middle. */
function softReads(errorRate: number, reads: number, spacingDeviations: number): ChannelModel {
  const mean = -normalQuantile(errorRate);
  const thresholds = Array.from({ length: reads }, (_, read) => spacingDeviations * (read - (reads - 1) / 2));
  const below = [0, ...thresholds.map((threshold) => normalCdf(threshold - mean)), 1];
  const given0 = below.slice(1).map((share, bin) => share - below[bin]);
  return { kind: 'discrete', given0, given1: given0.toReversed() };
}

describe('capacity', () => {
  it('matches closed forms', () => {
    expect(capacity({ kind: 'bsc', errorRate: 0.25 })).toBeCloseTo(0.75 * Math.log2(3) - 1, 14);
    expect(capacity(erasures(0.3))).toBeCloseTo(0.7, 14);
    expect(capacity(zChannel)).toBeCloseTo(1.5 - 0.75 * Math.log2(3), 14);
  });

  it('runs from 1 without noise to 0', () => {
    expect(capacity({ kind: 'bsc', errorRate: 0 })).toBe(1);
    expect(capacity({ kind: 'bsc', errorRate: 0.5 })).toBe(0);
    for (const deviation of [0, 1e-200, 0.01]) expect(capacity({ kind: 'awgn', deviation })).toBe(1);
    // In heavy noise a binary input is as good as a Gaussian one.
    expect(capacity({ kind: 'awgn', deviation: 100 })).toBeCloseTo(Math.log2(1 + 1e-4) / 2, 13);
  });

  it.each([
    [4095, 3367, 2.25],
    [3510, 3109, 2.99],
    [2048, 1723, 2.45],
    // From a separate integration of the output entropy.
    [5256, 4895, 3.7545],
    [16384, 14337, 2.85],
    [4672, 2336, 0.19],
  ])('puts the Shannon limit of a (%i, %i) code at %d dB', (n, k, limitDb) => {
    const rate = k / n;
    const deviationAt = (db: number) => Math.sqrt(1 / (2 * rate * 10 ** (db / 10)));
    const found = bisect(-2, 10, (db) => capacity({ kind: 'awgn', deviation: deviationAt(db) }) < rate);
    expect(found).toBeCloseTo(limitDb, 2);
  });

  it.each([
    [1, 0, 0.013, 0.0146],
    [2, 0.9, 0.0196, 0.0218],
    [3, 0.73, 0.0224, 0.0249],
    [5, 0.51, 0.0244, 0.0271],
    [7, 0.4, 0.0252, 0.0279],
  ])('gives the raw error rates that %i reads tolerate', (reads, spacing, atRate90, atRate89) => {
    const limit = (rate: number) => bisect(0, 0.5, (raw) => capacity(softReads(raw, reads, spacing)) > rate);
    expect(limit(0.9)).toBeCloseTo(atRate90, 4);
    expect(limit(0.89)).toBeCloseTo(atRate89, 4);
  });
});

describe('rawErrorRate', () => {
  it('counts wrong signs, and ties as half', () => {
    expect(rawErrorRate({ kind: 'bsc', errorRate: 0.007 })).toBe(0.007);
    expect(rawErrorRate({ kind: 'awgn', deviation: 0.5 })).toBeCloseTo(0.022750131948179, 14);
    expect(rawErrorRate({ kind: 'awgn', deviation: 0 })).toBe(0);
    expect(rawErrorRate(erasures(0.3))).toBe(0.15);
    expect(rawErrorRate(zChannel)).toBe(0.25);
    expect(rawErrorRate(softReads(0.02, 3, 0.73))).toBeCloseTo(0.02, 12);
  });
});

/** For each t from 0, the number of distinct conjugates of the roots 1 to 2t in GF(2^degree). */
function checkBitCounts(degree: number): number[] {
  const order = 2 ** degree - 1;
  const roots = new Set<number>();
  const counts = [0];
  for (let root = 1; root < order; root++) {
    for (let power = 0; power < degree; power++) roots.add((root << power) % order);
    if (root % 2 === 0) counts.push(roots.size);
  }
  return counts;
}

describe('bestBch', () => {
  it.each([
    [15, [11, 7, 5, 1], [1, 2, 3, 7]],
    [31, [26, 21, 16, 11, 6], [1, 2, 3, 5, 7]],
    [63, [57, 51, 45, 39, 36, 30, 24, 18, 16, 10, 7], [1, 2, 3, 4, 5, 6, 7, 10, 11, 13, 15]],
    [255, [223, 191, 187, 131, 47, 9], [4, 8, 9, 18, 42, 63]],
    [128, [120, 106, 64], [1, 3, 10]],
  ])('finds the textbook codes of length %i', (n, dimensions, corrected) => {
    expect(dimensions.map((k) => bestBch(n, k))).toEqual(
      dimensions.map((k, i) => ({ n, k, t: corrected[i] })),
    );
  });

  it('shortens, and reports the true dimension', () => {
    expect(bestBch(63, 40)).toEqual({ n: 63, k: 45, t: 3 });
    expect(bestBch(40, 28)).toEqual({ n: 40, k: 28, t: 2 });
  });

  it('is not beaten by shortening from any larger field', () => {
    for (const n of [4, 8, 16, 17, 32, 63, 64, 100, 128, 256, 512]) {
      const leastDegree = Math.ceil(Math.log2(n + 1));
      const fields = [0, 1, 2].map((extra) => checkBitCounts(leastDegree + extra));
      for (let k = 1; k <= n; k++) {
        const rivals = fields.map((counts) => counts.findLastIndex((checkBits) => checkBits <= n - k));
        expect(bestBch(n, k)?.t ?? 0).toBeGreaterThanOrEqual(Math.max(...rivals));
      }
    }
  });

  it('reaches the repetition code at length 2^22', () => {
    expect(bestBch(2 ** 22, 1)).toEqual({ n: 2 ** 22, k: 1, t: 2 ** 21 - 1 });
  });

  it('is null when no error can be corrected', () => {
    expect([bestBch(15, 12), bestBch(16, 12), bestBch(2, 1), bestBch(1, 1)]).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect(() => bestBch(15, 16)).toThrow('k must be from 1 to 15, got 16');
  });
});

describe('bchErrorRates', () => {
  it('gives what a 4 KiB sector at rate 0.89 tolerates', () => {
    const n = Math.round(32768 / 0.89);
    expect(bestBch(n, 32768)?.t).toBe(253);
    const code = { n, k: 32768, t: 253 };
    const tolerated = (fer: number) =>
      bisect(0, 0.5, (errorRate) => bchErrorRates(code, { errorRate }).fer < fer);
    expect(tolerated(1e-6)).toBeCloseTo(0.005, 4);
    expect(tolerated(1e-11)).toBeCloseTo(0.0044, 4);
  });

  it.each([
    { n: 7, channel: { errorRate: 0.1 }, tolerated: 1, wrongShare: 1 },
    { n: 8, channel: { errorRate: 0.1 }, tolerated: 1, wrongShare: 1 },
    { n: 7, channel: { erasureRate: 0.1 }, tolerated: 2, wrongShare: 0.5 },
    { n: 8, channel: { erasureRate: 0.1 }, tolerated: 3, wrongShare: 0.5 },
  ])('matches a count of all patterns for length $n on $channel', ({ n, channel, tolerated, wrongShare }) => {
    let fer = 0;
    let ber = 0;
    for (let pattern = 0; pattern < 2 ** n; pattern++) {
      const weight = pattern.toString(2).replaceAll('0', '').length;
      if (weight <= tolerated) continue;
      const probability = 0.1 ** weight * 0.9 ** (n - weight);
      fer += probability;
      ber += (probability * weight * wrongShare) / n;
    }
    expect(bchErrorRates({ n, k: 4, t: 1 }, channel)).toEqual({
      fer: expect.closeTo(fer, 14),
      ber: expect.closeTo(ber, 14),
      uber: expect.closeTo(fer / 4, 14),
    });
  });
});
