import { expect } from 'vitest';
import { countDifferingBits } from '../../src/algebra/bits.ts';
import { createFlashChannel, type FlashChannel, parseAge, Random } from '../../src/flash/index.ts';

export function tlcAt(age: string, wearCycles = 2000): FlashChannel {
  return createFlashChannel({ cell: 'tlc', wearCycles, ageHours: parseAge(age) });
}

export function mlcAt(age: string, wearCycles: number): FlashChannel {
  return createFlashChannel({ cell: 'mlc', wearCycles, ageHours: parseAge(age) });
}

export function programRandomPages(channel: FlashChannel, pageBytes: number, seed = 1) {
  const random = new Random(seed);
  const pages = Array.from({ length: channel.pagesPerWordLine }, () => random.bytes(pageBytes));
  return { pages, wordLine: channel.program(pages, random) };
}

/** Each page's share of flipped bits. */
export function countErrorRates(
  channel: FlashChannel,
  pageBytes: number,
  levels?: readonly number[],
): number[] {
  const { pages, wordLine } = programRandomPages(channel, pageBytes);
  return pages.map(
    (bytes, page) => countDifferingBits(bytes, wordLine.readHard(page, levels)) / (8 * pageBytes),
  );
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

export function expectWithin(actual: number, expected: number, relativeTolerance: number): void {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(relativeTolerance);
}

/** Within four standard errors of a binomial count. */
export function expectCount(count: number, trials: number, probability: number): void {
  const expected = trials * probability;
  expect(Math.abs(count - expected), `${count} against ${expected}`).toBeLessThan(
    4 * Math.sqrt(expected * (1 - probability)),
  );
}
