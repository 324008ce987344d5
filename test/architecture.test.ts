import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

/** A folder may import from its own layer and from those before it. */
const LAYERS = [
  ['src/algebra', 'src/files', 'src/render', 'src/wasm'],
  ['src'],
  ['firmware-sim'],
  ['cli'],
];

const layerOf = (path) =>
  LAYERS.findIndex((folders) => folders.some((folder) => `${path}/`.startsWith(`${folder}/`)));

function importsUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => {
      const file = join(ROOT, folder, name);
      const targets = readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
      return Array.from(targets, ([, target]) => [
        relative(ROOT, file),
        relative(ROOT, join(dirname(file), target)),
      ]);
    });
}

test('imports point one way', () => {
  const imports = ['src', 'firmware-sim', 'cli'].flatMap(importsUnder);
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([from, to]) => layerOf(to) < 0 || layerOf(to) > layerOf(from))).toEqual([]);
});

test('firmware-sim uses only the public entries, and src/render for its report', () => {
  const outward = importsUnder('firmware-sim').filter(([, to]) => !to.startsWith('firmware-sim'));
  expect(outward.filter(([, to]) => !/^src(\/\w+)?\/index\.ts$|^src\/render\//.test(to))).toEqual([]);
});

test('the codec entry needs the loader and nothing else, and none of the other subpaths', async () => {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'neutral',
  });
  const foreign = Object.keys(metafile.inputs).filter(
    (path) => !/^src\/(index|algebra|wasm|code|codec)\b/.test(path) || /\blab\b/.test(path),
  );
  expect(foreign).toEqual(['node_modules/@assemblyscript/loader/index.js']);
});

test('nothing but the quantum entry and commands reaches quantum code', () => {
  const isQuantum = (path) => /\bquantum\b/.test(path);
  const imports = ['src', 'firmware-sim', 'cli'].flatMap(importsUnder);
  // The program imports a command only when it is run, or for help.
  expect(imports.filter(([from, to]) => isQuantum(to) && !isQuantum(from))).toEqual([
    ['cli/program.ts', 'cli/topics/quantum/command.ts'],
  ]);
});
