import { describe, expect, it } from 'vitest';
import { normalQuantile } from '../../src/algebra/normal.ts';
import { createDevice, createFlashChannel, llrsFromReadCounts } from '../../src/flash/index.ts';
import { expectWithin } from './support.ts';

function twoGaussians(errorRate, placement) {
  const mean = -normalQuantile(errorRate);
  const rows = [{ wearCycles: 0, ageHours: 0, means: [-mean, mean], deviations: [1, 1] }];
  return createFlashChannel({
    device: createDevice({ cell: 'slc', model: { rows } }),
    wearCycles: 0,
    ageHours: 0,
    placement,
  });
}

describe.each(['least-error', 'most-information'])('reads placed for %s', (placement) => {
  it.each([
    [1, 0.013, 0.0146],
    [2, 0.0196, 0.0218],
    [3, 0.0224, 0.0249],
    [5, 0.0244, 0.0271],
    [7, 0.0252, 0.0279],
  ])('reach rates 0.90 and 0.89 with %d of them at error rates %d and %d', (reads, at90, at89) => {
    const bitsAt = (errorRate) => twoGaussians(errorRate, placement).llrTable(0, reads).informationBits;
    expect(bitsAt(at90)).toBeCloseTo(0.9, 3);
    expect(bitsAt(at89)).toBeCloseTo(0.89, 3);
  });
});

describe('reads placed for most information', () => {
  it.each([
    [2, 0.0196, 0.9],
    [3, 0.0224, 0.73],
  ])('are spaced as the capacity limit says: %d reads', (reads, errorRate, gap) => {
    const { thresholds } = twoGaussians(errorRate, 'most-information').llrTable(0, reads);
    expect(thresholds[1] - thresholds[0]).toBeCloseTo(gap, 1);
    expect(thresholds[0] + thresholds.at(-1)).toBeCloseTo(0, 2);
  });

  it.each([
    ['tlc', 6000],
    ['mlc', 10_000],
  ])('tell more of a %s page than the others, and err more', (cell, wearCycles) => {
    const options = { cell, wearCycles, ageHours: 8760 };
    const [plain, best] = [
      createFlashChannel(options),
      createFlashChannel({ ...options, placement: 'most-information' }),
    ];
    let fewerReads = 0;
    for (let reads = 1; reads <= 7; reads++) {
      const { informationBits, thresholds } = best.llrTable(1, reads);
      expect(informationBits).toBeGreaterThan(Math.max(plain.llrTable(1, reads).informationBits, fewerReads));
      expect(thresholds).toEqual(thresholds.toSorted((a, b) => a - b));
      fewerReads = informationBits;
    }
    expect(best.rawErrorRate()).toBeGreaterThan(plain.rawErrorRate());
  });
});

describe('LLRs from read counts', () => {
  it('are those of the two Gaussians that gave the counts', () => {
    // Means of ±2 read at -1, 0 and 1. From a normal table, one bit's cells fall in the bins with shares
    // 0.84134, 0.13591, 0.02140 and 0.00135, so the LLRs are 6.435 and 1.849, with a mean magnitude of 5.714.
    expect([...llrsFromReadCounts(0.02275, [421_345, 78_655, 78_655, 421_345])]).toEqual([14, 4, -4, -14]);
  });

  it("follow a TLC page's true LLRs, though most of its states are far from a level", () => {
    const channel = createFlashChannel({ cell: 'tlc', wearCycles: 8000, ageHours: 8760 });
    const { thresholds, llrs } = channel.llrTable(1, 5);
    const near = (from) =>
      [0, 5, 10].reduce(
        (sum, first) =>
          sum +
          channel.states.reduce(
            (share, state) =>
              share + state.below(thresholds[first + from + 1]) - state.below(thresholds[first + from]),
            0,
          ),
        0,
      ) / 8;
    const [outer, inner] = [(near(0) + near(3)) / 2, (near(1) + near(2)) / 2];
    const half = [0.5 - outer - inner, outer, inner].map((share) => 37_120 * share);
    const fitted = llrsFromReadCounts(channel.rawErrorRate(1), [...half, ...half.toReversed()]);
    expectWithin(fitted[1] / fitted[2], llrs[4] / llrs[3], 0.25);
  });

  it.each([
    [0, [0, 0, 0, 0]],
    [0.5, [0, 0, 9000, 0]],
    [1, [5, 0, 0, 0, 0, 0, 0, 0]],
    [0.01, [1e9, 0, 0, 0, 0, 1e9]],
    [0.01, [7, 7]],
  ])('keep their signs and order at error rate %d with counts %j', (errorRate, counts) => {
    const llrs = [...llrsFromReadCounts(errorRate, counts)];
    expect(llrs.map(Math.sign)).toEqual(counts.map((_, ones) => (2 * ones < counts.length ? 1 : -1)));
    expect(llrs).toEqual(llrs.toSorted((a, b) => b - a));
  });
});
