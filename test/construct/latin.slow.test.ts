// Figures are from Nguyen et al., "LDPC Codes from Latin Squares Free of Small Trapping Sets", recomputed independently.
import { describe, expect, test, vi } from 'vitest';
import { guaranteeCommand } from '../../cli/commands/guarantee.ts';
import { harmfulnessCommand } from '../../cli/commands/harmfulness.ts';
import { latinCommand } from '../../cli/design/latin.ts';
import { girth } from '../../src/analysis/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { fieldArrayCode } from '../../src/construct/latin/field-arrays.ts';
import { range } from '../../src/construct/qc-edges.ts';
import { designLatinCode } from '../../src/design/latin.ts';
import { decodeEveryPattern } from '../../src/error-floor/patterns/every-pattern.ts';
import { gallagerGuarantee } from '../../src/error-floor/patterns/guarantee.ts';
import { canonicalForm } from '../../src/error-floor/structures/canonical-form.ts';
import { findTrappingSets } from '../../src/error-floor/trapping-sets/find-sets.ts';
import { parseCode } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';

/** The counts of some classes, by the full enumeration. */
async function countClasses(code, classes) {
  const found = {};
  for (const name of classes) {
    const [maxSize, maxOdd] = name.split(',').map(Number);
    found[name] = (await findTrappingSets(code, { maxSize, maxOdd })).counts[name] ?? 0;
  }
  return found;
}

const codewordsUpTo = async (code, maxSize) =>
  (await findTrappingSets(code, { maxSize, maxOdd: 0, elementary: false })).counts;

describe('the published codes', () => {
  test.each([
    ['c1', { '5,3': 0, '7,3': 0, '8,2': 0, '9,3': 527, '10,2': 31, '12,2': 682 }],
    ['c3', { '6,2': 0, '10,0': 0, '5,3': 901, '7,3': 26341, '8,2': 5777 }],
    ['c4', { '6,2': 0, '8,2': 0, '5,3': 648 }],
    ['c5', { '5,3': 0, '8,2': 0 }],
    ['c6', { '5,3': 0, '7,3': 0 }],
    ['c7', { '5,3': 0, '7,3': 0 }],
  ])('%s has its trapping sets', async (name, counts) => {
    expect(await countClasses(codeFromRecipe(`latin:code=${name}`), Object.keys(counts))).toEqual(counts);
  });

  test('C1 has 62 words of weight 14 and none lighter, and the root 12 would leave it (5,3) sets', async () => {
    expect(await codewordsUpTo(codeFromRecipe('latin:code=c1'), 14)).toEqual({ '14,0': 62 });
    const other = codeFromRecipe('latin:q=31,alpha=12,u=0/5/15/23_16/4/24/12');
    expect((await countClasses(other, ['5,3']))['5,3']).toBeGreaterThan(0);
  });

  test('theorem 4: each pair of block columns in characteristic 2 holds q/4 words of weight 8', async () => {
    const { code } = await designLatinCode({ fieldSize: 32, columns: 4 });
    expect(await codewordsUpTo(code, 8)).toEqual({ '8,0': (6 * 32) / 4 });
    const crowded = codeFromRecipe('latin:q=16,w=0/0/0/0_0/7/14/8_0/4/15/10');
    expect((await codewordsUpTo(crowded, 8))['8,0']).toBeGreaterThan((6 * 16) / 4);
  });
});

