import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { countCycles, girth } from '../../src/analysis/index.ts';
import { codeFromRecipe, quasiCyclicCode } from '../../src/construct/index.ts';
import { Code, formatCode, shorten } from '../../src/index.ts';
import { runs, seeds } from '../support/arbitraries.ts';

/** Every closed walk that repeats no node, counted once for each start and direction. */
function cyclesByBruteForce(code, length) {
  const rows = Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
  const walk = (bits, checks) =>
    rows.reduce((count, row, check) => {
      if (checks.includes(check) || !row.includes(bits.at(-1))) return count;
      if (2 * bits.length === length) return count + Number(row.includes(bits[0]));
      const onward = row.filter((bit) => !bits.includes(bit));
      return onward.reduce((sum, bit) => sum + walk([...bits, bit], [...checks, check]), count);
    }, 0);
  return Array.from({ length: code.n }, (_, bit) => walk([bit], [])).reduce((a, b) => a + b) / length;
}

describe('girth and cycles', () => {
  test("Tanner's (155, 64) code has girth 8 and 465 cycles of that length", () => {
    const code = Code.fromShifts(
      31,
      [1, 5, 25].map((row) => [1, 2, 4, 8, 16].map((column) => (row * column) % 31)),
    );
    expect([code.k, girth(code), countCycles(code, 6), countCycles(code, 8)]).toEqual([64, 8, 0, 465]);
  });

  test('a long chain has no cycle, and a ring has one', () => {
    const chain = Array.from({ length: 50_000 }, (_, i) => [i, i + 1]);
    expect(girth(Code.fromRows(50_002, chain))).toBe(Number.POSITIVE_INFINITY);
    expect(girth(Code.fromRows(50_002, [...chain, [0, 50_000]]))).toBe(100_002);
  });

  test('both equal brute force, with and without symmetry', () => {
    fc.assert(
      fc.property(seeds, fc.integer({ min: 1, max: 6 }), fc.boolean(), (seed, size, isShortened) => {
        const random = new Random(seed);
        const cell = () => (size > 2 && random.uniform() < 0.1 ? [0, 2] : random.below(size + 1) - 1);
        const whole = Code.fromShifts(
          size,
          [0, 1, 2].map(() => [0, cell(), cell(), cell(), cell()]),
        );
        const code = isShortened ? shorten(whole, 1) : whole;
        const counts = [4, 6, 8].map((length) => cyclesByBruteForce(code, length));
        expect([4, 6, 8].map((length) => countCycles(code, length))).toEqual(counts);
        expect(Math.min(girth(code), 10)).toBe(4 + 2 * [...counts, 1].findIndex((count) => count > 0));
      }),
      runs(60),
    );
  });
});

describe('the quasi-cyclic construction', () => {
  test.each([
    ['qc:z=27,rows=4,cols=24,weight=3', 648, 540, 6],
    ['qc:z=96,rows=12,cols=24,weight=3', 2304, 1152, 8],
    ['qc:z=511,rows=6,cols=12,weight=3,gap=1', 6132, 3066, 10],
    ['qc:z=256,rows=16,cols=145,weight=4/5', 37120, 33024, 6],
    ['qc:z=64,rows=4,cols=20,weight=4', 1280, 1024, 6],
    ['qc:z=64,rows=5,cols=20,gap=0', 1280, 960, 6],
  ])('%s has its data first and no short cycles', (recipe, n, k, leastGirth) => {
    const code = codeFromRecipe(recipe);
    expect([code.n, code.k, code.informationPositions.at(-1)]).toEqual([n, k, k - 1]);
    expect(girth(code)).toBeGreaterThanOrEqual(leastGirth);
  });

  test('the seed decides the matrix', () => {
    const build = (seed) =>
      formatCode(quasiCyclicCode({ circulantSize: 32, blockRows: 4, blockColumns: 12, seed }), 'qc');
    expect(build(5)).toBe(build(5));
    expect(build(5)).not.toBe(build(6));
  });

  test('recipes shorten and puncture, presets too', () => {
    const code = codeFromRecipe('flash-4k:shorten=256,puncture=128');
    expect([code.n, code.k, code.sentBits]).toEqual([36864, 32768, 36736]);
  });

  test.each([
    ['nope:z=1', /family must be one of .*qc/],
    ['qc:z=8,rows=3', /needs cols=/],
    ['qc:z=8,rows=3,cols=3', /block columns must be from 4/],
    ['qc:z=8,rows=3,cols=9,z=4', /sets z twice/],
    ['qc:z=8/9,rows=3,cols=9', /z takes one number/],
    ['qc:z=-8,rows=3,cols=9', /circulant size must be from 1/],
    ['qc:z=eight', /z takes a whole number/],
    ['qc:z', /key=value/],
    ['qc:size=8', /must be one of z, rows/],
    ['qc:z=8,rows=3,cols=9,weight=4', /column weight must be from 2 to 3/],
  ])('%s is refused', (recipe, message) => expect(() => codeFromRecipe(recipe)).toThrow(message));
});
