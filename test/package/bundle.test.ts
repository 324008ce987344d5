import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from './install.ts';

const BUDGET_BYTES = 60 * 1024;
const CORES = ['core', 'core-scalar'].map((name) => readFileSync(join(ROOT, `dist/wasm/${name}.wasm`)));

/** As a user's bundler would, from the built package. A Node built-in fails to resolve. */
async function bundle(names, entry, conditions = []) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${names} from '${entry}';`, resolveDir: ROOT },
    outdir: 'unwritten',
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    conditions,
    logLevel: 'error',
    loader: { '.wasm': 'copy' },
  });
  return {
    script: outputFiles.find(({ path }) => path.endsWith('.js')).text,
    wasmFiles: outputFiles.filter(({ path }) => path.endsWith('.wasm')).map(({ contents }) => contents),
    gzippedBytes: outputFiles.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0),
  };
}

function expectWithinBudget(name, gzippedBytes) {
  console.log(`${name}: ${(gzippedBytes / 1024).toFixed(1)} KiB gzipped, of ${BUDGET_BYTES / 1024}`);
  expect(gzippedBytes).toBeLessThan(BUDGET_BYTES);
}

test('createCodec, with both builds of the core inside, fits its budget', async () => {
  const { script, wasmFiles, gzippedBytes } = await bundle('{ createCodec }', 'flash-ldpc');
  expect(CORES.map((core) => script.includes(core.toString('hex')))).toEqual([true, true]);
  expect(wasmFiles).toEqual([]);
  expect(script).not.toMatch(/alist|MatrixMarket/);
  expectWithinBudget('createCodec', gzippedBytes);
});

test('under the workerd condition, the core comes as .wasm files instead', async () => {
  const { script, wasmFiles, gzippedBytes } = await bundle('{ createCodec }', 'flash-ldpc', ['workerd']);
  expect(CORES.map((core) => script.includes(core.toString('hex')))).toEqual([false, false]);
  expect(CORES.map((core) => wasmFiles.some((file) => core.equals(file)))).toEqual([true, true]);
  expectWithinBudget('createCodec for workerd', gzippedBytes);
});

test('the streams entry bundles for a browser, and brings no second core', async () => {
  const { script } = await bundle('*', 'flash-ldpc/streams');
  expect(script).toContain('TransformStream');
  expect(script).not.toContain('WebAssembly');
});
