// `node test/release/record.ts 0.2`, on the built commit of a release, records what it promises.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listRecipes } from '../../src/construct/index.ts';
import { presetNames } from '../../src/index.ts';
import { listQuantumRecipes } from '../../src/topics/quantum/index.ts';
import { ROOT } from '../support/cli.ts';
import { goldenPath } from '../support/golden.ts';
import { describeCommands, JSON_RUNS, jsonFieldsOf } from './commands.ts';
import { describeCode, describeQuantumCode, recipeKeys } from './recipes.ts';
import { describeExports } from './types.ts';

const [version] = process.argv.slice(2);
if (!/^\d+\.\d+$/.test(version)) throw new Error(`expected a version such as 0.2, got ${version}`);

/** One line for each entry of each section, so that the file can be searched. */
function format(sections) {
  const linesOf = (section) =>
    Array.isArray(section)
      ? `[\n${section.map((each) => JSON.stringify(each)).join(',\n')}\n]`
      : `{\n${Object.entries(section)
          .map(([key, each]) => `${JSON.stringify(key)}:${JSON.stringify(each)}`)
          .join(',\n')}\n}`;
  return `{\n${Object.entries(sections)
    .map(([name, section]) => `"${name}":${linesOf(section)}`)
    .join(',\n')}\n}\n`;
}

const tableOf = (names, describe) => Object.fromEntries(names.map((name) => [name, describe(name)]));
const examplesOf = (listings) => listings.map(({ example }) => example);
const { families, modifiers } = listRecipes();
const scratch = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));
const runs = [];
for (const list of JSON_RUNS) runs.push(await jsonFieldsOf(list, scratch));
rmSync(scratch, { recursive: true });

const files = {
  exports: describeExports(ROOT),
  commands: { commands: await describeCommands(), runs },
  recipes: {
    keys: recipeKeys(),
    codes: tableOf([...presetNames(), ...examplesOf([...families, ...modifiers])], describeCode),
    quantumCodes: tableOf(examplesOf(listQuantumRecipes()), describeQuantumCode),
  },
};
// Fails if the release is recorded already: its files are never made anew.
const folder = goldenPath(`release-${version}`);
mkdirSync(folder);
for (const [name, sections] of Object.entries(files))
  writeFileSync(join(folder, `${name}.json`), format(sections));
