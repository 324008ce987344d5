import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { createBch } from '../../src/bch/index.ts';
import { bitsOf, bytesOf, generatorOf, parityBitsOf } from '../reference/bch.ts';

const random = new Random(17);
const moduleOf = (name) =>
  new WebAssembly.Module(readFileSync(new URL(`../../dist/wasm/${name}.wasm`, import.meta.url)));

function withErrors(bits, count) {
  const wrong = new Set(random.shuffle([...bits.keys()]).slice(0, count));
  return bits.map((bit, at) => bit ^ Number(wrong.has(at)));
}

describe.each([true, false])('with simd %s', (simd) => {
  // The start of the SHA-256 of what lib/bch.c of Linux 6.12 gives, without and with its bit swap.
  test.each([
    [5, 2, undefined, 2, '416f2b4fb3e5ff37', '1462f2e42ee74d84'],
    [8, 4, undefined, 20, '2964aefc3b2f6cc1', '359c89e1576d21c6'],
    [13, 4, undefined, 512, 'bd11dd3c03879aaa', 'fe51e292dcc63f44'],
    [13, 8, undefined, 512, '4b16f6ca56389841', '95819d8a697a7f04'],
    [13, 10, 0x25af, 515, '13ba441372b1260b', '2310955058591329'],
    [14, 40, undefined, 1024, '6314f83dcc07a102', '63060443ba4d9ab4'],
    [14, 24, 0x4443, 1024, '83d2f728d2c15b8e', 'f8c3a4a33bc48357'],
    [15, 256, undefined, 2048, '382bea016a03d4dd', '553dd327de6c4fd1'],
    [10, 40, undefined, 64, 'bfb8fda039cc41a6', 'e198a29da154bc2c'],
  ])('m = %i, t = %i has the parity of Linux', async (m, t, polynomial, length, ...hashes) => {
    const data = Uint8Array.from({ length }, (_, i) => (i * i + 7 * i + 3) >> 1);
    for (const swapBits of [false, true]) {
      const parity = (await createBch({ m, t, polynomial, swapBits, simd })).encode(data);
      expect(createHash('sha256').update(parity).digest('hex').slice(0, 16)).toBe(hashes[Number(swapBits)]);
    }
  });

  test.each([
    [5, 3, 0x25, 16],
    [6, 5, 0x6d, 1],
    [8, 18, 0x11d, 131],
    [12, 9, 0x1053, 135],
    [13, 8, 0x201b, 4099],
    [14, 40, 0x4443, 8197],
    [16, 12, 0x1100b, 65343],
    [16, 256, 0x1002d, 3001],
  ])(
    'm = %i, t = %i encodes as a shift register does, and corrects t',
    async (m, t, polynomial, dataBits) => {
      const swapBits = m % 2 === 0;
      const flip = swapBits ? 7 : 0;
      const bch = await createBch({ m, t, polynomial, dataBits, swapBits, simd });
      const message = Array.from({ length: dataBits }, () => random.below(2));
      const parity = parityBitsOf(message, generatorOf(polynomial, t));
      const data = bytesOf(message, flip);
      expect(bch.encode(data)).toEqual(bytesOf(parity, flip, bch.parityBytes));
      for (const corrected of [0, 1, 2, 3, t - 1, t]) {
        const read = withErrors([...message, ...parity], corrected);
        const result = bch.decode(
          bytesOf(read.slice(0, dataBits), flip),
          bytesOf(read.slice(dataBits), flip, bch.parityBytes),
        );
        expect({ ...result, data: result.data.toHex() }).toEqual({ ok: true, corrected, data: data.toHex() });
      }
    },
  );

  test('one codec takes data of every length', async () => {
    const bch = await createBch({ m: 13, t: 8, simd });
    const generator = generatorOf(0x201b, 8);
    for (let length = 50; length >= 0; length--) {
      const data = random.bytes(length);
      expect(bch.encode(data)).toEqual(bytesOf(parityBitsOf(bitsOf(data), generator)));
    }
  });

  test('a word decodes exactly if a codeword lies within t errors', async () => {
    const bch = await createBch({ m: 5, t: 3, dataBits: 8, simd });
    const generator = generatorOf(0x25, 3);
    const codewords = Array.from({ length: 256 }, (_, byte) => bitsOf([byte])).map((bits) => [
      ...bits,
      ...parityBitsOf(bits, generator),
    ]);
    const outcomes = new Set();
    for (let trial = 0; trial < 600; trial++) {
      const read = withErrors(codewords[trial & 255], 3 + (trial % 4));
      const distances = codewords.map((word) => word.filter((bit, at) => bit !== read[at]).length);
      const nearest = distances.findIndex((distance) => distance <= 3);
      const data = bytesOf(read.slice(0, 8));
      expect(bch.decode(data, bytesOf(read.slice(8)))).toEqual(
        nearest < 0
          ? { ok: false, data, corrected: 0 }
          : { ok: true, data: Uint8Array.of(nearest), corrected: distances[nearest] },
      );
      outcomes.add(nearest < 0 ? 'failed' : nearest === (trial & 255) ? 'right' : 'miscorrected');
    }
    expect(outcomes.size).toBe(3);
  });
});

test('decoding leaves its input alone, unless that is also its output', async () => {
  const bch = await createBch({ m: 13, t: 4 });
  const data = random.bytes(512);
  const parity = bch.encode(data);
  const read = data.with(9, data[9] ^ 0x81);
  const result = bch.decode(read, parity);
  expect(read[9]).toBe(data[9] ^ 0x81);
  expect(bch.decode(data, parity, result)).toBe(result);
  expect(result).toEqual({ ok: true, data, corrected: 0 });
  expect(bch.decode(read, parity, read).corrected).toBe(2);
  expect(read).toEqual(data);
});

test.each([
  ['bch', true],
  ['bch-scalar', false],
])('%s has no imports, and runs when passed in', async (name, simd) => {
  expect(WebAssembly.Module.imports(moduleOf(name))).toEqual([]);
  expect((await createBch({ m: 13, t: 4, wasm: moduleOf(name) })).simd).toBe(simd);
});

test.each([
  [{ m: 17, t: 4 }, /m must be .* 5 to 16/],
  [{ m: 5, t: 16 }, /t for m = 5/],
  [{ m: 8, t: 2, polynomial: 0x11b }, /primitive/],
  [{ m: 8, t: 2, dataBits: 240 }, /dataBits for m = 8 and t = 2/],
  [{ m: 8, t: 2, swap: true }, /swap/],
  [{ m: 8, t: 2, wasm: moduleOf('core') }, /not the BCH module/],
])('the options %o are refused', (options, message) => expect(createBch(options)).rejects.toThrow(message));

test('data and parity of the wrong length are refused', async () => {
  const bch = await createBch({ m: 13, t: 8 });
  expect(() => bch.encode(new Uint8Array(1011))).toThrow(/at most 1010 bytes/);
  expect(() => bch.decode(new Uint8Array(512), new Uint8Array(14))).toThrow(/parity must have length 13/);
});
