// Figures are from Wang, Dolecek and Wesel, "The Cycle Consistency Matrix Approach to Absorbing Sets in Separable
// Circulant-Based LDPC Codes", or from independent enumerations of its codes.
import { describe, expect, test } from 'vitest';
import { nullSpace } from '../../src/algebra/field-elimination.ts';
import { GaloisField } from '../../src/algebra/galois-field.ts';
import { Random } from '../../src/algebra/random.ts';
import { arrayCode, codeFromRecipe } from '../../src/construct/index.ts';
import { SELECTIONS } from '../../src/construct/separable.ts';
import { selectColumns } from '../../src/design/select-columns.ts';
import { selectRows } from '../../src/design/select-rows.ts';
import { countSeparableSets } from '../../src/error-floor/separable/count-sets.ts';
import { cycleConsistency } from '../../src/error-floor/separable/cycle-consistency.ts';
import { canonicalForm, formOf } from '../../src/error-floor/structures/canonical-form.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';

const full = (prime, rows) => ({ prime, rows, columns: prime });
const powers = (base, count, prime) =>
  Array.from({ length: count }, (_, i) => Number(BigInt(base) ** BigInt(i) % BigInt(prime)));
const graphOf = (size, edges) => ({ size, edges: edges.split(' ').map((edge) => [...edge].map(Number)) });
const absorbing = async (code, maxSize, maxOdd) =>
  (await findTrappingSets(code, { maxSize, maxOdd, kind: 'absorbing' })).counts;

test.each([2, 5, 8, 9])('null spaces over GF(%i) span exactly what trying every vector finds', (size) => {
  const field = new GaloisField(size);
  const random = new Random(size);
  const dot = (a, b) => a.reduce((sum, entry, i) => field.add(sum, field.multiply(entry, b[i])), 0);
  const vectorsOf = (length) =>
    Array.from({ length: size ** length }, (_, index) =>
      Array.from({ length }, (_, i) => Math.floor(index / size ** i) % size),
    );
  const vectors = vectorsOf(3);
  for (let trial = 0; trial < 20; trial++) {
    const rows = Array.from({ length: trial % 5 }, () =>
      [0, 0, 0].map(() => random.below(2) * random.below(size)),
    );
    const basis = nullSpace(field, structuredClone(rows), 3);
    const spanned = vectorsOf(basis.length).map((factors) =>
      [0, 1, 2].map((i) =>
        dot(
          factors,
          basis.map((vector) => vector[i]),
        ),
      ),
    );
    expect(spanned.sort()).toEqual(
      vectors.filter((vector) => rows.every((row) => dot(row, vector) === 0)).sort(),
    );
  }
});

describe('the cycle consistency matrix', () => {
  const K4 = graphOf(4, '01 12 23 03 02 13');
  const expectWitness = (array, graph, { bits }) =>
    expect(canonicalForm(arrayCode(array), bits)).toBe(
      formOf({ weights: bits.map(() => array.rows), sharedChecks: graph.edges }),
    );

  test('is equation 13 for the (4,8) set of the array code, with the null vector (1, 3, 2)', () => {
    const result = cycleConsistency(full(47, 5), K4, [0, 3, 4, 1, 2, 2]);
    // The third cycle runs the other way round.
    expect(result.matrix).toEqual([
      [44, 1, 0],
      [45, 0, 1],
      [0, 2, 44],
    ]);
    expect(result.nullSpace.map((vector) => vector.map((entry) => (2 * entry) % 47))).toEqual([[1, 3, 2]]);
    expect(result).toMatchObject({
      bitConsistent: true,
      checkConsistent: true,
      extensible: false,
      exists: true,
    });
    expectWitness(full(47, 5), K4, result);
  });

  test('each condition of Theorem 1 can fail alone', () => {
    expect(cycleConsistency(full(47, 5), K4, [0, 1, 0, 1, 2, 3])).toMatchObject({
      nullSpace: [],
      bitConsistent: true,
      exists: false,
    });
    expect(cycleConsistency(full(47, 5), graphOf(3, '01 12 02'), [1, 1, 1])).toMatchObject({
      bitConsistent: false,
      checkConsistent: true,
      exists: false,
    });
    expect(
      cycleConsistency({ prime: 47, rows: 5, columns: [0, 1, 2, 4] }, K4, [0, 3, 4, 1, 2, 2]),
    ).toMatchObject({ bitConsistent: true, checkConsistent: false, exists: false });
  });

  test('an extensible graph can meet the conditions and yet be only part of a denser set', () => {
    const result = cycleConsistency(full(47, 5), graphOf(4, '01 12 23 03 02'), [0, 3, 4, 1, 2]);
    expect(result).toMatchObject({
      bitConsistent: true,
      checkConsistent: true,
      extensible: true,
      exists: false,
    });
  });

  test.each([
    ['a long cycle', graphOf(10, '01 12 23 34 45 56 67 78 89 09'), [0, 1, 2, 0, 1, 2, 0, 1, 2, 1]],
    ['a check on three bits', graphOf(4, '012 03 13'), [0, 1, 2]],
  ])('finds %s', (_, graph, labels) => {
    expectWitness(full(47, 3), graph, cycleConsistency(full(47, 3), graph, labels));
  });

  test('refuses what is no labelled, connected graph', () => {
    const array = full(7, 3);
    expect(() => cycleConsistency(array, graphOf(4, '01 23'), [0, 1])).toThrow('must be connected');
    expect(() => cycleConsistency(array, graphOf(2, '02'), [0])).toThrow('bits of an edge');
    expect(() => cycleConsistency(array, K4, [0])).toThrow('each of 6 edges, got 1');
    expect(() => cycleConsistency(array, graphOf(2, '01'), [3])).toThrow('one of 0, 1, 2');
  });
});

