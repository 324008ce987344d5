import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { girth } from '../../src/analysis/index.ts';
import { capacity } from '../../src/channel/capacity.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { range } from '../../src/construct/qc-edges.ts';
import { type Code, createCodec } from '../../src/index.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';
import { deviationsBetween } from '../published/curves.ts';
import { syndrome, unpack } from '../reference/linear.ts';
import { EXAMPLES } from '../support/liva-examples.ts';
import { hasShared, sharedCode } from '../support/shared.ts';

const MAX_DEVIATIONS = 3.5;
const SUM_PRODUCT = {
  channel: 'awgn',
  decoder: 'sum-product',
  schedule: 'flooding',
  iterations: 50,
  workers: 1,
};

const measure = async (code, at, frames) =>
  curveOf(await simulate(code, { ...SUM_PRODUCT, at: [at], frames }));

test('Example 6 of Liva et al. has the error rates of an independent sum-product decoder', async () => {
  const theirs = { frames: 4000, frameErrors: 684, ber: 4.4e-3 };
  const [ours] = (await measure(codeFromRecipe(`${EXAMPLES[6]},polynomial=67`), 3.3, 4000)).points;
  expect(Math.abs(deviationsBetween(ours, theirs))).toBeLessThan(MAX_DEVIATIONS);
  // A BER is a count of failed frames times their mean errors, whose spread is under half of that mean.
  const relativeVariance = ({ frames, frameErrors }) => (1 - frameErrors / frames + 0.5 ** 2) / frameErrors;
  const deviation = Math.sqrt(relativeVariance(ours) + relativeVariance(theirs));
  expect(Math.abs(Math.log(ours.ber / theirs.ber))).toBeLessThan(MAX_DEVIATIONS * deviation);
});

test.each([
  [6, 0, 2.45],
  [7, 0, 3.75],
  // The limit is that of the printed k, 1692.
  [8, 5, 2.43],
  [9, 0, 2.85],
  [10, 0, 0.19],
])('Example %i has its Shannon limit', (example, surplusBits, decibels) => {
  const { k, n } = codeFromRecipe(EXAMPLES[example]);
  const rate = (k - surplusBits) / n;
  const capacityAt = (at) => capacity({ kind: 'awgn', deviation: (2 * rate * 10 ** (at / 10)) ** -0.5 });
  expect(capacityAt(decibels - 0.005)).toBeLessThan(rate);
  expect(capacityAt(decibels + 0.005)).toBeGreaterThan(rate);
});

test('every contiguous 6 x 32 part of the class II array over GF(64) that has no zero block has rank 319', () => {
  const labels = (first, count) => Array.from({ length: count }, (_, i) => first + i).join('/');
  const ranks = [];
  for (let row = 0; row + 6 <= 64; row++) {
    for (let column = 0; column + 32 <= 64; column++) {
      if (row + 6 > column && column + 32 > row) continue;
      ranks.push(
        codeFromRecipe(`rs-qc:q=64,row-labels=${labels(row, 6)},col-labels=${labels(column, 32)}`).rank,
      );
    }
  }
  expect(ranks).toEqual(new Array(27 * 28).fill(319));
});

test.skipIf(!hasShared)('edge growth is no worse than the published (1008, 504) matrix', async () => {
  const [ours, theirs] = [codeFromRecipe('peg:n=1008,m=504'), sharedCode('PEG_Reg_1008x504.alist')];
  expect([girth(ours), girth(theirs)]).toEqual([8, 8]);
  const points = [];
  for (const code of [ours, theirs]) points.push((await measure(code, 1.8, 4000)).points[0]);
  expect(points[1].frameErrors).toBeGreaterThan(100);
  expect(deviationsBetween(points[0], points[1])).toBeLessThan(MAX_DEVIATIONS);
});

test.each([
  ['peg:n=20000,m=10000', 10],
  ['peg:n=16200,m=8100,z=90', 10],
])('%s has a girth of at least %i', (recipe, least) => {
  expect(girth(codeFromRecipe(recipe))).toBeGreaterThanOrEqual(least);
});

test('small recipes of every kind are refused in one line, or encode to codewords', async () => {
  const random = new Random(1);
  const pick = (...items) => items[random.below(items.length)];
  const upTo = (most) => random.below(most + 1);
  const bits = (rows, columns, most) =>
    range(rows)
      .map(() =>
        range(columns)
          .map(() => upTo(most))
          .join('/'),
      )
      .join('_');
  const recipes = range(100).flatMap(() => {
    const z = pick(1, 1, 2, 5, 8);
    const chain = `k=${z * upTo(16)},z=${z},repeat=${upTo(5)},accumulator=${pick('serial', 'block')}`;
    const [rows, columns] = [1 + upTo(3), 2 + upTo(5)];
    const mask = pick('', `,mask=${bits(rows, columns, 1)}`, `,mask-weights=${upTo(3)}`);
    return [
      `protograph:base=${bits(1 + upTo(1), 3, 3)},lift=${upTo(20)}`,
      `ra:${chain}`,
      `ira:${chain},m=${z * upTo(9)},feedback=0/${1 + upTo(2)}`,
      `iraa:${chain},m=${z * upTo(9)}`,
      `ara:${chain}`,
      `peg:n=${z * upTo(20)},m=${z * upTo(9)},z=${z},weight=${upTo(3)}:0.5/${4 + upTo(2)}:0.5`,
      `${pick('array:p', 'rs:q', 'rs-qc:q')}=${pick(2, 7, 9, 11)},rows=${rows},cols=${columns}${mask}`,
    ];
  });
  let built = 0;
  for (const recipe of recipes) {
    let code: Code;
    try {
      code = codeFromRecipe(recipe);
    } catch (error) {
      expect(String(error), recipe).toMatch(/^RangeError: (?!Invalid|found no)[^\n]+$/);
      continue;
    }
    if (/^(ra|ira|iraa|ara):/.test(recipe))
      expect(code.informationPositions.at(-1), recipe).toBe(code.n - code.m - 1);
    if (code.k === 0) continue;
    const codec = await createCodec(code);
    const word = unpack(codec.encode(random.bytes(codec.dataBytes)), code.n);
    const rows = range(code.m).map((row) => code.row(row));
    expect(
      rows.every((row) => new Set(row).size === row.length),
      recipe,
    ).toBe(true);
    expect(syndrome(rows, word), recipe).not.toContain(1);
    built++;
  }
  expect(built).toBeGreaterThan(150);
});
