import { describe, expect, it } from 'vitest';
import { createFlashChannel, type FlashChannel } from '../../src/flash/index.ts';
import { countErrorRates, expectWithin, mean, tlcAt } from './support.ts';

const SHARE_BEYOND_ONE_DEVIATION = 0.15865525393145707;

function expectMoments(
  channel: FlashChannel,
  state: number,
  expectedMean: number,
  expectedDeviation: number,
): void {
  const distribution = channel.states[state];
  expect(distribution.lowerQuantile(0.5)).toBeCloseTo(expectedMean, 9);
  expect(distribution.upperQuantile(SHARE_BEYOND_ONE_DEVIATION)).toBeCloseTo(
    expectedMean + expectedDeviation,
    9,
  );
}

const toTwoDigits = (rate: number) => Number(rate.toPrecision(2));

// The reference rates were derived apart from this code, from the table's Gaussians with equal priors.
describe('TLC error rates', () => {
  it('are least at the reference levels', () => {
    const expected = [35.5, 97.3, 160.5, 223.6, 286.9, 350.6, 416.8];
    const { readLevels } = tlcAt('1d');
    expect(readLevels).toHaveLength(7);
    for (const [index, level] of expected.entries()) expect(readLevels[index]).toBeCloseTo(level, 1);
  });

  it.each([
    ['1d', 3.9e-4],
    ['1w', 9.9e-4],
    ['1mo', 1.5e-3],
    ['3mo', 2.4e-3],
    ['1y', 3.8e-3],
  ])('at %s are %f, computed and counted', (age, expected) => {
    const channel = tlcAt(age);
    expect(toTwoDigits(channel.rawErrorRate())).toBe(expected);
    // About 10,000 errors, which gives a standard error of 1%.
    expectWithin(mean(countErrorRates(channel, Math.round(400 / expected))), expected, 0.05);
  });

  it('rise when year-old cells are read at the levels of day-old ones', () => {
    const staleLevels = tlcAt('1d').readLevels;
    expect(toTwoDigits(tlcAt('1y').rawErrorRate(undefined, staleLevels))).toBe(6.2e-3);
    expectWithin(mean(countErrorRates(tlcAt('1y'), 100_000, staleLevels)), 6.2e-3, 0.05);
  });

  it.each([
    ['2-3-2', [2.7e-3, 5.4e-3, 3.2e-3]],
    ['1-2-4', [1.5e-3, 3.9e-3, 5.9e-3]],
  ] as const)('divide among the pages of %s', (grayMap, expected) => {
    const channel = createFlashChannel({ cell: 'tlc', grayMap, wearCycles: 2000, ageHours: 8760 });
    const counted = countErrorRates(channel, 600_000);
    for (const [page, rate] of expected.entries()) {
      expect(toTwoDigits(channel.rawErrorRate(page))).toBe(rate);
      expectWithin(counted[page], rate, 0.05);
    }
  });

  it('pass, with heavy wear, the 0.0279 that any rate-0.89 code could bear with seven reads', () => {
    expect(tlcAt('1y', 20_000).rawErrorRate(1)).toBeGreaterThan(0.0279);
  });
});

describe('TLC voltages', () => {
  it('equal the table at its rows', () => {
    expectMoments(tlcAt('1d'), 0, -92.7, 48.2);
    expectMoments(tlcAt('3mo'), 4, 254.3, 11.4);
    expectMoments(tlcAt('1y'), 7, 440.8, 12.4);
    expectMoments(tlcAt('1d', 0), 1, 65.9, 9.0);
    expectMoments(tlcAt('1d', 3000), 0, -84.1, 49.3);
  });

  it('are linear in ln(1 + hours) and in wear, and add the two', () => {
    // 1 + 64 hours is the geometric mean of 1 + 24 and 1 + 168.
    expectMoments(tlcAt('64h'), 7, 446.5, 9.85);
    expectMoments(tlcAt('1d', 1000), 0, -101.35, 47.05);
    expectMoments(tlcAt('1y', 3000), 1, 76.6 + 1.7, 12.8 + 0.5);
  });

  it('follow the overall trend past the last wear, the means only logarithmically', () => {
    expectMoments(tlcAt('1d', 6000), 0, -84.1 + 25.9 * Math.LN2, 49.3 + 3.4);
  });

  it.each([
    ['1d', 2000, 'measured', 'measured at this wear and age'],
    ['12mo', 2000, 'measured', 'measured at this wear and age'],
    ['6mo', 2000, 'interpolated', 'between ages measured'],
    ['0', 2000, 'extrapolated', 'an age under 1 day is outside the measured range'],
    ['1d', 0, 'extrapolated', 'a wear of 0 cycles is outside the measured range'],
    ['1d', 3000, 'extrapolated', '(2000 cycles, 1 day to 1 year)'],
    ['2y', 5000, 'extrapolated', 'a wear of 5000 cycles and an age over 1 year are outside'],
  ])('at %s and %i cycles are %s', (age, wearCycles, basis, note) => {
    expect(tlcAt(age, wearCycles)).toMatchObject({ basis, note: expect.stringContaining(note) });
  });
});
