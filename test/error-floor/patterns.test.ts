// Figures are from Nguyen et al., "LDPC Codes from Latin Squares Free of Small Trapping Sets", recomputed independently.
import { describe, expect, test } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { range } from '../../src/construct/qc-edges.ts';
import { decodeEveryPattern } from '../../src/error-floor/patterns/every-pattern.ts';
import { gallagerGuarantee } from '../../src/error-floor/patterns/guarantee.ts';
import { measureHarmfulness } from '../../src/error-floor/patterns/harmfulness.ts';
import { Code } from '../../src/index.ts';
import { decodeInDoubles } from '../reference/float-decoders.ts';
import { tannerCode } from '../support/known-codes.ts';

const C1 = codeFromRecipe('latin:code=c1');

describe('the Gallager guarantees', () => {
  test("Tanner's code fails on 155 patterns of three errors, one for each (5,3) set", async () => {
    const obstacles = [{ name: expect.stringContaining('(5,3)'), count: 155 }];
    expect(await gallagerGuarantee(tannerCode())).toMatchObject({
      corrects: 2,
      failsAt: 3,
      obstacles,
      complete: true,
    });
    const check = await decodeEveryPattern(tannerCode(), { weight: 3 });
    expect(check).toMatchObject({ patterns: 608_685, checked: 608_685, failures: 155, complete: true });
  });

  test('C1 corrects them all, and its 8-cycles stand in the way of four', async () => {
    expect(await gallagerGuarantee(C1)).toMatchObject({
      corrects: 3,
      failsAt: 4,
      obstacles: [{ count: 620 }],
    });
    const check = await decodeEveryPattern(C1, { weight: 3, decoder: 'gallager-b' });
    expect(check).toMatchObject({ failures: 0, complete: true });
  });

  test.each([
    ['q=7,w=0/0/0/0_0/0/1/2_0/3/5/1', 0, 0, /length 4/],
    ['q=4,rows=3,cols=4', 1, 1, /weight 4/],
    ['q=5,w=0/0/0/0_0/3/2/1_0/2/3/4', 2, 1, /majority/],
    ['q=13,w=0/0/0/0_0/11/2/7_0/9/8/1', 2, 2, /length 6/],
    ['q=16,w=0/0/0/0_0/7/14/8_0/4/15/10', 2, 2, /cube/],
  ])(
    'the decoder keeps the promise for latin:%s, and no more',
    async (keys, byConditions, corrects, name) => {
      const code = codeFromRecipe(`latin:${keys}`);
      const guarantee = await gallagerGuarantee(code);
      expect(guarantee).toMatchObject({
        byConditions,
        corrects,
        obstacles: [{ name: expect.stringMatching(name) }],
      });
      const failures = async (weight) => (await decodeEveryPattern(code, { weight })).failures;
      if (corrects > 0) expect(await failures(corrects)).toBe(0);
      expect(await failures(guarantee.failsAt)).toBeGreaterThan(0);
    },
  );

  test('at girth 6, the pairs that are left out hold no failure', async () => {
    const code = codeFromRecipe('latin:q=17,rows=3,cols=10');
    const { failures } = await decodeEveryPattern(code, { weight: 2 });
    expect(await gallagerGuarantee(code)).toMatchObject({ corrects: 1, obstacles: [{ count: failures }] });
  });

  test('a search cut short promises only what the girth ensures', async () => {
    expect(await gallagerGuarantee(C1, { seconds: 0 })).toMatchObject({
      corrects: 2,
      failsAt: 4,
      complete: false,
    });
    expect(await decodeEveryPattern(C1, { weight: 3, seconds: 0 })).toMatchObject({
      checked: 0,
      complete: false,
    });
  });
});

