import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { TOPIC_CHANNELS, TOPIC_DECODERS } from '../src/topics/simulator.ts';
import { ROOT } from './support/cli.ts';

/** A folder may import from its own layer and from those before it. */
const LAYERS = [
  ['src/algebra', 'src/render', 'src/wasm'],
  ['src/code', 'src/channel', 'src/bch'],
  ['src/construct', 'src/codec', 'src/analysis', 'src/image', 'src/flash', 'src/index.ts'],
  ['src/files', 'src/nand', 'src/simulate'],
  ['src/error-floor'],
  ['src/design'],
  ['src/topics'],
  ['firmware-sim'],
  ['cli'],
];
const TOPIC_TABLES = ['src/topics/codes.ts', 'src/topics/simulator.ts'];
const ENTRIES = Object.values(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
  .filter((entry) => entry.default?.endsWith('.js'))
  .map((entry) => entry.default.replace('./dist/', '').replace(/js$/, 'ts'));

const topicOf = (path) => /^src\/topics\/([\w-]+)\//.exec(path)?.[1];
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

const IMPORTS = ['src', 'firmware-sim', 'cli'].flatMap(importsUnder);

test('imports point one way, but for the entries and the table of topics', () => {
  expect(IMPORTS.length).toBeGreaterThan(100);
  const inner = IMPORTS.filter(([from, to]) => !ENTRIES.includes(from) && !TOPIC_TABLES.includes(to));
  expect(inner.filter(([from, to]) => layerOf(to) < 0 || layerOf(to) > layerOf(from))).toEqual([]);
});

test('a topic is imported only by the entries, the table of topics and the command line', () => {
  const importers = IMPORTS.filter(([from, to]) => topicOf(to) && !topicOf(from)).map(([from]) => from);
  const isAllowed = (from) => [...ENTRIES, ...TOPIC_TABLES].includes(from) || from.startsWith('cli/');
  expect(importers).toContain('src/topics/simulator.ts');
  expect(importers.filter((from) => !isAllowed(from))).toEqual([]);
});

test('topics share nothing but non-binary codes, which the others build on', () => {
  const crossings = IMPORTS.filter(
    ([from, to]) => topicOf(from) && topicOf(to) && topicOf(from) !== topicOf(to),
  );
  expect([...new Set(crossings.map(([, to]) => topicOf(to)))]).toEqual(['nonbinary']);
});

test('no general tool reaches a topic through an entry', () => {
  const gathering = new Set(
    IMPORTS.filter(([from, to]) => ENTRIES.includes(from) && topicOf(to)).map(([from]) => from),
  );
  expect(IMPORTS.filter(([from, to]) => gathering.has(to) && !/^(cli|src\/topics)\//.test(from))).toEqual([]);
});

test("no general tool branches on the name of a topic's decoder or channel", () => {
  const names = Object.keys({ ...TOPIC_DECODERS, ...TOPIC_CHANNELS });
  const general = new Set(IMPORTS.map(([from]) => from).filter((from) => !/^(cli|src\/topics)\//.test(from)));
  const naming = [...general].filter((file) =>
    names.some((name) => readFileSync(join(ROOT, file), 'utf8').includes(`'${name}'`)),
  );
  expect(naming).toEqual([]);
});

test('the folders of the tests mirror those of the source', () => {
  const suites = ['firmware', 'fuzz', 'package', 'release'];
  const folders = readdirSync(join(ROOT, 'test'), { recursive: true })
    .filter((name) => name.endsWith('.test.ts'))
    .map(dirname);
  const hasSource = (folder) => [folder, join('src', folder)].some((each) => existsSync(join(ROOT, each)));
  expect(folders.filter((folder) => !suites.includes(folder) && !hasSource(folder))).toEqual([]);
});

test('firmware-sim touches no kernel, decoder or simulator but through the public entries', () => {
  const outward = importsUnder('firmware-sim').filter(([, to]) => !to.startsWith('firmware-sim'));
  const helpers = /^src\/(algebra\/|render\/|channel\/|analysis\/bch|codec\/user-decoder|flash\/read-counts)/;
  expect(outward.filter(([, to]) => !ENTRIES.includes(to) && !helpers.test(to))).toEqual([]);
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
  // The program imports a command only when it is run, or for help.
  expect(IMPORTS.filter(([from, to]) => isQuantum(to) && !isQuantum(from))).toEqual([
    ['cli/program.ts', 'cli/topics/quantum/command.ts'],
  ]);
});
