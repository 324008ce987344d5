// Checks the example check-node unit against the core's vectors, and that the bench can fail.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileBench, installIcarus } from './icarus.ts';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const SMALL = 'qc:z=11,rows=4,cols=12,weight=2/3/4';
const LAYER_TESTED = 'qc:z=64,rows=4,cols=10,shorten=5,puncture=3';
/** Its name tries to end the header's comment. Its rows have weights from 1 to 5. */
const UNSTRUCTURED = 'h `x\nendmodule é\\.txt';
const UNSTRUCTURED_MATRIX =
  '1 1 0 1 1 0 0 1\n0 1 1 0 0 1 0 0\n1 0 1 0 0 0 1 1\n0 0 0 0 1 0 0 0\n0 0 0 1 0 1 0 0\n';
const NOISY = '--channel awgn --at 0,4 --frames 1 --iterations 4';
const FORMS = { normalized: '--scale 0.8125', offset: '--offset 1' };

installIcarus();
const root = mkdtempSync(join(tmpdir(), 'flash-ldpc-rtl-'));
const folder = join(root, 'vectors');

/** Returns a function that runs the bench again, and what the vectors hold. */
function expectPass(title, code, flags) {
  execFileSync(process.execPath, [CLI, 'vectors', code, '--out', folder, ...flags.split(' ')], { cwd: root });
  const vectors = JSON.parse(readFileSync(join(folder, 'vectors.json'), 'utf8'));
  const posteriors = vectors.frames.flatMap((frame) => frame.posteriors.flat());
  const runBench = compileBench(folder);
  const { status, stdout } = runBench();
  console.log(`${title}: ${stdout.trim()}`);
  assert.equal(status, 0);
  assert.match(stdout, new RegExp(`^PASS: .* ${posteriors.length} posteriors`));
  return { runBench, vectors, posteriors };
}

function expectFailure(runBench, file, change, message) {
  const path = join(folder, file);
  const original = readFileSync(path, 'utf8');
  writeFileSync(path, change(original));
  const { status, stdout } = runBench();
  writeFileSync(path, original);
  console.log(`changed ${file}: ${/FAIL.*/.exec(stdout)?.[0]}`);
  assert.equal(status, 1);
  assert.ok(stdout.includes(message), stdout);
}

const flipLowBit = (address) => (text) => {
  const [comment, ...words] = text.split('\n');
  words[address] = (Number.parseInt(words[address], 16) ^ 1).toString(16);
  return [comment, ...words].join('\n');
};

try {
  for (const bits of [3, 6, 8]) {
    for (const [form, constant] of Object.entries(FORMS)) {
      const flags = `${NOISY} --no-early-stop --message-bits ${bits} ${constant}`;
      expectPass(`${bits} bits, ${form}`, SMALL, flags);
      const { posteriors } = expectPass(`${bits} bits, ${form}, strong`, SMALL, `${flags} --llr-level 100`);
      assert.ok(posteriors.includes(127) && posteriors.includes(-128), 'both ends must saturate');
    }
  }
  writeFileSync(join(root, UNSTRUCTURED), UNSTRUCTURED_MATRIX);
  expectPass('unstructured', UNSTRUCTURED, `${NOISY} --no-early-stop --message-bits 8 --scale 1`);
  expectPass('no errors', SMALL, '--channel bsc --at 0');

  const { runBench, vectors, posteriors } = expectPass('early stop, shortened', LAYER_TESTED, NOISY);
  const { n } = vectors.code;
  const last = posteriors.length - 1;
  expectFailure(runBench, 'posteriors.hex', flipLowBit(5 * n + 7), 'frame 0, iteration 2, layer 1, bit 7:');
  expectFailure(runBench, 'posteriors.hex', flipLowBit(last), `bit ${n - 1}:`);
  expectFailure(runBench, 'decoded.hex', flipLowBit(n + 3), 'frame 1: decision 3 differs');
  expectFailure(runBench, 'outcomes.hex', flipLowBit(0), 'frame 0: ok differs');
  expectFailure(runBench, 'llrs.hex', () => '', 'missing or incomplete');
} finally {
  rmSync(root, { recursive: true, force: true });
}