describe('every pattern', () => {
  // Circulants of an even size give some patterns a short orbit.
  const code = Code.fromShifts(6, [
    [0, 0, 0, 0],
    [0, 1, 2, 4],
    [0, 3, 1, 2],
  ]);
  const rows = range(code.m).map((row) => [...code.row(row)]);
  const patternsOf = (weight, from = 0) =>
    weight === 0
      ? [[]]
      : range(code.n - from, from).flatMap((bit) =>
          patternsOf(weight - 1, bit + 1).map((rest) => [bit, ...rest]),
        );

  test.each(['gallager-a', 'simple-bit-flip'])(
    '%s fails by orbits as often as one by one',
    async (decoder) => {
      for (const weight of [2, 3]) {
        const settings = { decoder, iterations: 3 };
        const failed = patternsOf(weight).filter((bits) => {
          const llrs = range(code.n).map((bit) => (bits.includes(bit) ? -1 : 1));
          return decodeInDoubles(rows, llrs, settings).bits.includes(1);
        });
        expect((await decodeEveryPattern(code, { ...settings, weight })).failures).toBe(failed.length);
      }
    },
  );

  test('a decoder that breaks ties by position gets every shift, and punctured bits get no errors', async () => {
    const { failed } = await decodeEveryPattern(code, { weight: 3, decoder: 'weighted-bit-flip' });
    expect(new Set(failed.map(({ multiplicity }) => multiplicity))).toEqual(new Set([1]));
    const punctured = codeFromRecipe('latin:code=c1,puncture=5');
    expect(await decodeEveryPattern(punctured, { weight: 1, decoder: 'min-sum' })).toMatchObject({
      checked: 150,
      failures: 0,
    });
  });
});

describe('harmfulness', () => {
  test("C3's 8-cycles split as in table II, and only those inside an (8,2) set fail", async () => {
    const { sets, groups, successors } = await measureHarmfulness(codeFromRecipe('latin:code=c3'), {
      at: [0.004, 0.02],
    });
    expect([sets, ...successors.map((each) => each.sets)]).toEqual([16483, 901, 0, 5777]);
    const alwaysCorrected = (group) => group.corrected.every((count) => count === group.sets);
    expect(groups.map((group) => [group.inside.join(' '), group.sets, alwaysCorrected(group)])).toEqual([
      ['', 6890, true],
      ['(5,3)', 795, true],
      ['(8,2)', 6890, false],
      ['(5,3) (8,2)', 1908, false],
    ]);
    const inside = [0, 1].map(
      (point) => (groups[2].corrected[point] + groups[3].corrected[point]) / (6890 + 1908),
    );
    expect(successors[2]).toMatchObject({ correctedInside: inside, correctedOutside: [1, 1] });
    expect(successors[1].correctedInside).toBeNull();
  });

  test("sum-product corrects every 8-cycle of Tanner's code, and Gallager A none", async () => {
    const correctedBy = async (options) =>
      (await measureHarmfulness(tannerCode(), { successors: ['(5,3)#1'], ...options })).groups;
    expect(await correctedBy({})).toEqual([
      { inside: ['(5,3)#1'], sets: 465, corrected: [465, 465, 465, 465] },
    ]);
    expect(await correctedBy({ decoder: 'gallager-a', at: [0.01] })).toMatchObject([{ corrected: [0] }]);
  });

  test('nothing is judged from a search cut short', async () => {
    expect(await measureHarmfulness(C1, { seconds: 0 })).toMatchObject({
      sets: 0,
      groups: [],
      complete: false,
    });
  });
});

test.each([
  [() => gallagerGuarantee(codeFromRecipe('latin:q=7,rows=4,cols=7')), /got column weight 4/],
  [() => decodeEveryPattern(C1, { weight: 0 }), /weight must be from 1 to 155/],
  [() => decodeEveryPattern(C1, { weight: 40 }), /weight must be at most 10/],
  [() => decodeEveryPattern(C1, { weight: 2, decoder: 'peeling' }), /needs the channel bec/],
  [() => measureHarmfulness(C1, { successors: ['4,2'] }), /more than 4 bits/],
  [() => measureHarmfulness(C1, { parent: 'cycles' }), /class such as 5,3/],
  [() => measureHarmfulness(C1, { parent: '4x3:01.12.23' }), /on 2 shared checks or more/],
  [() => measureHarmfulness(C1, { parent: '3x4:01.02.12' }), /must have weight 3, got 4/],
])('bad input %# is refused', (call, cause) => expect(call()).rejects.toThrow(cause));