describe('progressive construction', () => {
  test.each([
    { fieldSize: 53, columns: 10, avoid: ['6,2', '10,0'] },
    { fieldSize: 101, columns: 11, avoid: ['5,3', '6,0', '8,0'] },
    { fieldSize: 81, columns: 8, avoid: ['6,2', '8,2'] },
    { fieldSize: 64, columns: 6, avoid: ['5,3', '7,3'], group: 'multiplicative' },
    { fieldSize: 29, columns: 7, avoid: ['4,4', '5,4', '6,2'], rows: 4, girth: 6 },
    { fieldSize: 125, columns: 4, avoid: [], girth: 10 },
    { fieldSize: 151, columns: 4, avoid: [], girth: 12 },
  ])('over GF($fieldSize) it reaches $columns columns without $avoid', async (options) => {
    const { recipe, code, columns, complete } = await designLatinCode({ ...options, seconds: 600 });
    expect([columns, complete]).toEqual([options.columns, true]);
    const rebuilt = codeFromRecipe(recipe);
    expect(rebuilt.matrix).toEqual(code.matrix);
    expect(girth(rebuilt)).toBeGreaterThanOrEqual(options.girth ?? 8);
    expect(Object.values(await countClasses(rebuilt, options.avoid))).toEqual(options.avoid.map(() => 0));
  });

  test.each([
    { fieldSize: 25, avoid: ['5,3'], girth: 8 },
    { fieldSize: 23, avoid: ['6,2'], girth: 8, group: 'multiplicative', order: 'ascending' },
    { fieldSize: 9, avoid: ['4,0'], girth: 6 },
    { fieldSize: 37, avoid: [], girth: 10 },
  ])('over GF($fieldSize) it stops only when no column can be added', async (options) => {
    const { fieldSize, group, avoid } = options;
    const { elements } = await designLatinCode(options);
    const members = group ? range(fieldSize - 1, 1) : range(fieldSize);
    for (const column of members.flatMap((a) => members.map((b) => [members[0], a, b]))) {
      const wider = fieldArrayCode({
        fieldSize,
        group,
        elements: elements.map((row, i) => [...row, column[i]]),
      });
      if (girth(wider) < options.girth) continue;
      expect(Object.values(await countClasses(wider, avoid)).some(Boolean), `${column}`).toBe(true);
    }
  });

  test('avoiding one structure leaves the rest of its class', async () => {
    const formsOf = async (avoid) => {
      const { code } = await designLatinCode({ fieldSize: 23, girth: 6, avoid });
      const { orbits } = await findTrappingSets(code, { maxSize: 5, maxOdd: 3, list: true });
      const inClass = orbits.filter(({ size, odd }) => size === 5 && odd === 3);
      return [...new Set(inClass.map(({ bits }) => canonicalForm(code, bits)))];
    };
    const both = await formsOf([]);
    expect(both).toHaveLength(2);
    for (const form of both) expect(await formsOf([form])).toEqual(both.filter((other) => other !== form));
  });

  test('a code designed for three errors corrects them all', async () => {
    const { code } = await designLatinCode({ fieldSize: 37, avoid: ['(5,3)#1', '8,0'] });
    expect(await gallagerGuarantee(code)).toMatchObject({ corrects: 3 });
    expect(await decodeEveryPattern(code, { weight: 3 })).toMatchObject({ failures: 0, complete: true });
  });

  test('at girth 10, four errors are corrected', async () => {
    const { code } = await designLatinCode({ fieldSize: 43, columns: 4, girth: 10 });
    expect(await gallagerGuarantee(code)).toMatchObject({ corrects: 4, failsAt: 5 });
    expect(await decodeEveryPattern(code, { weight: 4, seconds: 600 })).toMatchObject({
      failures: 0,
      complete: true,
    });
  });

  test('an abort keeps the widest array so far, which is clean', async () => {
    const stopper = new AbortController();
    const onProgress = (status) => /best [4-9]/.test(status) && stopper.abort();
    const options = { fieldSize: 53, columns: 20, avoid: ['5,3'], signal: stopper.signal, onProgress };
    const { code, columns, complete } = await designLatinCode(options);
    expect([columns >= 4, complete, await countClasses(code, ['5,3'])]).toEqual([true, false, { '5,3': 0 }]);
  });

  test.each([
    [{ fieldSize: 32, girth: 10 }, /at most 8/],
    [{ fieldSize: 31, girth: 7 }, /even, such as 6 or 8/],
    [{ fieldSize: 31, columns: 32 }, /from 2 to 31/],
    [{ fieldSize: 31, order: 'ascending', attempts: 2 }, /from 1 to 1/],
    [{ fieldSize: 31, avoid: ['(5,3)#3'] }, /\(5,3\)#3/],
  ])('%j is refused', (options, cause) => expect(designLatinCode(options)).rejects.toThrow(cause));
});

describe('the commands', () => {
  async function printed(command, line) {
    const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
    try {
      await command().parseAsync(line.split(' '), { from: 'user' });
      return write.mock.calls.join('');
    } finally {
      write.mockRestore();
    }
  }

  test('design latin writes the code that its recipe names', async () => {
    const { path, read } = workspace();
    const line = `--q 27 --cols 5 --avoid 6,0/6,2 --seed 2 --out ${path('code.qc')} --json`;
    const { recipe, ...result } = JSON.parse(await printed(latinCommand, line));
    expect(result).toMatchObject({ n: 135, columns: 5, girth: 8, complete: true });
    expect(parseCode(read('code.qc')).matrix).toEqual(codeFromRecipe(recipe).matrix);
    expect(await printed(latinCommand, '--q 32 --cols 5 --avoid 8,0')).toMatch(/3 x 1, short of the 5/);
  });

  test('guarantee gives the conditions where they apply, and the check on any code', async () => {
    expect(await printed(guaranteeCommand, 'tanner:p=31,rows=3,cols=5 --weight 3')).toMatch(
      /pattern of 2 errors.*\(5,3\).*: 155,.*all 608,685 patterns.*failures +155/s,
    );
    const heavier = 'latin:q=7,rows=4,cols=7 --weight 2 --decoder majority-logic --json';
    expect(JSON.parse(await printed(guaranteeCommand, heavier))).toEqual({
      check: expect.objectContaining({ checked: (49 * 48) / 2, failures: 0 }),
    });
    await expect(printed(guaranteeCommand, 'latin:code=c1 --decoder min-sum')).rejects.toThrow(
      /need --weight/,
    );
  });

  test('harmfulness prints table II', async () => {
    const text = await printed(harmfulnessCommand, 'latin:code=c3 --at 0.01 --successors 5,3/8,2');
    expect(text).toMatch(/none +6,890 +100.0\n +\(5,3\) +795 +100.0\n +\(8,2\) +6,890 .*\n.* 1,908 /);
  });
});
