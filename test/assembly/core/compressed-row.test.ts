// The SIMD build keeps every message whole, and min-sum.test.ts ties it to the reference.
import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { Code } from '../../../src/code/code.ts';
import { resolveBitFlip, resolveMinSum } from '../../../src/codec/options.ts';
import { Core } from '../../../src/wasm/core.ts';
import { compileScalarCore, compileSimdCore } from '../../../src/wasm/core-modules.ts';

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Around each size at which a row's record changes shape. */
const DEGREES = [0, 1, 2, 7, 8, 9, 255, 256, 257, 300];
const COLUMNS = 310;

async function posteriorsByLayer(compile, code, llrs) {
  const core = new Core(await compile(), code, resolveMinSum({ llrGain: 1 }), resolveBitFlip());
  core.llrs.set(llrs);
  const trace = core.traceMinSum(DEGREES.length);
  return range(1 + 3 * DEGREES.length).map(() => Buffer.from(trace.next().value).toString('hex'));
}

test.each([1, 8])('compressed messages give the same posteriors, with circulants of %i', async (size) => {
  const random = new Random(size);
  const table = DEGREES.map((degree) =>
    range(COLUMNS).map((column) => (column < COLUMNS - degree ? -1 : random.below(size))),
  );
  const code = Code.fromShifts(size, table);
  // The weakest bits come last, where their position in a long row does not fit in a byte.
  const magnitudeOf = (bit) => (bit < code.n - 30 * size ? 80 : 10) + random.below(40);
  const llrs = range(code.n).map((bit) => magnitudeOf(bit) * (1 - 2 * random.below(2)));
  const expected = await posteriorsByLayer(compileSimdCore, code, llrs);
  expect(new Set(expected).size).toBeGreaterThan(DEGREES.length);
  expect(await posteriorsByLayer(compileScalarCore, code, llrs)).toEqual(expected);
});
