import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.ts';

const run = (name) =>
  execFileSync(process.execPath, [join(ROOT, 'examples', name)], {
    encoding: 'utf8',
    env: { NO_COLOR: '1' },
  });

test("the README's example runs against the built package", () => {
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(
    readFileSync(join(ROOT, 'examples/codec.js'), 'utf8'),
  );
  expect(run('codec.js')).toBe('true 116 Hello, flash\n');
});

test('streams.js gets its file back', () => {
  expect(run('streams.js')).toBe('325 bits corrected in 7 codewords\nintact: true\n');
});

test('soft-decoding.js succeeds only with soft input', () => {
  expect(run('soft-decoding.js')).toBe('(1536, 1152) code, 119 wrong bits\nhard: false\nsoft: true\n');
});

test('simulation.js straddles the waterfall', () => {
  expect(run('simulation.js')).toBe(
    'raw error rate 0.005: 0 of 32 frames lost\nraw error rate 0.014: 32 of 32 frames lost\n',
  );
});

test('drive.js serves every request', () => {
  const output = run('drive.js');
  expect(output).toMatch(/^\d+ reads, \d+ writes, 0 uncorrectable, 0 wrong\nmean read: [1-9]\d* micro/);
  const [reads, writes] = output.match(/\d+/g).map(Number);
  expect(reads + writes).toBe(100);
});

test('rewriting.js outlasts its guarantee in noisy cells, and keeps the last record', () => {
  const output = run('rewriting.js');
  const writes = [...output.matchAll(/^write \d+: (\d+) cells missed their level, intact: true$/gm)];
  expect(output).toMatch(/^\d+ cells, 6 writes guaranteed/);
  expect(writes.length).toBeGreaterThanOrEqual(6);
  expect(writes.some(([, missed]) => missed > 0)).toBe(true);
  expect(output).not.toContain('false');
  expect(output).toMatch(/the next is refused, and the last is still intact: true\n$/);
});

test('my-port.js corrects what its stuck byte gets wrong', () => {
  // One codeword in four holds the byte, and half of its scrambled bits are zeros: 64 / 4 × 4 = 64 ± 6.
  const [, corrected] = /^intact: true, (\d+) bits corrected\n$/.exec(run('my-port.js'));
  expect(Math.abs(corrected - 64)).toBeLessThan(24);
});
