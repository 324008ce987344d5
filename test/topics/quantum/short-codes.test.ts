import { describe, expect, it } from 'vitest';
import { quantumDistance } from '../../../src/topics/quantum/analysis/distance/index.ts';
import { formatPauli, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { climbStabilizerCode } from '../../../src/topics/quantum/short/climb.ts';
import { findCyclicCodes } from '../../../src/topics/quantum/short/cyclic-search.ts';
import { quantumErrorRates } from '../../../src/topics/quantum/short/rates.ts';
import { checksOf, rankOfPaulis } from '../../reference/quantum.ts';

const matches = (pattern) => (checks) => checks.every((check) => pattern.test(formatPauli(check)));
const HAS_STRUCTURE = {
  any: (checks) => !matches(/^([IX]+|[IZ]+)$/)(checks),
  'weight-four': matches(/^I*([XYZ]I*){4}$/),
  css: matches(/^([IX]+|[IZ]+)$/),
  cssy: matches(/^([IX]+|[IY]+)$/),
  linear: (checks) =>
    rankOfPaulis([...checks, ...checks.map((check) => check.map((pauli) => [0, 2, 3, 1][pauli]))]) ===
    checks.length,
};

function expectShape(code, { n, k, structure }) {
  const checks = checksOf(code);
  expect([code.n, code.m, rankOfPaulis(checks)]).toEqual([n, n - k, n - k]);
  expect(checks[0].every((_, qubit) => checks.some((check) => check[qubit]))).toBe(true);
  expect(HAS_STRUCTURE[structure](checks)).toBe(true);
}

describe('cyclic codes', () => {
  it.each([
    ['YZIZY', 1, 3],
    ['YIZZIY', 1, 2],
    ['XZIZXII', 1, 3],
    ['YZIZYII', 1, 3],
    ['XZZZXZX', 3, 2],
    ['ZZYIIIIY', 1, 3],
    ['ZIZYIIIIY', 1, 3],
    ['YZZIZZYII', 3, 3],
    ['YZIZIIZIZY', 1, 4],
    ['IYIIZIIZIIY', 1, 3],
    ['ZZXIYIIIIYIX', 3, 3],
    ['XIXXXII/ZIZZZII', 1, 3],
  ])('builds %s with k = %i and distance %i', async (checks, k, distance) => {
    const code = quantumCodeFromRecipe(`cyclic:checks=${checks}`);
    expect(code.k).toBe(k);
    expect(await quantumDistance(code)).toMatchObject({ lower: distance, upper: distance });
  });

  it('ranks first the three copies of XZIZXII, which YZIZYII ties under amplitude damping', async () => {
    const xz = await findCyclicCodes({ n: 7, k: 1, channel: 'xz', at: [0.01], bias: [10] });
    expect([xz.codes[0].map.toExponential(6), xz.codes[0].copies]).toEqual(['3.111193e-4', 3]);
    expect(xz.counts.any).toEqual({ inequivalent: 6, distinct: 11 });
    const damping = await findCyclicCodes({
      n: 7,
      k: 1,
      channel: 'amplitude-damping',
      at: [0.01],
      bias: [10],
    });
    expect(damping.codes.slice(0, 2).map(({ map }) => map.toExponential(6))).toEqual([
      '8.955062e-4',
      '8.955062e-4',
    ]);
  });

  it('lists one structure, and says when it is cut short', async () => {
    const { codes } = await findCyclicCodes({
      n: 7,
      k: 1,
      structure: 'linear',
      channel: 'xz',
      at: [0.01],
      bias: [10],
    });
    expect(codes.map(({ map }) => map.toExponential(6))).toEqual(['1.681140e-3']);
    expect((await findCyclicCodes({ n: 12, k: 1, seconds: 0 })).complete).toBe(false);
  });
});

describe('random stabilizers', () => {
  it.each(Object.keys(HAS_STRUCTURE))('draws %s codes', (structure) => {
    for (const [n, k] of [[7, 1], [10, 4], structure === 'weight-four' ? [18, 2] : [64, 30]])
      expectShape(quantumCodeFromRecipe(`random:n=${n},k=${k},structure=${structure}`), { n, k, structure });
  });
});

describe('hill climbing', () => {
  const channel = { channel: 'xz', at: [0.01], bias: [10] };

  it.each(Object.keys(HAS_STRUCTURE))('improves a code and keeps the structure %s', async (structure) => {
    const shape = { n: 8, k: 2, structure };
    const [start, end] = await Promise.all(
      [0, 200].map((steps) => climbStabilizerCode({ ...shape, ...channel, climbs: 1, steps })),
    );
    expect(end.seo).toBeLessThan(start.seo);
    expect(end.seo / quantumErrorRates(end.code, { channel: 'xz', at: 0.01, bias: 10 }).seo).toBeCloseTo(
      1,
      12,
    );
    expectShape(quantumCodeFromRecipe(end.recipe), shape);
  });

  it('reaches the best cyclic [[7,1]] code, the same for the same seed', async () => {
    const search = () => climbStabilizerCode({ n: 7, k: 1, ...channel, climbs: 4 });
    const result = await search();
    expect(result.map).toBeLessThan(3.111193e-4 * 1.01);
    expect([result.summits.length, result.complete]).toEqual([4, true]);
    expect((await search()).recipe).toBe(result.recipe);
  });

  it('reports geometric means over sixteen channels, even when it is cut short', async () => {
    const result = await climbStabilizerCode({
      n: 6,
      k: 1,
      channel: 'amplitude-damping',
      signal: AbortSignal.abort(),
    });
    const all = [0.1, 0.01, 0.001, 0.0001].flatMap((at) =>
      [1, 10, 100, 1000].map((bias) =>
        quantumErrorRates(result.code, { channel: 'amplitude-damping', at, bias }),
      ),
    );
    for (const decoder of ['map', 'seo'])
      expect(all.reduce((mean, rates) => mean * rates[decoder] ** (1 / 16), 1) / result[decoder]).toBeCloseTo(
        1,
        10,
      );
    expect(result.complete).toBe(false);
  });

  it.each([
    [{ n: 21, k: 1 }, /n must/],
    [{ n: 20, k: 3 }, /n \+ k <= 22/],
    [{ n: 7, k: 1, at: [] }, /number of channels/],
    [{ n: 7, k: 1, at: [0] }, /error probability/],
    [{ n: 7, k: 1, bias: [10] }, /takes no bias/],
    [{ n: 7, k: 1, structure: 'css', mutation: 'paulis' }, /does not keep/],
  ])('refuses %j', (options, cause) => expect(climbStabilizerCode(options)).rejects.toThrow(cause));
});

it.each([
  ['cyclic:checks=XZIII', /shift 0 of string 1 and shift 1 of string 1/],
  ['cyclic:checks=XXI/ZZ', /the 3 qubits of the first, got 2/],
  ['cyclic:checks=XX/ZZ/YY', /number of strings/],
  ['cyclic:checks=XQX', /got "Q"/],
  ['random:n=1000000000,k=1', /n must/],
  ['random:n=7,k=2,structure=linear', /even n - k/],
  ['random:n=5,k=3,structure=linear', /check on every qubit/],
  ['random:n=9,k=7,structure=weight-four', /cannot touch all 9/],
])('refuses %s', (recipe, cause) => expect(() => quantumCodeFromRecipe(recipe)).toThrow(cause));
