import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { rowOf, transpose } from '../../../src/algebra/sparse-matrix.ts';
import { findTrappingSets, setsOfOrbit } from '../../../src/analysis/index.ts';
import { drawError, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { RULES } from '../../../src/topics/quantum/decoders/repair/index.ts';
import { REPAIR_OPTIONS } from '../../../src/topics/quantum/decoders/repair/options.ts';
import { solvePrefix } from '../../../src/topics/quantum/decoders/repair/prefix.ts';
import { residualOf } from '../../../src/topics/quantum/decoders/repair/residual.ts';
import { createQuantumDecoder, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { rankOfPaulis } from '../../reference/quantum.ts';
import { countFrames, FIVE_QUBIT } from '../../support/quantum.ts';
import { BASE, T0 } from '../../support/two-branch.ts';

const DEFAULTS = Object.fromEntries(
  Object.entries(REPAIR_OPTIONS).map(([key, { fallback }]) => [key, fallback]),
);
const code = quantumCodeFromRecipe(BASE);
const { matrix } = code.hx;
const byColumn = transpose(matrix);
const syndromeOf = (bits) =>
  Uint8Array.from(
    { length: matrix.rowCount },
    (_, row) => rowOf(matrix, row).filter((bit) => bits.includes(bit)).length % 2,
  );

/** Binary BP has decided on no error, and has its doubts of `weak` alone, which flipped late if `flipped`. */
function residualFor(wrong, weak, flipped = []) {
  const priors = new Float32Array(code.n).fill(3);
  const outcome = {
    values: new Uint8Array(code.n),
    iterations: 50,
    posteriors: priors.map((llr, bit) => (weak.includes(bit) ? 1 + weak.indexOf(bit) / 100 : llr)),
    runLengths: Uint32Array.from(priors, (_, bit) => (flipped.includes(bit) ? 2 : 51)),
  };
  const syndrome = syndromeOf(wrong);
  const unsatisfied = [...syndrome.keys()].filter((row) => syndrome[row]);
  return residualOf({ matrix, byColumn, mask: 1 }, unsatisfied, outcome, priors);
}

const repairsBy = (rule, residual, options = {}) =>
  Array.from(RULES[rule - 1](residual, { ...DEFAULTS, ...options }), (bits) =>
    bits.toSorted((a, b) => a - b),
  );

test('elimination stops at the shortest prefix that solves, and knows whether it has a choice', () => {
  const random = new Random(1);
  const rankOf = (sets) => rankOfPaulis(sets.map(syndromeOf));
  const choices = new Set();
  for (let trial = 0; trial < 8; trial++) {
    const order = random.shuffle([...Array(code.n).keys()]);
    const wrong = [order[1], order[8 * trial + 2]];
    const { bits, isUnique, alternatives } = solvePrefix(residualFor(wrong, []), order, 3);
    const prefix = order.slice(0, 1 + Math.max(...bits.map((bit) => order.indexOf(bit)))).map((bit) => [bit]);
    expect(syndromeOf(bits)).toEqual(syndromeOf(wrong));
    expect(rankOf([...prefix.slice(0, -1), wrong])).toBe(rankOf(prefix.slice(0, -1)) + 1);
    expect(isUnique).toBe(rankOf(prefix) === prefix.length);
    expect(alternatives.map((set) => set.length > 0 && !syndromeOf(set).includes(1))).toEqual([
      true,
      true,
      true,
    ]);
    choices.add(isUnique);
  }
  expect(choices.size).toBe(2);
});

test('each rule mends what it is meant for, and passes over what it is not', () => {
  const pair = [...rowOf(matrix, 0).subarray(0, 2)];
  for (const rule of [1, 2, 3, 5, 8]) expect(repairsBy(rule, residualFor(pair, pair))).toContainEqual(pair);
  expect(repairsBy(4, residualFor(pair, [], pair), { prefixBits: 2 })).toEqual([pair]);
  expect(repairsBy(2, residualFor(pair, [50, 90], pair), { prefixBits: 2 })).toEqual([]);
  expect(repairsBy(6, residualFor([77], []))).toEqual([[77]]);
  for (const rule of [6, 7]) expect(repairsBy(rule, residualFor(pair, pair))).toEqual([]);

  // T0 has no syndrome, so a prefix that holds it has two solutions.
  const ambiguous = residualFor([T0[0], 0], [...T0, 0]);
  expect(repairsBy(2, ambiguous)).toEqual([]);
  expect(repairsBy(3, ambiguous, { prefixProbes: 1 })).toEqual([
    [0, T0[0]],
    [0, ...T0.slice(1)],
  ]);
});

test('rule 7 lists the smallest trapping sets on two checks, each once', async () => {
  const { hx } = quantumCodeFromRecipe('two-branch:j=3,l=8');
  const { orbits } = await findTrappingSets(hx, { maxSize: 6, maxOdd: 2, list: true });
  const checksOf = (bits) =>
    [...Array(hx.m).keys()].filter(
      (row) => rowOf(hx.matrix, row).filter((bit) => bits.includes(bit)).length % 2,
    );
  const sets = orbits
    .flatMap((orbit) => setsOfOrbit(hx, orbit))
    .filter((bits) => checksOf(bits).length === 2);
  const unsatisfied = checksOf(sets[0]);
  const expected = sets.filter(
    (bits) => bits.length === sets[0].length && `${checksOf(bits)}` === `${unsatisfied}`,
  );
  const residual = { matrix: hx.matrix, byColumn: transpose(hx.matrix), unsatisfied };
  expect(repairsBy(7, residual).sort()).toEqual(expected.sort());
  expect(repairsBy(7, residual, { coreBits: sets[0].length - 1 })).toEqual([]);
});

test.each(['bp4', 'bp2'])('repairs after %s mend most frames that it had no time for', async (decoder) => {
  const lifted = quantumCodeFromRecipe(`${BASE},lift=4,girth=6`);
  const options = { decoder, at: 0.02, frames: 30, iterations: 2 };
  const [plain, repaired] = [
    await countFrames(lifted, options),
    await countFrames(lifted, { ...options, post: 'repair' }),
  ];
  expect(plain.frameErrors).toBeGreaterThan(10);
  expect(repaired.frameErrors).toBeLessThan(plain.frameErrors / 4);
});

test('the retry gives the damped result if that matches, and else the undamped one', async () => {
  const model = resolveQuantumChannel({}, 1).modelAt(0.03);
  const syndromes = Array.from({ length: 100 }, (_, seed) =>
    code.syndrome(drawError(model, new Random(seed), new Uint8Array(code.n))),
  );
  const decodeAll = async (options) =>
    (await createQuantumDecoder(code, { iterations: 4, prior: 0.03, ...options })).decodeAll(syndromes);
  const [damped, undamped] = [await decodeAll({ damping: 0.6 }), await decodeAll({})];
  const both = await decodeAll({ damping: 0.6, retry: 'undamped' });
  for (const [frame, { ok, estimate }] of both.entries()) {
    expect(ok).toBe(damped[frame].ok || undamped[frame].ok);
    if (ok) expect(estimate).toEqual((damped[frame].ok ? damped : undamped)[frame].estimate);
  }
  expect(both.filter(({ ok }, frame) => ok && !damped[frame].ok).length).toBeGreaterThan(0);
});

test('what does not suit them is refused', async () => {
  await expect(createQuantumDecoder(FIVE_QUBIT, { post: 'repair' })).rejects.toThrow(/needs a CSS code/);
  await expect(createQuantumDecoder(code, { post: 'repair', repairs: [1.5] })).rejects.toThrow(
    /whole number/,
  );
  await expect(createQuantumDecoder(code, { retry: 'undamped' })).rejects.toThrow(/damping above 0/);
});
