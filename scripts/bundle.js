// Builds dist/: JavaScript for every entry of package.json, and the type declarations.
// Bundled, because Node takes longer to load the codec's fifty modules than the codec takes to start.
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { emitDeclarations } from './emit-declarations.js';

const { exports, imports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const targetsOf = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targetsOf));
const outputs = targetsOf([exports, imports, bin]).filter((path) => path.endsWith('.js'));

/** The sources import the embedded core directly, so they run unbuilt. In dist/, a condition chooses. */
const coreByCondition = {
  name: 'core-by-condition',
  setup({ onResolve }) {
    onResolve({ filter: /\/(core|bch)-modules\.ts$/ }, ({ kind, path }) =>
      kind === 'entry-point' ? undefined : { path: `#${basename(path, '.ts')}`, external: true },
    );
    // Relative to dist/src/wasm/, since not every bundler lets a package import itself by name.
    onResolve({ filter: /^flash-ldpc\/.*\.wasm$/ }, ({ path }) => ({
      path: path.replace('flash-ldpc', '../../wasm'),
      external: true,
    }));
  },
};

const CODEC_ENTRY = 'src/index.ts';
const common = { bundle: true, packages: 'external', format: 'esm', platform: 'node', logLevel: 'warning' };
const { metafile } = await build({ ...common, entryPoints: [CODEC_ENTRY], write: false, metafile: true });
const codecFiles = new Set(Object.keys(metafile.inputs).map((path) => resolve(path)));

// The command line's main thread never needs the codec.
const supervisorFiles = new Set(
  ['main', 'supervisor', 'io/errors', 'io/progress-display', 'io/status-line'].map((name) =>
    resolve(`cli/${name}.ts`),
  ),
);

/**
 * esbuild makes a chunk for each set of entries that share code, and each chunk slows the start.
 * If all other files import the whole codec, it has only one such set.
 */
const codecInOneChunk = {
  name: 'codec-in-one-chunk',
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^whole-codec$/ }, () => ({ path: resolve(CODEC_ENTRY) }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (codecFiles.has(path) || supervisorFiles.has(path) || path.endsWith('-modules-workerd.ts'))
        return undefined;
      return { contents: `${readFileSync(path, 'utf8')}\nimport 'whole-codec';`, loader: 'ts' };
    });
  },
};

await build({
  ...common,
  entryPoints: [...outputs.map((path) => path.replace('dist/', '').replace(/\.js$/, '.ts')), 'cli/start.ts'],
  outdir: 'dist',
  outbase: '.',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  target: 'es2023',
  logOverride: { 'ignored-bare-import': 'silent' },
  plugins: [coreByCondition, codecInOneChunk],
});
emitDeclarations('tsconfig.build.json');
