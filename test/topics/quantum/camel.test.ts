import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { rowOf } from '../../../src/algebra/sparse-matrix.ts';
import { girth } from '../../../src/analysis/girth.ts';
import { Code } from '../../../src/index.ts';
import { resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { camelCode, camelShifts } from '../../../src/topics/quantum/construct/camel.ts';
import { runFrames } from '../../../src/topics/quantum/decoders/attempts.ts';
import { PinnedPart } from '../../../src/topics/quantum/decoders/ensemble/pinned.ts';
import { KINDS, resolveQuantumDecoder } from '../../../src/topics/quantum/decoders/settings.ts';
import {
  createQuantumDecoder,
  QuantumCode,
  quantumCodeFromRecipe,
} from '../../../src/topics/quantum/index.ts';
import { anticommute, checksOf, errorsOfWeight, vectorBeliefs } from '../../reference/quantum.ts';
import { FIVE_QUBIT, uncorrected } from '../../support/quantum.ts';

const Q1 = quantumCodeFromRecipe('camel:p=7,sigma=3');
const PAPER = { iterations: 15, prior: 0.02 };
const withoutLast = ({ matrix, m }) =>
  Array.from({ length: m }, (_, row) => [...rowOf(matrix, row)].slice(0, -1));
const weightOf = (operator) => operator.filter(Boolean).length;

function randomErrors(count, weight) {
  const random = new Random(weight);
  return Array.from({ length: count }, () => {
    const error = new Uint8Array(Q1.n);
    for (let drawn = 0; drawn < weight; drawn++) error[random.below(Q1.n)] = 1 + random.below(3);
    return error;
  });
}

async function pinnedOutcomes(options, syndromes) {
  const model = resolveQuantumChannel({}).modelAt(PAPER.prior);
  const [part] = await KINDS.decoder.bp4.open({ code: Q1, model }, resolveQuantumDecoder(options));
  const pinned = new PinnedPart(part, part.priors, Q1.n - 1);
  const outcomes = syndromes.map(() => []);
  runFrames(
    4 * syndromes.length,
    (index) => pinned.attempt(syndromes[index >> 2], index & 3),
    (index, outcome) => {
      outcomes[index >> 2][index & 3] = outcome;
    },
  );
  return outcomes;
}

describe('CAMEL codes', () => {
  it("has the base matrix of the paper's example", () => {
    const rows = camelShifts(7, 3).map((row) => row.join(''));
    expect(rows).toEqual(['1132645', '1513264', '1451326', '1645132', '1264513', '1326451']);
    expect([...rowOf(Q1.hx.matrix, 0)]).toEqual([1, 8, 17, 23, 34, 39, 47, 49]);
  });

  it.each([
    ['camel:p=7,sigma=3', 50, 12],
    ['camel:p=11,sigma=2', 122, 20],
    ['camel:p=13,sigma=2', 170, 24],
    ['camel:p=17,sigma=3', 290, 32],
    ['camel:p=19,sigma=3', 362, 36],
    ['camel-eg:s=1', 7, 1],
    ['camel-eg:s=2', 21, 3],
    ['camel-eg:s=3', 73, 19],
    ['camel-eg:s=4', 273, 111],
    ['camel-eg:s=5', 1057, 571],
    ['camel-pg:s=1', 8, 0],
    ['camel-pg:s=2', 22, 2],
    ['camel-pg:s=3', 74, 18],
    ['camel-pg:s=4', 274, 110],
    ['camel-pg:s=5', 1058, 570],
  ])('builds %s as [[%i,%i]]', (recipe, n, k) => {
    expect(quantumCodeFromRecipe(recipe)).toMatchObject({ n, k });
  });

  it('makes Q1 of two 21 x 49 matrices of rank 19', () => {
    const [h1, h2] = [Q1.hx, Q1.hz].map((half) => Code.fromRows(49, withoutLast(half)));
    for (const half of [h1, h2]) expect(half).toMatchObject({ m: 21, rank: 19 });
    expect(checksOf(camelCode(h1, h2))).toEqual(checksOf(Q1));
    expect(() => camelCode(h1, h1)).toThrow(/row 0 of H_X and row \d+ of H_Z/);
    expect(() => camelCode(h1, Q1.hz)).toThrow(/the 49 columns of the first, got 50/);
  });

  it.each([
    ['p=7,sigma=3', 21, 21],
    ['p=11', 55, 55],
    ['p=13,sigma=5', 26, 26],
    ['p=13,sigma=3,x-rows=1', 13, 26],
  ])('has no 4-cycle without the last qubit at %s', (keys, xChecks, zChecks) => {
    const { hx, hz, n } = quantumCodeFromRecipe(`camel:${keys}`);
    expect([hx.m, hz.m]).toEqual([xChecks, zChecks]);
    expect(girth(Code.fromRows(n - 1, [hx, hz].flatMap(withoutLast)))).toBe(6);
  });

  it.each([
    ['camel:p=9', /a prime, such as 7 or 11/],
    ['camel:p=1000003', /from 3 to 127/],
    ['camel:p=7,sigma=7', /sigma must be from 2 to 6/],
    ['camel:p=7,sigma=2', /even order modulo 7 unless x-rows is set, got order 3/],
    ['camel:p=7,x-rows=6', /x-rows must be from 1 to 5/],
    ['camel-eg:s=7', /s must be from 1 to 6/],
    ['camel-pg:', /needs s=/],
  ])('refuses %s', (recipe, message) => {
    expect(() => quantumCodeFromRecipe(recipe)).toThrow(message);
  });
});

describe('the ensemble decoder', () => {
  it('corrects all 150 single errors of Q1, of which one BP fails 3', async () => {
    const errors = [...errorsOfWeight(Q1.n, 1)];
    expect(await uncorrected(Q1, { ...PAPER, retry: 'ensemble' }, errors)).toEqual([]);
    expect((await uncorrected(Q1, PAPER, errors)).map((error) => error[49])).toEqual([1, 2, 3]);
  });

  it('pins a qubit as if it were deleted and the syndrome adjusted', async () => {
    const syndrome = Q1.syndrome(randomErrors(1, 9)[0]);
    const [outcomes] = await pinnedOutcomes({ iterations: 2 }, [syndrome]);
    const checks = checksOf(Q1);
    const rows = checks.map((check) =>
      [...check.subarray(0, 49)].flatMap((pauli, variable) =>
        pauli ? { variable, fails: (value) => anticommute(pauli, value) } : [],
      ),
    );
    const prior = [1 - PAPER.prior, ...Array(3).fill(PAPER.prior / 3)];
    for (const [guess, { values, posteriors }] of outcomes.entries()) {
      const rest = syndrome.map((bit, check) => bit ^ anticommute(checks[check][49], guess));
      for (const [index, llr] of vectorBeliefs(rows, prior, 49, rest, { iterations: 2 }).entries())
        expect(posteriors[index]).toBeCloseTo(llr, 2);
      expect(values[49]).toBe(guess);
      const own = [0, ...posteriors.subarray(3 * 49)];
      expect(own.map((llr) => llr - own[guess])).toEqual(own.map((_, value) => (value === guess ? 0 : 60)));
    }
  });

  it('keeps the lightest match of the four runs, or else the nearest miss', async () => {
    const syndromes = randomErrors(150, 5).map((error) => Q1.syndrome(error));
    const results = (await createQuantumDecoder(Q1, { ...PAPER, retry: 'ensemble' })).decodeAll(syndromes);
    const matchCounts = new Set();
    for (const [frame, outcomes] of (await pinnedOutcomes({ iterations: 15 }, syndromes)).entries()) {
      const matches = outcomes.filter(({ ok }) => ok);
      const missed = (estimate) =>
        weightOf(Q1.syndrome(estimate).map((bit, at) => bit ^ syndromes[frame][at]));
      const [cost, candidates] = matches.length > 0 ? [weightOf, matches] : [missed, outcomes];
      expect(results[frame].ok).toBe(matches.length > 0);
      expect(cost(results[frame].estimate)).toBe(Math.min(...candidates.map(({ values }) => cost(values))));
      matchCounts.add(Math.min(matches.length, 2));
    }
    expect(matchCounts.size).toBe(3);
  });

  it.each([
    { decoder: 'bp2' },
    { decoder: 'bp-vector' },
    { rule: 'min-sum', scale: 0.75 },
    { schedule: 'layered' },
    { schedule: 'serial' },
  ])('corrects all single errors with %j', async (options) => {
    const errors = errorsOfWeight(Q1.n, 1);
    expect(await uncorrected(Q1, { ...PAPER, ...options, retry: 'ensemble' }, errors)).toEqual([]);
  });

  it('hands its nearest miss to a last step', async () => {
    const syndromes = randomErrors(30, 8).map((error) => Q1.syndrome(error));
    const verdicts = async (post) =>
      (await createQuantumDecoder(Q1, { ...PAPER, retry: 'ensemble', post }))
        .decodeAll(syndromes)
        .map(({ ok }) => ok);
    expect(await verdicts()).toContain(false);
    expect(await verdicts('osd4')).not.toContain(false);
  });

  it('refuses a decoder without priors', async () => {
    const options = { decoder: 'lookup', retry: 'ensemble' };
    await expect(createQuantumDecoder(FIVE_QUBIT, options)).rejects.toThrow(/needs a decoder with priors/);
  });

  it('pins the qubit that it is told to', async () => {
    const code = QuantumCode.fromPaulis(checksOf(Q1).map((check) => check.reverse()));
    const errors = [...errorsOfWeight(code.n, 1)];
    const options = { ...PAPER, retry: 'ensemble' };
    expect(await uncorrected(code, { ...options, pinnedQubit: 0 }, errors)).toEqual([]);
    expect(await uncorrected(code, options, errors)).not.toEqual([]);
    await expect(createQuantumDecoder(code, { ...options, pinnedQubit: 50 })).rejects.toThrow(/from 0 to 49/);
  });

  it('has no genie outside a simulation', async () => {
    const decoder = await createQuantumDecoder(Q1, { retry: 'genie' });
    expect(() => decoder.decode(new Uint8Array(Q1.m))).toThrow(/only a simulation has/);
  });
});
