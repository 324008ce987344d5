// Builds dist/: JavaScript for every entry of package.json, and the type declarations.
// Bundled, because Node takes longer to load the codec's fifty modules than the codec takes to start.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';

const { exports, imports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const outputs = [
  ...Object.values(exports).flatMap((entry) => entry.default ?? []),
  ...Object.values({ ...imports, ...bin }),
];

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
  logLevel: 'warning',
});
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
});
