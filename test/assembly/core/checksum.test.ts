import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countDifferingBits } from '../../../src/algebra/bits.ts';
import { Random } from '../../../src/algebra/random.ts';
import { Code } from '../../../src/code/code.ts';
import { createCodec } from '../../../src/codec/codec.ts';
import * as reference from '../../reference/checksum.ts';
import { guarded, runs, seeds } from '../../support/arbitraries.ts';

const lengths = fc.oneof(fc.nat(70), fc.nat(20_000), fc.constantFrom(8191, 8192, 8193, 16384));

describe.each([true, false])('simd %s', async (simd) => {
  const codec = await createCodec(Code.fromRows(2, [[0, 1]]), { simd });

  test('CRC-32C gives the standard check value and the vectors of RFC 3720, B.4', () => {
    expect(codec.crc32c(new TextEncoder().encode('123456789'))).toBe(0xe3069283);
    expect(codec.crc32c(new Uint8Array(32))).toBe(0x8a9136aa);
    expect(codec.crc32c(new Uint8Array(32).fill(0xff))).toBe(0x62a8ab43);
    expect(codec.crc32c(Uint8Array.from({ length: 32 }, (_, i) => i))).toBe(0x46dd794e);
  });

  test('CRC-32C equals the reference, whole or continued', () => {
    fc.assert(
      fc.property(seeds, lengths, (seed, length) => {
        const bytes = new Random(seed).bytes(length);
        const cut = seed % (length + 1);
        expect(codec.crc32c(bytes)).toBe(reference.crc32c(bytes));
        expect(codec.crc32c(bytes.subarray(cut), codec.crc32c(bytes.subarray(0, cut)))).toBe(
          reference.crc32c(bytes),
        );
      }),
      runs(60),
    );
  });

  test('the scrambler equals the reference', () => {
    // The constant is the seed whose first register would hash to zero.
    const allSeeds = fc.oneof(seeds, fc.constantFrom(0, 2 ** 32 - 1, 2 ** 32 - 0x9e3779b9));
    fc.assert(
      fc.property(allSeeds, lengths, (seed, length) => {
        const bytes = new Random(seed).bytes(length);
        const { view, isIntact } = guarded(length);
        view.set(bytes);
        codec.scramble(view, seed);
        expect(Buffer.compare(view, reference.scramble(bytes, seed))).toBe(0);
        expect(isIntact()).toBe(true);
      }),
      runs(60),
    );
  });

  test('neighbouring seeds give balanced, unrelated streams', () => {
    const [zeros, first, second] = [0, 1, 2].map(() => new Uint8Array(4096));
    codec.scramble(first, 7);
    codec.scramble(second, 8);
    // 32768 fair bits: mean 16384, deviation 90.5.
    expect(Math.abs(countDifferingBits(first, zeros) - 16384)).toBeLessThan(400);
    expect(Math.abs(countDifferingBits(first, second) - 16384)).toBeLessThan(400);
  });
});
