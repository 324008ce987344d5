import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli/main.js');

/** An empty folder for one test, and the built command line run in it. A string is split at its spaces. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const run = (command, input = undefined) => {
    const args = typeof command === 'string' ? command.split(' ') : command;
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
      cwd: folder,
      env: { ...process.env, XDG_CACHE_HOME: path('cache') },
      input,
      maxBuffer: 2 ** 28,
    });
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
  };
  return {
    folder,
    path,
    run,
    json(command, status = 0) {
      const result = run(`${command} --json`);
      expect(result.status, result.stderr).toBe(status);
      return JSON.parse(result.stdout);
    },
    expectBadInput(command, cause) {
      const { status, stdout, stderr } = run(command);
      expect(stderr).toMatch(/^flash-ldpc: [^\n]+\n$/);
      expect(stderr).toMatch(cause);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    },
    write: (name, content) => writeFileSync(path(name), content),
    read: (name) => readFileSync(path(name)),
    list: () => readdirSync(folder).sort(),
  };
}
