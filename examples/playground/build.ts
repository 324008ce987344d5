import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** The static files, by name. They refer to each other by relative addresses, so they work from any folder. */
export type Site = ReadonlyMap<string, Uint8Array>;

export async function buildSite(): Promise<Site> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
    entryPoints: ['index.html', 'style.css', 'page/main.ts', 'workers/open.ts', 'workers/store.ts'],
    entryNames: '[name]',
    loader: { '.html': 'copy' },
    outdir: 'site',
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    logLevel: 'warning',
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}
