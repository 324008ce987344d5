import { describe, expect, it } from 'vitest';
import { getBit } from '../../src/algebra/bits.ts';
import { gaussianDistribution } from '../../src/flash/distribution.ts';
import { GRAY_MAPS, GrayMap } from '../../src/flash/index.ts';
import { createLlrTable } from '../../src/flash/llr-table.ts';
import { softThresholds } from '../../src/flash/read-levels.ts';
import { mean, mlcAt, programRandomPages, tlcAt } from './support.ts';

const ONE_BIT = new GrayMap([[1]]);
const unitGaussians = (...means: number[]) => means.map((centre) => gaussianDistribution(centre, 1));
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

describe('LLR tables', () => {
  it('match a hand calculation for two Gaussians', () => {
    // The state at -2 holds 1, and puts 0.841345, 0.135905, 0.021400 and 0.001350 in the bins.
    // The mean magnitude is 0.842695 × 6.4350 + 0.157305 × 1.8486 = 5.7135, so the scale is 1.750.
    const table = createLlrTable({ states: unitGaussians(-2, 2), grayMap: ONE_BIT, page: 0 }, [-1, 0, 1]);
    expect(table.llrs).toEqual(closeTo([-6.435, -1.8486, 1.8486, 6.435]));
    expect(table.quantized).toEqual([-11, -3, 3, 11]);
  });

  it('sum over all states that hold a bit', () => {
    // Below 0 lie 0.998650 and 0.841345 of the states that hold 1, and 0.158655 and 0.001350 of the others.
    const table = createLlrTable(
      { states: unitGaussians(-3, -1, 1, 3), grayMap: GRAY_MAPS['1-2'], page: 0 },
      [0],
    );
    expect(table.llrs).toEqual(closeTo([-2.4423, 2.4423]));
  });

  it('bound a certain bin, and give 0 to an empty one', () => {
    const table = createLlrTable({ states: unitGaussians(-100, 100), grayMap: ONE_BIT, page: 0 }, [-1, 1]);
    expect(table.llrs).toEqual([-20, 0, 20]);
    expect(table.quantized).toEqual([-10, 0, 10]);
  });

  it('space three reads 0.73 deviations apart', () => {
    const states = [gaussianDistribution(0, 10), gaussianDistribution(60, 10)];
    expect(softThresholds({ states, grayMap: ONE_BIT, page: 0 }, [30], 3)).toEqual(closeTo([22.7, 30, 37.3]));
  });
});

describe.each([
  ['TLC', tlcAt('1y', 8000)],
  ['MLC', mlcAt('1y', 20_000)],
])('soft reads of %s', (_, channel) => {
  const page = 1;

  it.each([1, 2, 3, 4, 5, 6, 7])('give each cell its bin LLR, near 10 on average, with %i reads', (reads) => {
    const { wordLine } = programRandomPages(channel, 501);
    const { thresholds, quantized } = channel.llrTable(page, reads);
    const llrs = wordLine.readSoft(page, reads, new Int8Array(8 * 501).fill(-128));
    const binOf = (voltage: number) => thresholds.filter((threshold) => voltage >= threshold).length;
    expect(thresholds).toHaveLength(reads * channel.grayMap.toggleLevels[page].length);
    expect(llrs).toEqual(Int8Array.from(wordLine.voltages, (voltage) => quantized[binOf(voltage)]));
    expect(Math.abs(mean(Array.from(llrs, Math.abs)) - 10)).toBeLessThan(1);
  });

  it('agree in sign with a hard read', () => {
    const { wordLine } = programRandomPages(channel, 501);
    const hard = wordLine.readHard(page);
    const signs = wordLine.readSoft(page, 3).map(Math.sign);
    expect(signs).toEqual(signs.map((_, cell) => 1 - 2 * getBit(hard, cell)));
  });

  it('predict the odds of the bits counted in each bin', () => {
    const { pages, wordLine } = programRandomPages(channel, 100_000);
    const { thresholds, llrs } = channel.llrTable(page, 3);
    const counts = llrs.map(() => [0, 0]);
    wordLine.voltages.forEach((voltage, cell) => {
      let bin = 0;
      while (voltage >= thresholds[bin]) bin++;
      counts[bin][getBit(pages[page], cell)]++;
    });
    for (const [bin, [zeros, ones]] of counts.entries()) {
      expect(Math.abs(Math.log(zeros / ones) - llrs[bin])).toBeLessThan(4 * Math.sqrt(1 / zeros + 1 / ones));
    }
  });
});
