import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { createCodec } from '../../../src/codec/codec.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import { withLastResort } from '../../reference/last-resort.ts';
import { pack, unpack } from '../../reference/linear.ts';
import { clamp, conditionLlrs, minSum } from '../../reference/min-sum.ts';
import { codeCases, guarded, runs, withDirtyTail } from '../../support/arbitraries.ts';

const settings = fc.record({
  iterations: fc.integer({ min: 1, max: 6 }),
  earlyStop: fc.constantFrom(true, true, false),
  scale: fc.constantFrom(0.75, 0.75, 1, 0.5, 0.825, 1 / 256),
  offset: fc.constantFrom(0, 0, 1, 3),
  messageBits: fc.integer({ min: 3, max: 8 }),
  llrLevel: fc.constantFrom(3, 8, 20, 127),
  llrGain: fc.constantFrom('auto', 'auto', 1, 1, 0.3, 2.5, 127),
  lastResort: fc.constantFrom(0, 0, 0, 1, 3),
});

/** Per layer for circulants from 64 whose shifts within a block lie 32 or more apart; else per iteration. */
function rowsPerTest({ code, n, rows }) {
  const size = code.circulantSize;
  const skipped = (size - (n % size)) % size;
  const areClose = (a, b) =>
    Math.floor((a + skipped) / size) === Math.floor((b + skipped) / size) &&
    Math.min(b - a, size - b + a) < 32;
  const hasCloseOnes = rows.some((row) => row.some((a) => row.some((b) => a < b && areClose(a, b))));
  return size >= 64 && !hasCloseOnes ? size : rows.length;
}

function decodeSoftly(given, llrs, options) {
  return withLastResort(minSum(given.rows, llrs, options, rowsPerTest(given)), given, llrs, options);
}

/** Frames from clean to hopeless, and from faint to saturated. */
function noisyLlrs(codec, random) {
  const bits = unpack(codec.encode(random.bytes(codec.dataBytes)), codec.code.n);
  const extremes = [-128, -127, -1, 0, 1, 127];
  const amplitude = [1, 8, 40, 200][random.below(4)];
  const noise = [0, 0.35, 0.5, 1.5][random.below(4)];
  const extremeShare = [0, 0, 0.01, 1][random.below(4)];
  return Int8Array.from(bits, (bit) =>
    random.uniform() < extremeShare
      ? extremes[random.below(extremes.length)]
      : Math.max(-128, Math.min(127, Math.round(amplitude * (1 - 2 * bit + noise * random.gaussian())))),
  );
}

function expectSame(codec, result, expected, read, punctured) {
  expect(codec.decodedWord()).toEqual(pack(expected.bits));
  expect(result).toMatchObject({
    ok: expected.ok,
    iterations: expected.iterations,
    corrected: read.filter((bit, i) => bit !== expected.bits[i] && !punctured.includes(i)).length,
    data: pack(Array.from(codec.code.informationPositions, (position) => expected.bits[position])),
  });
}

describe.each([true, false])('simd %s', (simd) => {
  test('decodeSoft equals the reference', async () => {
    const outcomes = new Set();
    await fc.assert(
      fc.asyncProperty(codeCases, settings, async (given, options) => {
        const { punctured, code, random } = given;
        const codec = await createCodec(code, { ...options, simd });
        for (let frame = 0; frame < 3; frame++) {
          const llrs = noisyLlrs(codec, random);
          const expected = decodeSoftly(given, conditionLlrs(llrs, punctured, options), options);
          const out = guarded(codec.dataBytes);
          const read = Array.from(llrs, (llr) => (llr < 0 ? 1 : 0));
          expectSame(codec, codec.decodeSoft(llrs, out.view), expected, read, punctured);
          expect(out.isIntact()).toBe(true);
          outcomes.add(expected.ok ? Math.min(expected.iterations, 2) : 'failed');
        }
      }),
      runs(150),
    );
    expect(outcomes).toEqual(new Set([0, 1, 2, 'failed']));
  });

  test('decodeHard, where it needs min-sum, equals the reference on the read as it came', async () => {
    let compared = 0;
    await fc.assert(
      fc.asyncProperty(codeCases, settings, async (given, options) => {
        const { n, punctured, code, random } = given;
        const codec = await createCodec(code, { ...options, simd });
        const read = Array.from(noisyLlrs(codec, random), (llr) => (llr < 0 ? 1 : 0));
        const result = codec.decodeHard(withDirtyTail(pack(read), n));
        if (result.decoder === 'syndrome' || result.decoder === 'bit-flip') return;
        const llrs = read.map((bit, i) => (punctured.includes(i) ? 0 : options.llrLevel * (1 - 2 * bit)));
        expectSame(codec, result, decodeSoftly(given, llrs, options), read, punctured);
        compared++;
      }),
      runs(80),
    );
    expect(compared).toBeGreaterThan(30);
  });

  test.each([
    ['qc:z=64,rows=4,cols=16,weight=3/4,shorten=5', 0.52],
    ['peg:n=400,m=200', 0.7],
  ])(
    'the last resort saves frames of %s at any scale, and gives up on hopeless ones, as the reference does',
    async (recipe, bearableNoise) => {
      const code = codeFromRecipe(recipe);
      const rows = Array.from({ length: code.m }, (_, row) => [...code.row(row)]);
      const options = {
        iterations: 1,
        earlyStop: true,
        scale: 0.75,
        offset: 0,
        messageBits: 6,
        llrGain: 1,
        lastResort: 200,
      };
      const codec = await createCodec(code, { ...options, simd });
      const random = new Random(1);
      const outcomes = [
        [5, bearableNoise],
        [40, bearableNoise],
        [20, 1.2],
      ].map(([amplitude, noise]) => {
        const bits = unpack(codec.encode(random.bytes(codec.dataBytes)), code.n);
        const llrs = bits.map((bit) =>
          clamp(Math.round(amplitude * (1 - 2 * bit + noise * random.gaussian())), -127, 127),
        );
        const result = codec.decodeSoft(Int8Array.from(llrs));
        const expected = decodeSoftly({ code, n: code.n, rows, punctured: [] }, llrs, options);
        expectSame(
          codec,
          result,
          expected,
          llrs.map((llr) => Number(llr < 0)),
          [],
        );
        expect([result.decoder, result.iterations < 100]).toEqual(['last-resort', true]);
        return String(expected.bits) === String(bits);
      });
      expect(outcomes).toEqual([true, true, false]);
    },
  );

  test('a batch equals its frames decoded one at a time', () =>
    fc.assert(
      fc.asyncProperty(codeCases, settings, fc.nat(90), async ({ n, code, random }, options, frames) => {
        const codec = await createCodec(code, { ...options, simd });
        const llrs = new Int8Array(frames * n);
        for (let frame = 0; frame < frames; frame++) llrs.set(noisyLlrs(codec, random), frame * n);
        const untouched = llrs.slice();
        codec.decodeSoftBatch(llrs.toReversed());
        const batch = codec.decodeSoftBatch(llrs);
        const singles = Array.from({ length: frames }, (_, i) =>
          codec.decodeSoft(llrs.subarray(i * n, (i + 1) * n)),
        );
        expect([...batch.ok]).toEqual(singles.map(({ ok }) => Number(ok)));
        expect([...batch.iterations]).toEqual(singles.map(({ iterations }) => iterations));
        expect(Buffer.from(batch.data).equals(Buffer.concat(singles.map(({ data }) => data)))).toBe(true);
        expect(Buffer.from(llrs.buffer).equals(Buffer.from(untouched.buffer))).toBe(true);
      }),
      runs(simd ? 100 : 15),
    ));
});
