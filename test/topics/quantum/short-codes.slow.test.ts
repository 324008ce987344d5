import { describe, expect, it } from 'vitest';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { climbStabilizerCode } from '../../../src/topics/quantum/short/climb.ts';
import { cyclicStabilizers } from '../../../src/topics/quantum/short/cyclic.ts';
import { findCyclicCodes } from '../../../src/topics/quantum/short/cyclic-search.ts';
import { areEquivalent, fingerprintOf } from '../../../src/topics/quantum/short/equivalence.ts';
import { quantumErrorRates } from '../../../src/topics/quantum/short/rates.ts';
import { operatorOf } from '../../../src/topics/quantum/short/words.ts';
import { checksOf } from '../../reference/quantum.ts';
import { allCyclicGroups, groupOf, nameOfGroup } from '../../reference/short-codes.ts';
import { workspace } from '../../support/cli.ts';

/** Rigby, Olivier and Jarvis: inequivalent and distinct codes in all, with one generator, of weight four, CSS and linear. */
const TABLE_I = [
  [5, 1, '4/5 4/5 4/5 2/2 1/2'],
  [6, 1, '21/21 18/18 15/15 6/6 0/0'],
  [6, 2, '35/42 30/36 17/21 9/9 2/3'],
  [6, 3, '12/15 12/15 3/6 4/4 0/0'],
  [7, 1, '6/11 5/9 6/11 3/4 1/2'],
  [7, 3, '15/54 15/54 0/0 4/8 0/0'],
  [8, 1, '57/87 30/48 24/33 8/8 0/0'],
  [8, 2, '46/79 27/48 19/25 7/7 1/1'],
  [8, 3, '33/63 21/48 12/15 6/6 0/0'],
  [9, 1, '15/27 15/27 9/21 4/4 0/0'],
  [9, 2, '15/27 15/27 0/0 4/4 0/0'],
  [9, 3, '5/9 5/9 3/3 2/2 0/0'],
  [10, 1, '42/63 39/60 21/33 6/6 0/0'],
  [10, 2, '14/21 13/20 11/15 3/3 2/3'],
  [11, 1, '9/33 9/33 9/33 2/2 0/0'],
  [12, 1, '300/465 162/288 51/75 20/20 0/0'],
  [12, 2, '536/768 288/432 65/81 35/35 2/3'],
  [12, 3, '312/528 198/360 27/30 26/26 0/0'],
  ...[
    [5, 2],
    [5, 3],
    [7, 2],
    [10, 3],
    [11, 2],
    [11, 3],
  ].map((size) => [...size, '0/0 0/0 0/0 0/0 0/0']),
];

function meanMap(recipe, channel) {
  const code = quantumCodeFromRecipe(recipe);
  let mean = 1;
  for (const at of [0.1, 0.01, 0.001, 0.0001])
    for (const bias of [1, 10, 100, 1000])
      mean *= quantumErrorRates(code, { channel, at, bias }).map ** (1 / 16);
  return mean;
}

describe('cyclic codes', () => {
  it.each(TABLE_I)('counts the [[%i,%i]] codes of Table I', async (n, k, expected) => {
    const { counts, codes } = await findCyclicCodes({ n, k });
    const cells = ['any', 'one-generator', 'weight-four', 'css', 'linear'].map((name) => counts[name]);
    expect(cells.map(({ inequivalent, distinct }) => `${inequivalent}/${distinct}`).join(' ')).toBe(expected);
    // Swapping Z and Y pairs the two families.
    expect(counts.cssy).toEqual(counts.css);
    expect(codes.filter(({ recipe }) => !recipe.includes('/'))).toHaveLength(
      counts['one-generator'].inequivalent,
    );
  });

  it.each([2, 3, 4, 5, 6, 7])('lists once each stabilizer of %i qubits that brute force finds', (n) => {
    const groups = allCyclicGroups(n);
    for (let k = 1; k < n; k++) {
      const listed = Array.from(cyclicStabilizers(n, k), ({ checks }) =>
        groupOf(checks.map((check) => operatorOf(check, n))),
      );
      const expected = groups.filter((group) => group.length === 2 ** (n - k));
      expect(listed.map(nameOfGroup).sort()).toEqual(expected.map(nameOfGroup).sort());
    }
  });

  it('finds the 35 inequivalent [[6,2]] codes of Table I without its hashes', () => {
    const codes = Array.from(cyclicStabilizers(6, 2), ({ checks }) => ({
      ...fingerprintOf(checks, 6),
      pairs: new Int32Array(6),
    }));
    expect(
      codes.filter((code, index) => !codes.slice(0, index).some((other) => areEquivalent(code, other))),
    ).toHaveLength(35);
  });

  // Table II lists the codes within 1% of the best.
  it.each([
    ['YZIZY', 'xz', 'amplitude-damping'],
    ['YIZZIY', 'xz'],
    ['XZIZXII', 'xz', 'amplitude-damping'],
    ['YZIZYII', 'amplitude-damping'],
    ['XZZZXZX', 'xz', 'amplitude-damping'],
    ['ZZYIIIIY', 'xz'],
    ['ZIZYIIIIY', 'xz', 'amplitude-damping'],
    ['YZZIZZYII', 'xz', 'amplitude-damping'],
    ['YZIZIIZIZY', 'xz', 'amplitude-damping'],
    ['IYIIZIIZIIY', 'xz', 'amplitude-damping'],
    ['ZZXIYIIIIYIX', 'xz', 'amplitude-damping'],
  ])('finds %s among the best', async (checks, ...channels) => {
    const recipe = `cyclic:checks=${checks}`;
    const { n, k } = quantumCodeFromRecipe(recipe);
    for (const channel of channels) {
      const [best] = (await findCyclicCodes({ n, k, channel })).codes;
      expect(meanMap(best.recipe, channel) / best.map).toBeCloseTo(1, 10);
      expect(meanMap(recipe, channel) / best.map).toBeGreaterThan(1 - 1e-10);
      expect(meanMap(recipe, channel) / best.map).toBeLessThan(1.01);
    }
  });
});

