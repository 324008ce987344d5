// Every release's exports, commands and recipes, as recorded from its commit, are still there.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, workspace } from '../support/cli.ts';
import { golden, goldenPath } from '../support/golden.ts';
import { describeCommands, JSON_RUNS, jsonFieldsOf } from './commands.ts';
import { describeCode, describeQuantumCode, recipeKeys } from './recipes.ts';
import { describeExports, findTypeBreaks } from './types.ts';

const missing = (wanted, present = []) => wanted.filter((each) => !present.includes(each));
const isInside = (field, path) =>
  field.startsWith(path) && /^(\.|\[|: (?!array))/.test(field.slice(path.length));
const isUnfilledIn = (fields) => (path) => !fields.some((field) => isInside(field, path));

describe.each(readdirSync(goldenPath('')).filter((name) => name.startsWith('release-')))('%s', (release) => {
  const [types, { commands, runs }, recipes] = ['exports', 'commands', 'recipes'].map((name) =>
    JSON.parse(golden(`${release}/${name}.json`).toString()),
  );

  test('entries and exports, with their types', () => {
    expect(findTypeBreaks(types, describeExports(ROOT))).toEqual([]);
  });

  test('the built entries hold each value that they declared', async () => {
    const { exports } = (await import(join(ROOT, 'package.json'))).default;
    for (const [entry, kind, name] of Object.keys(types.exports).map((key) => key.split(' '))) {
      if (kind === 'value' && !entry.endsWith('.wasm'))
        expect(await import(join(ROOT, exports[entry].default)), entry).toHaveProperty(name);
    }
  });

  test('commands, arguments and flags', async () => {
    const current = await describeCommands();
    expect(missing(Object.keys(commands), Object.keys(current))).toEqual([]);
    for (const [name, { facts, needs }] of Object.entries(commands)) {
      expect(missing(facts, current[name].facts), `gone from "${name}"`).toEqual([]);
      expect(missing(current[name].needs, needs), `now required by "${name}"`).toEqual([]);
    }
  });

  test.each(runs.map((fields) => [Object.keys(fields)[0], fields]))('--json of %s', async (_, fields) => {
    const current = await jsonFieldsOf(Object.keys(fields), workspace().folder);
    for (const [run, wanted] of Object.entries(fields)) {
      // On a slow machine, a step that has a time limit may leave null or an empty list.
      const unfilled = run.includes('--seconds') ? current[run].filter(isUnfilledIn(current[run])) : [];
      const judged = wanted.filter((field) => !unfilled.some((path) => isInside(field, path)));
      expect(missing(judged, current[run]), run).toEqual([]);
    }
  });

  test('the keys of recipes', () => expect(missing(recipes.keys, recipeKeys())).toEqual([]));

  test.each(Object.entries(recipes.codes))('%s', (name, code) => expect(describeCode(name)).toEqual(code));

  test.each(Object.entries(recipes.quantumCodes))('quantum %s', (recipe, code) =>
    expect(describeQuantumCode(recipe)).toEqual(code),
  );
});

test('every command with --json has a run for the next record', async () => {
  const commands = await describeCommands();
  const commandOf = (run) =>
    Object.keys(commands).findLast((name) => run.startsWith(`${name} `) || run === name);
  const withJson = Object.keys(commands).filter((name) => commands[name].facts.includes('--json'));
  expect(missing(withJson, JSON_RUNS.flat().map(commandOf))).toEqual([]);
});

test('the comparison of types tells a break from an addition', () => {
  const surfaceOf = (source) => {
    const { folder, path, write } = workspace();
    mkdirSync(path('dist'));
    write('package.json', JSON.stringify({ exports: { '.': { types: './dist/index.d.ts' } } }));
    write('dist/index.d.ts', `/// <reference no-default-lib="true"/>\n${source}\nexport {};`);
    return describeExports(folder);
  };
  const CHANGES = [
    ['(a: number) => void', '(a: number | string, b?: 1) => void', []],
    ['(a: { b?: 1 }) => { c: 1 }', '(a: { b?: 1 | 2; d?: 1 }) => { c: 1; e: 1 }', []],
    ['(a: 1, b?: 1) => void', '(a: 1, b: 1) => void', [' needs more arguments']],
    ['(a: { b?: 1; c?: 1 }) => void', '(a: { b?: 1 }) => void', ['(0).c? is gone']],
    ['(a: { b: 1 }) => void', '(a: { b: 1; c: 1 }) => void', ['(0).c is now required']],
    ['(a: "x" | "y") => void', '(a: "x") => void', ['(0) was "y", is "x"']],
    ['() => { a: number }', '() => { a: string }', ['().a was number, is string']],
    ['() => number', '() => number | undefined', ['() may now be undefined']],
    ['() => { a: 1 }', '() => { a?: 1 }', ['().a is gone']],
  ];
  const [before, after] = [0, 1].map((side) =>
    CHANGES.map((change, index) => `export const f${index}: ${change[side]};`).join('\n'),
  );
  expect(findTypeBreaks(surfaceOf(`${before}\nexport const gone: 1;`), surfaceOf(after))).toEqual([
    ...CHANGES.flatMap(([, , breaks], index) => breaks.map((text) => `. value f${index}${text}`)),
    '. value gone is gone',
  ]);
});
