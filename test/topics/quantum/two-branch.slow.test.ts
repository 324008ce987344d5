import { expect, test } from 'vitest';
import { RingSystem } from '../../../src/algebra/ring-elimination.ts';
import { countCycles } from '../../../src/analysis/index.ts';
import { twoBranchMatrices } from '../../../src/topics/quantum/construct/two-branch/base.ts';
import {
  labelledGraphs,
  orthogonalityForms,
  sixCycleForms,
} from '../../../src/topics/quantum/construct/two-branch/lift-conditions.ts';
import {
  certifyDistance,
  classifyOperator,
  quantumCodeFromRecipe,
  quantumDistance,
  searchLift,
} from '../../../src/topics/quantum/index.ts';
import { parseTwoBranch } from '../../../src/topics/quantum/recipes/two-branch.ts';
import { workspace } from '../../support/cli.ts';
import { countFrames } from '../../support/quantum.ts';
import { BASE, LIFTED, T0, T1, TABLE } from '../../support/two-branch.ts';

const graphsOf = (recipe) => labelledGraphs(twoBranchMatrices(parseTwoBranch(recipe)));
const weightOf = (operator) => operator.filter(Boolean).length;
const UNLIMITED = { seconds: Infinity };

test.each(TABLE)('$recipe is its row of Table 1', ({ recipe, n, k, overlaps, cycles }) => {
  const code = quantumCodeFromRecipe(recipe);
  const graphs = graphsOf(recipe);
  expect([code.n, code.k, orthogonalityForms(graphs).length]).toEqual([n, k, overlaps]);
  expect([code.hx, code.hz].map((half) => countCycles(half, 4))).toEqual([0, 0]);
  expect([code.hx, code.hz].map((half) => countCycles(half, 6))).toEqual(cycles);
  expect(graphs.map((graph) => sixCycleForms(graph).length)).toEqual(cycles);
});

test.each(TABLE.filter(({ j, n, distance }) => j === 3 || (distance < 12 && n < 160)))(
  '$recipe has distance $distance',
  async ({ recipe, distance }) => {
    expect(await quantumDistance(quantumCodeFromRecipe(recipe), UNLIMITED)).toMatchObject({
      lower: distance,
      upper: distance,
    });
  },
);

test('the 720 congruences in 960 labels have 664 odd pivots, and some even ones', () => {
  const { choices } = new RingSystem(64, 960, orthogonalityForms(graphsOf(BASE)));
  expect(choices.filter((count) => count === 1).length).toBe(664);
  expect(choices.some((count) => count > 1 && count < 64)).toBe(true);
});

test('a lift that closes the orbit of T0 has a logical operator of weight 16, and the search passes over it', async () => {
  const options = { ...UNLIMITED, size: 64, supports: [T0, T1], seed: 11 };
  const open = await searchLift(BASE, { ...options, excludedWeight: 0 });
  expect([open.recipe, open.supports, weightOf(open.witness)]).toEqual([`${BASE},lift=64,seed=11`, 20, 16]);
  expect(classifyOperator(quantumCodeFromRecipe(open.recipe), open.witness)).toBe('logical');
  const strict = await searchLift(BASE, options);
  expect(strict.rejected.supports).toBe(1);
  expect(weightOf(strict.witness)).toBeGreaterThan(16);
});

test('the search finds the documented lift, and proves its distance to be at least 10', async () => {
  const found = await searchLift(BASE, {
    ...UNLIMITED,
    size: 64,
    supportWeight: 8,
    excludedWeight: 32,
    distance: 10,
  });
  expect([found.recipe, weightOf(found.witness)]).toEqual([LIFTED, 64]);
  expect(classifyOperator(quantumCodeFromRecipe(LIFTED), found.witness)).toBe('logical');
});

test('the documented lift has a logical operator of weight 32', async () => {
  const code = quantumCodeFromRecipe(LIFTED);
  const { counterexample } = await certifyDistance(code, 33, UNLIMITED);
  expect([weightOf(counterexample), classifyOperator(code, counterexample)]).toEqual([32, 'logical']);
});

test('repairs mend most of what 22 iterations leave of the lifted code', async () => {
  const code = quantumCodeFromRecipe(LIFTED);
  const options = { at: 0.062, frames: 100, iterations: 22, damping: 0.3 };
  const [plain, repaired] = [
    await countFrames(code, options),
    await countFrames(code, { ...options, post: 'repair' }),
  ];
  expect(repaired.frameErrors).toBeLessThan(plain.frameErrors / 2);
  expect(repaired.undetected).toBe(0);
});

test('the commands find a base, lift it and certify it', () => {
  const { json, expectBadInput } = workspace();
  const { recipe: base } = json('quantum search two-branch --j 3 --l 10');
  const { recipe, witness, upper } = json(
    `quantum search lift ${base} --size 4 --girth 6 --support-weight 6 --excluded-weight 0 --distance 7`,
  );
  expect(json(`quantum certify ${recipe} --distance 7 --witness ${witness}`)).toMatchObject({
    n: 440,
    verdict: 'proven',
    witness: { weight: upper, kind: 'logical' },
  });
  const { verdict, counterexample } = json(`quantum certify ${base} --distance 7`, 1);
  expect([verdict, counterexample.split(',').length]).toEqual(['refuted', 6]);
  expect(json(`quantum certify ${base} --witness X3`, 1).witness.kind).toBe('detected');
  expect(json(`quantum search lift ${base} --size 64 --seconds 0`).recipe).toBeUndefined();
  expectBadInput(`quantum certify ${base} --witness X110`, /from 0 to 109, got 110/);
  expectBadInput(`quantum search lift ${base} --size 64 --supports 1/2`, /twice or not at all/);
  expectBadInput(
    `quantum search lift ${BASE} --size 2 --girth 6 --supports ${T0.join('/')}`,
    /in every lift of size 2/,
  );
  expectBadInput('quantum search two-branch --j 3 --l 7', /must be even/);
});
