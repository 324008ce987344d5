// Builds dist/: JavaScript for every entry of package.json, and the type declarations.
// Bundled, because Node takes longer to load the codec's fifty modules than the codec takes to start.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { emitDeclarations } from './emit-declarations.js';

const { exports, imports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const targetsOf = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targetsOf));
const outputs = targetsOf([exports, imports, bin]).filter((path) => path.endsWith('.js'));

/** The sources import the embedded core directly, so they run unbuilt. In dist/, a condition chooses. */
const coreByCondition = {
  name: 'core-by-condition',
  setup({ onResolve }) {
    onResolve({ filter: /\/core-modules\.ts$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: '#core-modules', external: true },
    );
    // Relative to dist/src/wasm/, since not every bundler lets a package import itself by name.
    onResolve({ filter: /^flash-ldpc\/.*\.wasm$/ }, ({ path }) => ({
      path: path.replace('flash-ldpc', '../../wasm'),
      external: true,
    }));
  },
};

await build({
  entryPoints: [...outputs.map((path) => path.replace('dist/', '').replace(/\.js$/, '.ts')), 'cli/start.ts'],
  outdir: 'dist',
  outbase: '.',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'es2023',
  plugins: [coreByCondition],
  logLevel: 'warning',
});
emitDeclarations('tsconfig.build.json');
