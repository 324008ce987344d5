import { expect, test } from 'vitest';
import { codeFromRecipe, listRecipes } from '../../src/construct/index.ts';
import { workspace } from '../support/cli.ts';

const { families, modifiers } = listRecipes();

test.each([...families, ...modifiers])('the example of $name builds, and uses it', ({ name, example }) => {
  expect(example).toMatch(new RegExp(`^${name}:|[:,]${name}=`));
  expect(codeFromRecipe(example).k).toBeGreaterThan(0);
});

test('no modifier shares a key with another, or with a family', () => {
  const modifierKeys = modifiers.flatMap(({ keys }) => Object.keys(keys));
  const all = [...modifierKeys, ...new Set(families.flatMap(({ keys }) => Object.keys(keys)))];
  expect(all.filter((key, index) => all.indexOf(key) !== index)).toEqual([]);
});

test('the command lists them all, or one', () => {
  const { run, json, expectBadInput } = workspace();
  const { stdout } = run('families');
  for (const { example } of [...families, ...modifiers]) expect(stdout).toContain(example);
  expect(json('families pg')).toMatchObject({ families: [{ example: 'pg:m=2,q=8' }], modifiers: [] });
  expectBadInput('families euclid', /must be one of .*eg, pg/);
});

test('a file takes modifiers', () => {
  const { json, expectBadInput } = workspace();
  json('export eg:m=2,q=16 --out plane.alist');
  expect(json('info plane.alist:split=5,split-rows=2')).toMatchObject({ n: 1275, k: 765 });
  expectBadInput('info plane.alist:q=4', /key of this recipe must be one of/);
  expectBadInput('info lost.alist:split=2', /lost.alist is not a file/);
});
