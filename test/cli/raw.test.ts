import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { unpack } from '../reference/linear.ts';
import { workspace } from '../support/cli.ts';

const RAW = '--raw --code flash-1k';
const data = Buffer.from(new Random(1).bytes(2 * 1056));
let words: Buffer;

/** A folder whose `read` has two codewords with three wrong bits. */
function withCapture() {
  const space = workspace();
  words ??= space.run(`encode - - ${RAW}`, data).bytes;
  const capture = words.map((byte, at) => (at % 1000 === 0 ? byte ^ 4 : byte));
  space.write('read', capture);
  return { ...space, capture };
}

test('a pipe of codewords gives their data, each outcome and the caveat', () => {
  const { run, read, capture } = withCapture();
  expect(words.subarray(1160, 1160 + 1056)).toEqual(data.subarray(1056));
  const { status, bytes, stderr } = run(`decode - - ${RAW} --read read --read read --list list.csv`, capture);
  expect({ status, bytes }).toEqual({ status: 0, bytes: data });
  expect(stderr).toMatch(/frame 1 +ok, 1 bits.*RBER +1.62e-4.*without a CRC/s);
  expect(`${read('list.csv')}`).toMatch(/^frame,outcome,corrected,iterations,rber\n0,ok,2,.*\n1,ok,1,.*\n$/);
});

test('a mistake gets its hint, and the failed output does not replace a file', () => {
  const { json, write, read, capture } = withCapture();
  write(
    'llrs',
    Float32Array.from(unpack(capture, 8 * capture.length), (bit) => 2 * bit - 1),
  );
  write('out', 'old');
  expect(json(`decode llrs out ${RAW} --llrs float32`, 1)).toMatchObject({
    failed: 2,
    hint: 'the first frames decode with --invert (the sign of the LLRs)',
    out: expect.stringMatching(/out\.partial$/),
  });
  expect(`${read('out')}`).toBe('old');
});

test('input that passes only as all zeros or all ones is pointed out', () => {
  const { json, write } = workspace();
  write('text', '1'.repeat(56));
  expect(json('decode text out --raw --llrs int8 --code array:p=7,rows=3,cols=4')).toMatchObject({
    hint: expect.stringMatching(/no LLR is negative/),
    caveat: expect.stringMatching(/all ones is a codeword/),
  });
});

test('a cut-off page exits 1 with its whole frames', () => {
  const { run, capture } = withCapture();
  const { status, bytes, stderr } = run(`decode - - ${RAW} --page 2048+400`, capture.subarray(0, 1200));
  expect({ status, bytes }).toEqual({ status: 1, bytes: data.subarray(0, 1056) });
  expect(stderr).toMatch(/the last 9,600 bits make no whole page/);
});

test.each([
  ['decode read out --code flash-1k', /not a flash-ldpc image; for bare codewords, add --raw/],
  ['encode read out --bit-order lsb', /--bit-order needs --raw/],
  [`decode - read ${RAW} --read read`, /also the input/],
  [`decode read out ${RAW} --list ./out`, /also another output/],
])('%s is refused', (command, cause) => {
  const { expectBadInput, list, read, capture } = withCapture();
  expectBadInput(command, cause);
  expect(list()).toEqual(['read']);
  expect(read('read')).toEqual(capture);
});
