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
