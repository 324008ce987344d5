// Most of these would work for minutes, so a test ends in time only if the signal or the limit holds.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { expect, test } from 'vitest';
import { CLI, workspace } from '../support/cli.ts';

const TIMEOUT_MS = 60_000;

test.each([
  ['info peg:n=300000,m=150000', 'SIGINT'],
  ['export peg:n=300000,m=150000 --out h.alist', 'SIGTERM'],
  ['encoders peg:n=300000,m=150000', 'SIGHUP'],
])('%s shows progress, and ends at %s', { timeout: TIMEOUT_MS }, async (command, signal) => {
  const { folder, list } = workspace();
  const child = spawn(process.execPath, [CLI, ...command.split(' ')], { cwd: folder });
  expect(String(await once(child.stderr, 'data'))).toMatch(/^working: \d+ s/);
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([128 + constants.signals[signal], null]);
  expect(list()).toEqual([]);
});

test('a command that is stuck on a full pipe ends at a signal', { timeout: TIMEOUT_MS }, async () => {
  const child = spawn(process.execPath, [CLI, 'encode', '/dev/zero', '-']);
  await once(child.stdout, 'readable');
  child.kill('SIGTERM');
  const [code, signal] = await once(child, 'exit');
  expect(code ?? 128 + constants.signals[signal]).toBe(143);
});

const SLOW_DECODER = '--channel bsc --at 0.02 --decoder sum-product --iterations 65535';

test.each([
  [`simulate flash-4k ${SLOW_DECODER} --time 1s`, { points: [{ frames: 0 }] }],
  [`floor flash-4k ${SLOW_DECODER} --seconds 2`, { complete: false }],
  ['info flash-4k --distance --seconds 0.2', { distance: { exact: false } }],
  ['design relocate flash-4k --seconds 1', { n: 3 * 37_120, k: 3 * 33_024 }],
  ['design --page 2048+128 --seconds 2', { complete: false }],
  ['quantum info surface:d=151', { n: 151 ** 2, k: 1 }],
])('%s ends', { timeout: TIMEOUT_MS }, async (command, expected) => {
  const child = spawn(process.execPath, [CLI, ...command.split(' '), '--json'], {
    cwd: workspace().folder,
    env: { ...process.env, XDG_CACHE_HOME: workspace().folder },
    timeout: TIMEOUT_MS,
  });
  const [stdout, stderr] = await Promise.all([child.stdout.toArray(), child.stderr.toArray()]);
  expect(stdout.join(''), stderr.join('')).not.toBe('');
  expect(JSON.parse(stdout.join(''))).toMatchObject(expected);
});
