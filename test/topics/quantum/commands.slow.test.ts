import { expect, test } from 'vitest';
import { listQuantumRecipes, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { workspace } from '../../support/cli.ts';

const FIVE_QUBIT = 'paulis:checks=XZZXI/IXZZX/XIXZZ/ZXIXZ';
const STEANE = 'paulis:checks=XIXIXIX/IXXIIXX/IIIXXXX/ZIZIZIZ/IZZIIZZ/IIIZZZZ';

test('a code is read back from Pauli strings and from a pair of matrices', () => {
  const { json, read } = workspace();
  json(`quantum export ${STEANE} --out checks.txt --hx x,1.alist --hz z.mtx`);
  expect(read('checks.txt').toString()).toBe(`${STEANE.split('=')[1].replaceAll('/', '\n')}\n`);
  for (const name of ['checks.txt', 'x,1.alist,z.mtx'])
    expect(json(`quantum info ${name}`)).toMatchObject({ n: 7, k: 1, css: true, hx: { rank: 3, girth: 4 } });
  expect(json('quantum info parts:x,1.alist,z.mtx')).toMatchObject({ n: 7, k: 4, css: false });
});

test('bad input is named, and leaves no file', () => {
  const { write, list, expectBadInput } = workspace();
  write('x.txt', '1 1 0\n0 1 1\n');
  write('z.txt', '1 1 1\n0 0 1\n');
  write('bad.txt', 'XX\n\nZI\n');
  expectBadInput('quantum info x.txt,z.txt', /do not: row 1 of H_X and row 1 of H_Z$/m);
  expectBadInput('quantum info bad.txt', /bad.txt: .* line 1 and line 3$/m);
  expectBadInput('quantum info x.txt', /named as HX,HZ/);
  expectBadInput('quantum info x.txt,gone.txt', /cannot read gone.txt/);
  expectBadInput(`quantum export ${FIVE_QUBIT} --out a.txt --hx b.alist`, /needs a CSS code/);
  expectBadInput(`quantum simulate ${FIVE_QUBIT} --at 1.5 --out r.json`, /from 0 to 1, got 1.5/);
  expectBadInput(`quantum simulate ${FIVE_QUBIT} --at 0.1 --channel qudit --out r.json`, /symbols of 2 to 4/);
  expectBadInput('quantum simulate paulis:checks=XX/ZZ --at 0.1', /got k = 0/);
  expect(list()).toEqual(['bad.txt', 'x.txt', 'z.txt']);
});

test('the five-qubit code fails as often as a perfect code of distance 3 must', () => {
  const { json } = workspace();
  const p = 0.1;
  // Its 15 stabilizers weigh 4. Times the single errors they give 60 of weight 3, 120 of weight 4 and 45 of weight 5.
  const corrected = [1, 15, 0, 60, 135, 45].reduce(
    (sum, count, weight) => sum + count * (p / 3) ** weight * (1 - p) ** (5 - weight),
    0,
  );
  const [point] = json(`quantum simulate ${FIVE_QUBIT} --schedule serial --at ${p} --frames 1e5`).points;
  expect([point.ferLow < 1 - corrected, 1 - corrected < point.ferHigh]).toEqual([true, true]);
  expect([point.detected, point.logical]).toEqual([0, point.frameErrors]);
});

test('shards merge into the whole run, which plots beside its hashing bound', () => {
  const { json, read, expectBadInput } = workspace();
  const run = `quantum simulate ${STEANE} --at 0.02,0.1 --frames 3000`;
  const whole = json(`${run} --workers 1`);
  for (const shard of [1, 2]) json(`${run} --shard ${shard}/2 --out ${shard}.json`);
  expect(json('merge 1.json 2.json --out all.json').points).toEqual(whole.points);
  json('plot all.json --out all.svg');
  expect(read('all.svg').toString()).toContain('Hashing bound');

  expectBadInput(`${run} --scale 0.5 --out all.json`, /scale is 1 in one and 0.5 in the other/);
  json('simulate hamming:n=7,k=4 --channel bsc --at 0.1 --frames 100 --out classical.json');
  expectBadInput('merge all.json classical.json', /different experiments/);
  expectBadInput('plot all.json classical.json --out both.svg', /must share an axis/);
});

test.each(listQuantumRecipes().map(({ name, example, keys }) => [name, example, Object.keys(keys)]))(
  'the family %s builds its example, and refuses extreme values or builds them',
  (name, example, keys) => {
    expect(quantumCodeFromRecipe(example).name).toBe(example);
    const pairs = example.slice(name.length + 1).split(',');
    for (const key of keys) {
      for (const value of ['0', '-1', '1', '999999999', '999999999999999999999', 'x']) {
        const others = pairs.filter((pair) => !pair.startsWith(`${key}=`));
        const recipe = `${name}:${[...others, `${key}=${value}`].filter(Boolean)}`;
        try {
          expect(quantumCodeFromRecipe(recipe).k).toBeGreaterThanOrEqual(0);
        } catch (error) {
          expect(error, recipe).toBeInstanceOf(RangeError);
          expect(error.message, recipe).not.toMatch(
            /Invalid (typed )?array|undefined|NaN|allocation|call stack/,
          );
        }
      }
    }
  },
);
