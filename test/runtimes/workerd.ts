import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { run } from '../package/install.ts';

/** Bundles as Wrangler does, and runs the worker's test handler, which needs no socket. No Node compatibility. */
export async function runInWorkerd(project, workerd) {
  const outdir = join(project, 'workerd');
  await build({
    entryPoints: [join(project, 'worker.js')],
    outdir,
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
  });
  const modules = [
    '(name = "worker.js", esModule = embed "worker.js")',
    ...readdirSync(outdir)
      .filter((name) => name.endsWith('.wasm'))
      .map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  writeFileSync(
    join(outdir, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "conformance", worker = (modules = [${modules.join(', ')}], compatibilityDate = "2025-01-01")),
    ]);`,
  );
  return run(outdir, workerd, 'test', 'config.capnp');
}
