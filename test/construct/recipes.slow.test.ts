import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe, listRecipes } from '../../src/construct/index.ts';
import { NonBinaryCode } from '../../src/topics/nonbinary/index.ts';
import { workspace } from '../support/cli.ts';
import { expectSameBytes } from '../support/noise.ts';

const { families, modifiers } = listRecipes();
const EXTREMES = ['0', '1', '2', '-1', '99999999999', '1.5', 'x', '1/1', '1_1'];

describe.each([...families, ...modifiers])('$name', ({ example, keys }) => {
  test('stores a file, simulates and exports', () => {
    const { json, read, write } = workspace();
    const file = new Random(1).bytes(3000);
    write('file', file);
    json(`encode file image --code ${example}`);
    expect(json(`decode image back --code ${example}`).intact).toBe(true);
    expectSameBytes(read('back'), file);
    const { points } = json(`simulate ${example} --channel awgn --at 12 --frames 32 --workers 1`);
    expect(points[0]).toMatchObject({ frames: 32, frameErrors: 0 });
    // Only an alist has a place for labels.
    const format = codeFromRecipe(example) instanceof NonBinaryCode ? 'alist' : 'ldpc';
    expect(json(`export ${example} --out code.${format}`).format).toBe(format);
  });

  test('builds, or refuses in one line of its own, whatever one key is set to', () => {
    const [name, ...rest] = example.split(':');
    const given = Object.fromEntries(
      rest
        .join(':')
        .split(',')
        .map((pair) => pair.split('=')),
    );
    for (const key of Object.keys(keys)) {
      for (const value of EXTREMES) {
        const recipe = `${name}:${Object.entries({ ...given, [key]: value }).map((pair) => pair.join('='))}`;
        try {
          codeFromRecipe(recipe);
        } catch (error) {
          expect(`${error}`, recipe).toMatch(/^RangeError: (?!Invalid|Maximum|Array buffer)[^\n]+$/);
          expect(error.message, recipe).not.toMatch(/undefined|NaN/);
        }
      }
    }
  });
});
