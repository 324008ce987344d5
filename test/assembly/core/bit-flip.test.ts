import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Code } from '../../../src/code/code.ts';
import { createCodec } from '../../../src/codec/codec.ts';
import { gradientFlip, lookupCopiesOf, thresholdFlip } from '../../reference/bit-flip.ts';
import { pack, unpack } from '../../reference/linear.ts';
import { codeCases, runs, seeds, withDirtyTail } from '../../support/arbitraries.ts';

const iterations = fc.integer({ min: 1, max: 12 });
const forms = [
  ['threshold', thresholdFlip, fc.record({ iterations })],
  [
    'gradient',
    gradientFlip,
    fc.record({
      iterations,
      probability: fc.constantFrom(1, 0.9, 0.3),
      momentum: fc.array(fc.nat(6), { maxLength: 4 }),
      seed: seeds,
    }),
  ],
];

/** The kernels see circulants from size 8, with the columns that shortening took from the first. */
function shapeOf(rows, code) {
  const lookupCopies = lookupCopiesOf(rows, code);
  if (code.circulantSize < 8) return { lookupCopies };
  const whole = Code.of({ ...code.circulants, skippedColumns: 0 });
  return { lookupCopies, whole: { n: whole.n, rows: rows.map((_, row) => [...whole.row(row)]) } };
}

describe.each([true, false])('simd %s', (simd) => {
  test.each(forms)('%s flipping equals the reference', async (form, reference, settings) => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(codeCases, settings, async ({ n, rows, punctured, code, random }, options) => {
        const codec = await createCodec(code, { simd, bitFlip: { form, ...options } });
        for (const errorRate of [0.5, 0.002, 0.03]) {
          const sent = unpack(codec.encode(random.bytes(codec.dataBytes)), n);
          const read = sent.map((bit) => bit ^ Number(random.uniform() < errorRate));
          const expected = reference(rows, read, options, shapeOf(rows, code));
          const result = codec.decodeBitFlip(withDirtyTail(pack(read), n));
          expect(codec.decodedWord()).toEqual(pack(expected.bits));
          expect(result).toMatchObject({
            ok: expected.ok,
            iterations: expected.iterations,
            corrected: read.filter((bit, i) => bit !== expected.bits[i] && !punctured.includes(i)).length,
          });
          outcomes.add(expected.ok ? Math.min(expected.iterations, 2) : 'failed');
        }
      }),
      runs(150),
    );
    expect(outcomes).toEqual(new Set([0, 1, 2, 'failed']));
  });
});
