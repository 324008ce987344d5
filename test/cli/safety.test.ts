import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { claimInput, claimOutput } from '../../cli/io/claims.ts';
import { Random } from '../../src/algebra/random.ts';
import { caseFile } from '../support/cases.ts';
import { CLI, workspace } from '../support/cli.ts';
import { golden } from '../support/golden.ts';

test.each([
  ['export h.alist:shorten=1 --out h.alist', 'h.alist'],
  ['encode file hard-link --code h.alist', 'h.alist'],
  ['roundtrip file --device device.json --out soft-link', 'device.json'],
  ['roundtrip file --device device.json --out device.csv', 'device.csv'],
  ['design relocate h.alist --copies 3 --out h.alist', 'h.alist'],
])('%s leaves its input', (command, input) => {
  const { write, read, path, list, expectBadInput } = workspace();
  write('file', 'data');
  write('h.alist', golden('code.alist'));
  for (const name of ['device.json', 'device.csv']) write(name, golden(name));
  linkSync(path('h.alist'), path('hard-link'));
  symlinkSync('device.json', path('soft-link'));
  const before = [read(input), list()];
  expectBadInput(command, /it is also the input/);
  expect([read(input), list()]).toEqual(before);
});

test('file ids that differ only beyond 2^53 are different files', () => {
  const file = (ino) => ({ dev: 1n, ino, isCharacterDevice: () => false, isSocket: () => false });
  claimInput(file(2n ** 60n));
  claimOutput('neighbour', file(2n ** 60n + 1n));
  expect(() => claimOutput('same', file(2n ** 60n))).toThrow('also the input');
});

test('a command says what it assumed about a file, and its keys overrule that', () => {
  const { write, run } = workspace();
  write('table', caseFile('shifts-z-first.txt'));
  const [guessed, told] = ['table', 'table:z=9,shorten=4'].map((name) => run(`info ${name} --json`));
  expect([JSON.parse(guessed.stdout).n, JSON.parse(told.stdout).n, told.stderr]).toEqual([42, 50, '']);
  expect(guessed.stderr).toMatch(/^table: assumed .*7.*; overrule with FILE:z=/);
});

test('encode ends quietly when the reader of its pipe leaves', async () => {
  const { write, folder } = workspace();
  write('file', new Uint8Array(2 ** 22));
  const child = spawn(process.execPath, [CLI, 'encode', 'file', '-'], { cwd: folder });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, exit] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect([stderr.join(''), exit]).toEqual(['', [0, null]]);
});

test.each([
  ['is it an image', (space) => space.write('image', new Random(1).bytes(2 ** 20))],
  [
    'was it written with --code flash-4k',
    (space) => space.run('encode - image --code flash-2k', new Uint8Array(2 ** 20)),
  ],
])('decode asks "%s" before its input has ended', async (question, prepare) => {
  const space = workspace();
  prepare(space);
  const child = spawn(process.execPath, [CLI, 'decode', '-', 'out'], { cwd: space.folder });
  child.stdin.on('error', () => undefined).write(space.read('image'));
  let stderr = '';
  for await (const text of child.stderr) {
    stderr += text;
    if (stderr.includes('readable so far')) break;
  }
  child.kill();
  await once(child, 'exit');
  expect(stderr).toContain(question);
});