describe('counts from null spaces', () => {
  test.each([
    [full(47, 5), { '4,8': 101614, '5,9': 406456, '6,8': 914526 }],
    [SELECTIONS['r5-p47'], { '5,9': 508070, '6,8': 203228 }],
    [SELECTIONS['r5-p43'], { '5,9': 621264 }],
    ...[67, 73, 79, 83, 89].map((prime) => [SELECTIONS[`r5-p${prime}`], {}]),
    [full(47, 4), { '6,4': 508070 }],
    [SELECTIONS['r4-p47'], { '6,4': 1016140 }],
    [SELECTIONS['r4-p79'], {}],
    [{ prime: 61, rows: powers(11, 4, 61), columns: powers(5, 30, 61) }, { '4,4': 14640 }],
    [{ prime: 31, rows: powers(2, 5, 31), columns: powers(6, 6, 31) }, {}],
    [full(47, 3), { '3,3': 101614, '4,2': 152421 }],
  ])('are the known ones in case %#', async (array, counts) => {
    const sets = await countSeparableSets(array);
    expect([sets.counts, sets.complete]).toEqual([counts, true]);
  });

  test("ten columns bring (4,8) sets into Tanner's construction", async () => {
    const array = { prime: 31, rows: powers(2, 5, 31), columns: powers(15, 10, 31) };
    expect((await countSeparableSets(array, { ranges: [{ maxSize: 4, maxOdd: 8 }] })).counts).toEqual({
      '4,8': 1550,
    });
  });

  test.each([
    [full(7, 3), 6, 4],
    [{ prime: 11, rows: [0, 1, 3, 7], columns: [0, 2, 3, 4, 7, 8, 9, 10] }, 6, 6],
    [full(7, 5), 5, 9],
  ])("equal the search engine's for %j", async (array, maxSize, maxOdd) => {
    const { counts } = await countSeparableSets(array, { ranges: [{ maxSize, maxOdd }] });
    expect(Object.keys(counts).length).toBeGreaterThan(1);
    expect(counts).toEqual(await absorbing(arrayCode(array), maxSize, maxOdd));
  });
});

describe('row selection', () => {
  const TABLE_II = `
    2,4,17 2,12,17 2,16,48 3,8,42 3,16,39 3,27,49 3,54,63
    2,4,48 2,12,24 2,17,45 3,8,54 3,17,30 3,27,52 4,13,47
    2,4,53 2,12,38 2,24,27 3,8,57 3,17,47 3,29,50 4,13,61
    2,4,64 2,12,41 2,25,41 3,10,50 3,17,49 3,29,51 4,16,19
    2,5,17 2,13,42 2,28,38 3,10,54 3,18,39 3,30,38 4,19,42
    2,5,44 2,13,44 2,31,32 3,15,18 3,20,21 3,30,40 4,20,26
    2,5,60 2,13,48 3,4,17 3,15,46 3,21,40 3,42,49 4,44,54
    2,9,32 2,16,32 3,4,20 3,15,63 3,21,59 3,46,50 4,47,48
    2,9,44 2,16,38 3,8,37 3,16,20 3,27,29 3,52,59 4,53,61`;

  test('p = 67 has 2192 classes, 1260 without (4,8), and the 63 of Table II', async () => {
    const search = await selectRows({ prime: 67, columnWeight: 5 });
    expect(search).toMatchObject({ classes: 2192, survivors: 63, complete: true });
    expect(search.sieve).toMatchObject([
      { name: '(4,8)#1', avoided: true, left: 1260 },
      { name: expect.stringContaining('(5,9)'), avoided: true, left: 63 },
    ]);
    expect(search.selections.map(({ rows }) => rows.join()).sort()).toEqual(
      TABLE_II.match(/\S+/g)
        .map((rest) => `0,1,${rest}`)
        .sort(),
    );
    expect(codeFromRecipe(search.selections[0].recipe).k).toBe(4158);
  });

  test('four rows avoid all but one (6,4) structure, and three neither (3,3) nor (4,2)', async () => {
    const kept = ({ sieve }) => sieve.filter(({ avoided }) => !avoided).map(({ name }) => name.slice(0, 5));
    const four = await selectRows({ prime: 47, columnWeight: 4 });
    expect(kept(four)).toEqual(['(6,4)']);
    expect(four.selections.map(({ rows }) => rows)).toContainEqual([0, 1, 3, 4]);
    expect(kept(await selectRows({ prime: 47, columnWeight: 3 }))).toEqual(['(3,3)', '(4,2)']);
  });
});

test.each(['cut', 'add', 'cut-add'])(
  'columns from %s leave the search engine nothing to find',
  async (method) => {
    const { recipe, columns } = await selectColumns({ prime: 23, rows: [0, 1, 3, 4], method, tries: 2 });
    expect(columns.length).toBeGreaterThan(6);
    expect(await absorbing(codeFromRecipe(recipe), 6, 4)).toEqual({});
  },
);

test('searches say when they were cut short, and refuse what they cannot do', async () => {
  const signal = AbortSignal.abort();
  expect(await selectRows({ prime: 67, columnWeight: 5, signal })).toMatchObject({
    selections: [],
    complete: false,
  });
  expect(await selectColumns({ prime: 79, rows: 4, signal })).toEqual({
    columns: [],
    tries: 0,
    complete: false,
  });
  expect(await countSeparableSets(full(47, 5), { signal })).toMatchObject({ complete: false });
  await expect(selectRows({ prime: 65, columnWeight: 5 })).rejects.toThrow('such as 61 or 67');
  await expect(selectRows({ prime: 67, columnWeight: 6 })).rejects.toThrow('give one for 6');
  await expect(selectColumns({ prime: 79, rows: [0, 1, 1] })).rejects.toThrow('row labels');
});
