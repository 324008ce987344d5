import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { Code } from '../../src/code/code.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { trappingCensus } from '../../src/error-floor/trapping-sets/census.ts';
import { findTrappingSets, setsOfOrbit } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { referenceSets } from '../reference/trapping-sets.ts';
import { CLI, workspace } from '../support/cli.ts';
import { compareWithReference, randomCode } from '../support/set-comparison.ts';

const TANNER = 'tanner:p=31,rows=3,cols=5';
const countsIn = async (code, maxSize, maxOdd, kind = undefined) =>
  (await findTrappingSets(code, { maxSize, maxOdd, kind })).counts;

test('every kind of set matches its definition, on many codes and on larger sets', async () => {
  await compareWithReference({ bits: 16, maxSize: 8, codes: 160 });
  await compareWithReference({ bits: 24, maxSize: 7, codes: 40 });
});

test('a tighter range loses no set, on codes too long for the reference', async () => {
  let total = 0;
  for (let seed = 0; seed < 12; seed++) {
    const code = randomCode(new Random(seed), 96, seed % 2 ? 6 : 8);
    const wide = Object.entries(await countsIn(code, 7, 9));
    for (let maxOdd = 0; maxOdd < 7; maxOdd++) {
      const expected = wide.filter(([key]) => Number(key.split(',')[1]) <= maxOdd);
      expect(Object.entries(await countsIn(code, 7, maxOdd))).toEqual(expected);
      total += expected.length;
    }
  }
  expect(total).toBeGreaterThan(150);
});

// Karimi and Banihashemi, "Construction of QC-LDPC Codes with Low Error Floor by Efficient Systematic Search
// and Elimination of Trapping Sets".
test('C1 and C2 have their published sets and no others', async () => {
  expect(await countsIn(codeFromRecipe('karimi:name=C1'), 12, 4)).toEqual({
    '4,4': 451,
    '6,4': 533,
    '8,4': 1599,
    '10,4': 8651,
    '11,3': 328,
    '12,4': 42599,
  });
  const c2 = codeFromRecipe('karimi:name=C2');
  expect(await countsIn(c2, 12, 3)).toEqual({ '9,3': 465, '11,3': 4154, '12,2': 682 });
  expect(await countsIn(c2, 4, 4)).toEqual({ '4,4': 558 });
});

test('C4 has the sets of Table XIII, and a (7,6) structure that the table leaves out', async () => {
  const c4 = codeFromRecipe('karimi:name=C4');
  const { '7,6': sevenSix, '8,6': eightSix, ...rest } = await countsIn(c4, 8, 6);
  expect(rest).toEqual({
    '3,6': 14580,
    '4,6': 27000,
    '5,6': 59508,
    '6,4': 756,
    '6,6': 189360,
    '7,4': 2340,
    '8,4': 14634,
  });
  const { structures } = await trappingCensus(c4, { maxSize: 7, maxOdd: 6 });
  const leftOut = structures.find(({ form }) => form === '7x4:01.02.03.04.14.16.23.25.35.46.56');
  expect(sevenSix - leftOut.count).toBe(590724);

  // More (8,6) sets than the table's 2345328: each is held to the definition, and no two are the same.
  const { orbits } = await findTrappingSets(c4, { maxSize: 8, maxOdd: 6, list: true });
  const checksOf = Array.from({ length: c4.n }, () => []);
  for (let check = 0; check < c4.m; check++) for (const bit of c4.row(check)) checksOf[bit].push(check);
  const distinct = new Map();
  for (const orbit of orbits.filter(({ size, odd }) => size === 8 && odd === 6)) {
    const rows = new Map();
    for (const [index, bit] of orbit.bits.entries()) {
      for (const check of checksOf[bit]) rows.set(check, [...(rows.get(check) ?? []), index]);
    }
    const alone = referenceSets(Code.fromRows(8, [...rows.values()]), { minSize: 8, maxSize: 8, maxOdd: 6 });
    const shifts = [...new Set(setsOfOrbit(c4, orbit).map((bits) => String.fromCharCode(...bits)))].sort();
    if (alone[0]?.odd === 6) distinct.set(shifts[0], shifts.length);
  }
  expect([...distinct.values()].reduce((sum, count) => sum + count)).toBe(eightSix);
  expect(eightSix).toBeGreaterThan(2345328);
});

test('the command names each kind, lists sets, and refuses bad flags', () => {
  const { run, json, expectBadInput } = workspace();
  const command = `trapping-sets ${TANNER} --max-size 8 --max-odd 3`;
  expect(json(`${command} --fixed --non-elementary`)).toMatchObject({ kind: 'fixed', elementary: false });
  expect(json(`${command} --fully-absorbing`).kind).toBe('fully-absorbing');
  expect(json(`${command} --list`).orbits).toHaveLength((155 + 930 + 465) / 31);
  const { stdout } = run(`${command} --relations --list --max-listed 1`);
  expect(stdout).toMatch(/ 2 +\(7,3\) +930 +7x3:\S+\n +parents: 1; successors: 3\n/);
  expect(stdout).toContain('1,457 more sets are beyond --max-listed');
  expect(run(`${command} --seconds 0`).stdout).toContain('lower bounds');
  expectBadInput(`${command} --max-listed 3`, /--max-listed needs --list/);
  expectBadInput(`${command} --fixed --absorbing`, /cannot be used with/);
  expectBadInput(
    `trapping-sets ${TANNER} --max-size 0 --max-odd 3`,
    /--max-size must be from 1 to 64, got 0/,
  );
  expectBadInput(`trapping-sets ${TANNER} --max-size 5`, /--max-odd/);
});

test('Ctrl-C prints the counts so far', async () => {
  const child = spawn(process.execPath, [
    CLI,
    ...`trapping-sets ${TANNER} --max-size 40 --max-odd 3 --json`.split(' '),
  ]);
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  const [progress] = await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(String(progress)).toMatch(/^size \d+ of 40/);
  expect(JSON.parse(chunks.join(''))).toMatchObject({ complete: false, counts: { '5,3': 155 } });
});
