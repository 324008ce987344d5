import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { rowOf } from '../../../src/algebra/sparse-matrix.ts';
import { countCycles, girth } from '../../../src/analysis/index.ts';
import { hashingBound, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { orbitsOfSupports } from '../../../src/topics/quantum/construct/two-branch/base.ts';
import {
  certifyDistance,
  classifyOperator,
  quantumCodeFromRecipe,
  searchTwoBranch,
} from '../../../src/topics/quantum/index.ts';
import { parseTwoBranch } from '../../../src/topics/quantum/recipes/two-branch.ts';
import { BASE, LIFTED, operatorOn, T0, T1 } from '../../support/two-branch.ts';

test('Example 1 has its first rows and its first column', () => {
  const { hx, hz } = quantumCodeFromRecipe('two-branch:q=7,l=6,a=0/1/3_0/3/1,b=2/4/5_4/2/5');
  expect([...rowOf(hx.matrix, 0)]).toEqual([0, 1, 2, 21, 22, 23]);
  expect([...rowOf(hz.matrix, 0)]).toEqual([10, 15, 20, 30, 38, 40]);
  expect([0, 8, 17].map((row) => rowOf(hx.matrix, row)[0])).toEqual([0, 0, 0]);
  expect([2, 11, 19].map((row) => rowOf(hz.matrix, row)[0])).toEqual([0, 0, 0]);
});

test('T0 and T1 are logical operators of the GF(16) base, in an orbit of 20', () => {
  const code = quantumCodeFromRecipe(BASE);
  const orbit = orbitsOfSupports(parseTwoBranch(BASE), [T0, T1]);
  expect(orbit).toEqual(expect.arrayContaining([T0, T1]));
  expect(orbit.map((support) => classifyOperator(code, operatorOn(160, support, 2)))).toEqual(
    Array(20).fill('logical'),
  );
  expect(classifyOperator(code, operatorOn(160, T0, 1))).toBe('detected');
  expect(classifyOperator(code, code.check(3))).toBe('stabilizer');
});

test.each([10, 16, 18, 20, 30])('the search returns the published (3,%i) base', async (rowWeight) => {
  const { recipe } = await searchTwoBranch({ columnWeight: 3, rowWeight });
  expect(parseTwoBranch(recipe)).toEqual(parseTwoBranch(`two-branch:j=3,l=${rowWeight}`));
});

test('the search tells a field without a base from a lack of time', async () => {
  expect(await searchTwoBranch({ columnWeight: 3, rowWeight: 12, fieldSize: 7 })).toEqual({
    recipe: undefined,
    exhausted: [7],
    complete: true,
  });
  expect(await searchTwoBranch({ columnWeight: 8, rowWeight: 8, seconds: 0 })).toMatchObject({
    complete: false,
    exhausted: [],
  });
});

test('the 64-fold lift is [[10240,4108]] of girth 8, and its recipe keeps its labels', () => {
  const { n, k, hx, hz } = quantumCodeFromRecipe(LIFTED);
  expect([n, k, hx.rank, hz.rank, girth(hx), girth(hz)]).toEqual([10240, 4108, 3066, 3066, 8, 8]);
  expect(hashingBound(resolveQuantumChannel({}, 1), k / n)).toBeCloseTo(0.09403285, 8);
  const labels = [hx, hz].map(({ circulants }) => circulants.shifts).join();
  expect(createHash('sha256').update(labels).digest('hex').slice(0, 16)).toMatchInlineSnapshot(
    `"09032e370aebe8fd"`,
  );
});

test.each([135, 251])('a lift of size %i has no 6-cycles', (size) => {
  const { n, hx, hz } = quantumCodeFromRecipe(`two-branch:j=3,l=10,lift=${size}`);
  expect([n, countCycles(hx, 6), countCycles(hz, 6)]).toEqual([110 * size, 0, 0]);
});

test('the [[42,10]] base has distance 4', async () => {
  const code = quantumCodeFromRecipe('two-branch:j=3,l=6');
  expect(await certifyDistance(code, 4)).toMatchObject({ verdict: 'proven', lower: 4 });
  const { verdict, counterexample } = await certifyDistance(code, 5);
  expect([verdict, counterexample.filter(Boolean).length]).toEqual(['refuted', 4]);
  expect((await certifyDistance(code, 4, { seconds: 0 })).verdict).toBe('undecided');
});

test.each([
  ['q=7,l=8,a=0/1_0/3,b=2/4_4/2', /twice a divisor of 6, got 8/],
  ['q=7,l=6,a=0/1/3,b=2/4/5', /a must have 2 rows of 3/],
  ['q=7,l=6,a=0/1/3_0/3/7,b=2/4/5_4/2/5', /from 0 to 6, got 7/],
  ['q=7,l=6,a=0/1/3_0/3/1,b=2/4/5_4/2/3', /branch 1 must differ, but 3 comes twice/],
  ['q=7,l=6,a=0/1/3_0/3/1,b=2/4/5_6/2/5', /b0 - a0 must lie in the same coset/],
  ['q=7,l=6,a=0/1/3_0/1/3,b=2/4/5_2/4/5', /a1 - a0 .* makes 4-cycles/],
  ['j=5,l=12', /with j=5 only l=10 \(q=11\)/],
  ['j=3,l=6,seed=2', /seed needs lift/],
  ['j=3,l=6,lift=64', /84 of the base's 336 6-cycles close in every/],
  ['j=3,l=10,lift=1000000000', /the lift must be from 2 to/],
])('%s is refused', (keys, cause) => {
  expect(() => quantumCodeFromRecipe(`two-branch:${keys}`)).toThrow(cause);
});
