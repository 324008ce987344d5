import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { Code } from '../../src/code/code.ts';
import { trappingOntology } from '../../src/error-floor/structures/ontology.ts';
import { trappingCensus } from '../../src/error-floor/trapping-sets/census.ts';
import { findTrappingSets, setsOfOrbit } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { SetSearcher } from '../../src/error-floor/trapping-sets/searcher.ts';
import { referenceSets } from '../reference/trapping-sets.ts';
import { workspace } from '../support/cli.ts';
import { tannerCode } from '../support/known-codes.ts';
import { compareWithReference, countsOf, randomCode } from '../support/set-comparison.ts';

const tanner = tannerCode();
const TANNER_TO_8 = { '5,3': 155, '7,3': 930, '8,2': 465 };

test('every kind of set matches its definition on small codes of every shape', async () => {
  await compareWithReference({ bits: 14, maxSize: 5, codes: 80 });
});

test('the Tanner code has its published leafless sets', async () => {
  expect(await findTrappingSets(tanner, { maxSize: 12, maxOdd: 3 })).toEqual({
    counts: { ...TANNER_TO_8, '9,3': 1860, '10,2': 1395, '11,3': 6200, '12,2': 930 },
    complete: true,
    completeSize: 12,
  });
  const { counts } = await findTrappingSets(tanner, { maxSize: 8, maxOdd: 5 });
  expect(counts).toMatchObject({ '4,4': 465, '5,5': 3720, '6,4': 930, '8,4': 5115 });
});

test('a set that a shift maps onto itself counts once', async () => {
  // Row r joins bits r and r + 2: two rings of four bits, each of them a codeword.
  const rings = Code.fromShifts(8, [[[0, 2]]]);
  const { orbits } = await findTrappingSets(rings, { maxSize: 8, maxOdd: 0, list: true });
  expect(orbits).toEqual([{ bits: [0, 2, 4, 6], size: 4, odd: 0, multiplicity: 2 }]);
});

test('neither puncturing nor the loss of the circulants changes the counts', async () => {
  const rows = Array.from({ length: tanner.m }, (_, row) => tanner.row(row).map((bit) => (2 * bit) % 155));
  const scrambled = Code.fromRows(155, rows, { punctured: [3, 77] });
  expect(scrambled.circulantSize).toBe(1);
  expect((await findTrappingSets(scrambled, { maxSize: 8, maxOdd: 3 })).counts).toEqual(TANNER_TO_8);
});

test('one searcher serves many matrices, unions of ranges, one block column, and a stop at each hit', async () => {
  const searcher = await SetSearcher.open();
  const ranges = [
    { maxSize: 3, maxOdd: 6 },
    { minSize: 5, maxSize: 5, maxOdd: 3 },
  ];
  let total = 0;
  for (let seed = 0; seed < 30; seed++) {
    const code = randomCode(new Random(seed), 16, seed % 2 ? 4 : 6);
    const { size, skippedColumns, blocks } = code.circulants;
    const query = { ranges, blockColumn: seed % blocks.columnCount };
    const expected = referenceSets(code, { maxSize: 5, maxOdd: 6 }).filter(
      ({ bits, odd }) =>
        (bits.length <= 3 || (bits.length === 5 && odd <= 3)) &&
        bits.some((bit) => Math.floor((bit + skippedColumns) / size) === query.blockColumn),
    );
    const smallest = expected.map(({ bits }) => bits.length).sort()[0];
    expect(searcher.first(code.circulants, query)?.size).toBe(smallest);
    expect(searcher.count(code.circulants, query)).toEqual(countsOf(expected));
    const offered = [];
    const refuse = (orbit) => offered.push(...setsOfOrbit(code, orbit).map(String)) < 0;
    expect(searcher.first(code.circulants, query, refuse)).toBeUndefined();
    expect(offered.sort()).toEqual(expected.map(({ bits }) => String(bits)).sort());
    total += expected.length;
  }
  expect(total).toBeGreaterThan(300);

  const overtaken = searcher.slices(tanner.circulants, { ranges });
  overtaken.next();
  searcher.count(tanner.circulants, { ranges });
  expect(() => overtaken.next()).toThrow(/cannot resume/);
});

test('a search cut short keeps the smaller sets, and says how far it is exact', async () => {
  const stopper = new AbortController();
  const onOrbit = ({ size }) => size === 9 && stopper.abort();
  const result = await findTrappingSets(tanner, { maxSize: 40, maxOdd: 3, signal: stopper.signal, onOrbit });
  expect(result).toMatchObject({ complete: false, completeSize: 8, counts: TANNER_TO_8 });
  expect(result.counts['9,3']).toBeGreaterThan(0);
  expect(result.counts['9,3']).toBeLessThanOrEqual(1860);
});

test('the list is capped for each class, and the counts are not', async () => {
  const { counts, orbits } = await findTrappingSets(tanner, {
    maxSize: 8,
    maxOdd: 3,
    list: true,
    maxListed: 6,
  });
  expect(counts).toEqual(TANNER_TO_8);
  expect(orbits.map(({ size }) => size).join('')).toBe('55555777777888888');
});

test('a census splits the counts, and its relations are those of the ontology', async () => {
  const range = { maxSize: 8, maxOdd: 4 };
  const { counts, structures } = await trappingCensus(tanner, { ...range, relations: true });
  const ontology = await trappingOntology({ columnWeight: 3, girth: 8, ranges: [range] });
  const present = structures.map(({ form }) => form);
  const inside = (form) => present.filter((other) => ontology.allParents(form).includes(ontology.get(other)));
  const sums = {};
  for (const { form, size, odd, count, parents, successors } of structures) {
    sums[`${size},${odd}`] = (sums[`${size},${odd}`] ?? 0) + count;
    const further = inside(form).flatMap(inside);
    expect(parents).toEqual(inside(form).filter((other) => !further.includes(other)));
    expect(successors).toEqual(
      structures.filter((other) => other.parents.includes(form)).map((other) => other.form),
    );
  }
  expect(sums).toEqual(counts);
  expect(structures.length).toBeGreaterThan(Object.keys(counts).length);
});

test.each([
  [{ maxSize: 65 }, /maxSize must be from 1 to 64, got 65/],
  [{ maxOdd: undefined }, /maxOdd must be a number, got undefined/],
  [{ kind: 'stopping' }, /kind must be one of leafless, absorbing, fully-absorbing, fixed/],
  [{ elementary: 0 }, /elementary must be true or false/],
  [{ onOrbit: 1 }, /onOrbit must be a function/],
  [{ maxsize: 3 }, /got "maxsize"/],
])('%o is refused', async (options, message) => {
  await expect(findTrappingSets(tanner, { maxSize: 4, maxOdd: 4, ...options })).rejects.toThrow(message);
});

test('the command prints counts keyed by class', () => {
  const result = workspace().json(
    'trapping-sets array:p=47,rows=3,cols=47 --max-size 4 --max-odd 3 --absorbing',
  );
  expect(result).toMatchObject({ kind: 'absorbing', complete: true });
  expect(result.counts).toEqual({ '3,3': 101614, '4,2': 152421 });
});