describe('random stabilizers', () => {
  it('draws each [[3,1]] stabilizer that touches every qubit equally often', () => {
    // Of 315 stabilizers, the 15 on each pair of qubits leave one out.
    const [groupCount, each] = [315 - 3 * 15, 10];
    const counts = new Map();
    for (let seed = 0; seed < groupCount * each; seed++) {
      const name = nameOfGroup(groupOf(checksOf(quantumCodeFromRecipe(`random:n=3,k=1,seed=${seed}`))));
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    const chiSquare = [...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
    expect(counts.size).toBe(groupCount);
    expect(chiSquare).toBeLessThan(groupCount + 4 * Math.sqrt(2 * groupCount));
  });
});

describe('hill climbing', () => {
  const unhurried = { seconds: Number.POSITIVE_INFINITY };

  it('does best with both mutations and worst with random codes, as in Figure 9', async () => {
    const fifthBest = {};
    for (const mutation of ['both', 'generators', 'paulis', 'random']) {
      const { summits } = await climbStabilizerCode({
        n: 9,
        k: 1,
        channel: 'xz',
        at: [0.01],
        bias: [10],
        mutation,
        ...unhurried,
      });
      fifthBest[mutation] = summits.toSorted((a, b) => a - b)[4];
    }
    for (const single of [fifthBest.generators, fifthBest.paulis]) {
      expect(single).toBeGreaterThan(fifthBest.both);
      expect(single).toBeLessThan(fifthBest.random);
    }
  });

  it('beats the best cyclic [[7,1]] code under amplitude damping', async () => {
    const channel = 'amplitude-damping';
    const { map } = await climbStabilizerCode({ n: 7, k: 1, channel, climbs: 10, ...unhurried });
    expect(map).toBeLessThan(0.99 * meanMap('cyclic:checks=XZIZXII', channel));
  });
});

describe('the commands', () => {
  const CHANNEL = '--channel xz --at 0.01 --bias 10';

  it('prints exact and truncated rates', () => {
    const { run } = workspace();
    expect(run(`quantum rates cyclic:checks=XZIZXII ${CHANNEL}`).stdout).toMatch(
      /exact[\s\S]*0.01 +3.111193e-4 +\S+ +3.178568e-4\n$/,
    );
    const { stdout } = run('quantum rates random:n=30,k=1 --at 1e-9,0.2');
    expect(stdout).toMatch(/upper bounds[\s\S]*needs too many errors at .*0.2;/);
  });

  it.each(['cyclic', 'climb --climbs 2'])('search %s writes the code that it rates', (search) => {
    const { json } = workspace();
    const found = json(`quantum search ${search} --n 7 --k 1 ${CHANNEL} --out best.txt`);
    const { map, recipe } = found.codes?.[0] ?? found;
    for (const code of ['best.txt', recipe])
      expect(json(`quantum rates ${code} ${CHANNEL}`).points[0].map / map).toBeCloseTo(1, 10);
  });

  it('names the cause of bad input', () => {
    const { expectBadInput } = workspace();
    expectBadInput('quantum rates cyclic:checks=XZZXI', /needs --at/);
    expectBadInput('quantum rates random:n=40,k=1 --at 0.01', /simulate it instead/);
    expectBadInput('quantum search cyclic --n 7 --k 1 --out best.txt', /needs --channel/);
    expectBadInput(
      'quantum search cyclic --n 7 --k 2 --channel xz --out best.txt',
      /best.txt is not written/,
    );
    expectBadInput('quantum search climb --n 7 --k 1 --out best.alist', /Pauli strings/);
    expectBadInput('quantum search climb --n 7 --k 7', /k must/);
  });
});
