// `npm run test:runtimes`: the conformance script in every runtime, against the packed package.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createProject, installTools, packInto, ROOT, run, toolIn } from '../package/install.ts';
import { findChromium, runInChromium } from './chromium.ts';
import { createVectors } from './vectors.ts';
import { runInWorkerd } from './workerd.ts';

const tools = installTools('runtimes', ['deno@2.9.6', 'bun@1.5.0', 'workerd@1.20261211.1', 'vite@8.4.4']);
const project = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));

const RUNTIMES = {
  Node: { find: () => process.execPath, start: (node) => run(project, node, 'script.js') },
  Deno: {
    find: () => toolIn(tools, 'deno'),
    start: (deno) => run(project, deno, 'run', '--no-prompt', '--cached-only', 'script.js'),
  },
  Bun: { find: () => toolIn(tools, 'bun'), start: (bun) => run(project, bun, '--no-install', 'script.js') },
  workerd: { find: () => toolIn(tools, 'workerd'), start: (workerd) => runInWorkerd(project, workerd) },
  Chromium: { find: findChromium, start: (chromium) => runInChromium(project, tools, chromium) },
};

try {
  createProject(project, packInto(project));
  cpSync(join(ROOT, 'test/runtimes/app'), project, { recursive: true });
  writeFileSync(join(project, 'vectors.js'), `export default ${JSON.stringify(createVectors())};`);

  for (const [name, { find, start }] of Object.entries(RUNTIMES)) {
    try {
      const program = find();
      const [version] = run(project, program, '--version').match(/\d[\d.-]+/);
      const verdict = (await start(program)).trim();
      if (!/^[1-9]\d* checks passed$/.test(verdict)) throw new Error(verdict || 'the script printed nothing');
      console.log(`${name.padEnd(10)}${version.padEnd(16)}${verdict}`);
    } catch (error) {
      console.log(`${name.padEnd(10)}FAILED: ${error.message}`);
      process.exitCode = 1;
    }
  }
} finally {
  rmSync(project, { recursive: true, force: true });
}
