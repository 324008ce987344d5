// Installs the package as its users do, and the tools that are too heavy for every `npm install`.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const TIMEOUT_MS = 600_000;
const QUIET = {
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Returns what the program printed. If it is missing or fails, throws with all it said. */
export function run(cwd, program, ...args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...QUIET },
    timeout: TIMEOUT_MS,
  });
  if (status === 0) return stdout;
  throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `\n${stdout}${stderr}`}`);
}

/** Builds and packs the checkout into `folder`, and returns the tarball's path. */
export function packInto(folder) {
  const [{ filename }] = JSON.parse(run(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder));
  return join(folder, filename);
}

/** Makes `folder` a new project that depends on `specifiers`. */
export function createProject(folder, ...specifiers) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run(folder, 'npm', 'install', '--prefer-offline', ...specifiers);
  return folder;
}

/** Returns a folder with these packages, which later runs reuse. */
export function installTools(name, specifiers) {
  const folder = join(ROOT, 'node_modules/.cache', `flash-ldpc-${name}`);
  const stamp = join(folder, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === specifiers.join()) return folder;
  console.error(`Installing ${specifiers.join(', ')}...`);
  rmSync(folder, { recursive: true, force: true });
  createProject(folder, ...specifiers);
  writeFileSync(stamp, specifiers.join());
  return folder;
}

export const toolIn = (folder, name) => join(folder, 'node_modules/.bin', name);
