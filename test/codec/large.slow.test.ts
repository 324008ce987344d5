import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { appendFileSync, createReadStream } from 'node:fs';
import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code, createCodec, formatCode, parseCode } from '../../src/index.ts';
import { syndrome, unpack } from '../reference/linear.ts';
import { CLI, workspace } from '../support/cli.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

async function hashOf(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest('hex');
}

test.each([
  ['files', '$RUN encode file image && $RUN decode image back'],
  ['pipes', 'cat file | $RUN encode - - | $RUN decode - - | cat > back'],
])('1 GiB goes through encode and decode by %s in under 200 MB', async (name, script) => {
  const { folder, path, write, read } = workspace();
  const block = Buffer.from(new Random(1).bytes(2 ** 24));
  for (let index = 0; index < 64; index++) appendFileSync(path('file'), block.fill(index, 0, 100));
  write(
    'peak.cjs',
    `if (require('worker_threads').isMainThread) process.on('exit', () => require('fs').appendFileSync('peaks', process.resourceUsage().maxRSS + ' '));`,
  );
  const env = { ...process.env, RUN: `${process.execPath} -r ./peak.cjs ${CLI}` };
  execFileSync('bash', ['-o', 'pipefail', '-c', script], { cwd: folder, env, stdio: 'ignore' });
  const peaksMb = read('peaks')
    .toString()
    .trim()
    .split(' ')
    .map((kibibytes) => (1024 * kibibytes) / 1e6);
  console.log(`Peak memory by ${name}: ${peaksMb.map(Math.round).join(' and ')} MB`);
  expect(peaksMb.length).toBe(2);
  expect(Math.max(...peaksMb)).toBeLessThan(200);
  expect(await hashOf(path('back'))).toBe(await hashOf(path('file')));
});

/** `dataColumns` columns of a given weight in random rows, then a staircase if asked for. */
function randomRows(random, dataColumns, m, weight, hasStaircase) {
  const rows = Array.from({ length: m }, () => []);
  for (let column = 0; column < dataColumns; column++) {
    const chosen = new Set([column % m]);
    while (chosen.size < weight) chosen.add(random.below(m));
    for (const row of chosen) rows[row].push(column);
  }
  if (hasStaircase)
    rows.forEach((row, i) => void row.push(...(i ? [dataColumns + i - 1] : []), dataColumns + i));
  return rows;
}

const regularShifts = (random, size) =>
  Array.from({ length: 4 }, () => Array.from({ length: 40 }, () => random.below(size)));

test.each([
  ['quasi-cyclic, n = 1,024,000', () => codeFromRecipe('qc:z=8000,rows=16,cols=128')],
  [
    'regular quasi-cyclic with dependent rows, n = 1,000,000',
    (random) => Code.fromShifts(25_000, regularShifts(random, 25_000)),
  ],
  ['repeat-accumulate, n = 1,000,000', (random) => Code.fromRows(1e6, randomRows(random, 9e5, 1e5, 4, true))],
  [
    'random of rate 0.9, n = 1,000,000',
    (random) => Code.fromRows(1e6, randomRows(random, 1e6, 1e5, 3, false)),
  ],
  ['random of rate 0.5, n = 100,000', (random) => Code.fromRows(1e5, randomRows(random, 1e5, 5e4, 3, false))],
])('%s goes through an alist, encodes and corrects', async (_, build) => {
  const random = new Random(1);
  const code = parseCode(formatCode(build(random), 'alist'));
  const codec = await createCodec(code);
  const word = codec.encode(random.bytes(codec.dataBytes));
  const rows = Array.from({ length: code.m }, (_, row) => code.row(row));
  expect(syndrome(rows, unpack(word, code.n)).includes(1)).toBe(false);
  expect(codec.decodeHard(withErrors(word, code.n, code.n / 250, random)).ok).toBe(true);
  expectSameBytes(codec.decodedWord(), word);
});
