import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { Code, createCodec } from '../../src/index.ts';
import { unpack } from '../reference/linear.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const codec = await createCodec('flash-4k');
const { n } = codec.code;
const random = new Random(1);
const data = random.bytes(codec.dataBytes);
const word = codec.encode(data);

describe('decodeHard', () => {
  test.each([
    [0, 'syndrome'],
    [40, 'bit-flip'],
    [250, 'min-sum'],
  ])('corrects %i errors by %s', (errors, decoder) => {
    const result = codec.decodeHard(withErrors(word, n, errors, random));
    expect(result).toMatchObject({ ok: true, decoder, corrected: errors });
    expectSameBytes(result.data, data);
    expectSameBytes(codec.decodedWord(), word);
  });

  test('reports an uncorrectable frame as a result', () => {
    expect(codec.decodeHard(withErrors(word, n, 1500, random))).toMatchObject({
      ok: false,
      decoder: 'last-resort',
    });
  });

  test('min-sum saves the frames that bit flipping fails on', () => {
    const reads = Array.from({ length: 200 }, () => withErrors(word, n, 165, random));
    const stuck = reads.filter((read) => !codec.decodeBitFlip(read).ok);
    expect(stuck.length).toBeGreaterThan(0);
    for (const read of stuck) expect(codec.decodeHard(read)).toMatchObject({ ok: true, decoder: 'min-sum' });
  });

  test('fills a given result again, and otherwise returns data that later calls leave alone', () => {
    const first = codec.decodeHard(word);
    const second = codec.decodeHard(new Uint8Array(codec.wordBytes));
    expectSameBytes(first.data, data);
    expect(codec.decodeHard(withErrors(word, n, 5, random), second)).toBe(second);
    expect(second.corrected).toBe(5);
    expectSameBytes(second.data, data);
  });
});

test.each([1, 2, 8, 31, 64, 127, 128])('decodeSoft corrects LLRs of magnitude %i', (magnitude) => {
  const bits = unpack(withErrors(word, n, 230, random), n);
  const result = codec.decodeSoft(
    Int8Array.from(bits, (bit) => (bit ? -magnitude : Math.min(magnitude, 127))),
  );
  expect(result).toMatchObject({ ok: true, corrected: 230 });
  expectSameBytes(result.data, data);
});

test.each([
  { offset: 2 },
  { messageBits: 3 },
  { messageBits: 4 },
  { messageBits: 8 },
  { earlyStop: false, iterations: 15 },
  { bitFlip: { form: 'gradient', probability: 0.9, momentum: [4, 2, 1] } },
])('%j corrects a worn read', async (options) => {
  const configured = await createCodec('flash-4k', options);
  const read = withErrors(word, n, 180, new Random(3));
  const result = options.bitFlip ? configured.decodeBitFlip(read) : configured.decodeHard(read);
  expect(result).toMatchObject({ ok: true, corrected: 180 });
});

test('a frame with no information is not reported as decoded', async () => {
  const small = await createCodec(Code.fromRows(3, [[0, 1, 2]]));
  expect(codec.decodeSoft(new Int8Array(n)).ok).toBe(false);
  expect([...small.decodeSoftBatch(Int8Array.of(0, 0, 0, 5, 5, 0)).ok]).toEqual([0, 1]);
});

test('a batch larger than the core holds at once keeps its frames in order', async () => {
  const small = await createCodec(
    Code.fromRows(3, [
      [0, 1],
      [1, 2],
    ]),
  );
  const messages = Array.from({ length: 5000 }, () => random.below(2));
  const llrs = Int8Array.from(messages.flatMap((bit) => [-2, 12, 12].map((llr) => (bit ? -llr : llr))));
  expect([...small.decodeSoftBatch(llrs).data]).toEqual(messages.map((bit) => bit << 7));
});

describe('the core', () => {
  const moduleOf = (name) =>
    new WebAssembly.Module(readFileSync(new URL(`../../dist/wasm/${name}.wasm`, import.meta.url)));

  test.each([
    ['core', true],
    ['core-scalar', false],
  ])('%s has no imports, and runs when passed in', async (name, simd) => {
    expect(WebAssembly.Module.imports(moduleOf(name))).toEqual([]);
    const given = await createCodec('flash-4k', { wasm: moduleOf(name) });
    expect(given.simd).toBe(simd);
    expectSameBytes(given.encode(data), word);
  });

  test('keeps to its size, and its memory never grows', async () => {
    expect(readFileSync(new URL('../../dist/wasm/core.wasm', import.meta.url)).length).toBeLessThan(
      48 * 1024,
    );
    const fresh = await createCodec('flash-4k');
    const planned = fresh.memoryBytes;
    expect(planned).toBeLessThan(512 * 1024);
    fresh.decodeHard(random.bytes(fresh.wordBytes));
    fresh.decodeSoftBatch(new Int8Array(40 * n));
    fresh.crc32c(new Uint8Array(2 ** 20));
    expect(fresh.memoryBytes).toBe(planned);
  });
});

describe('misuse', () => {
  test.each([
    [() => codec.encode(new Uint8Array(4096)), RangeError, /data must have length 4128, got 4096/],
    [() => codec.encode([1, 2]), TypeError, /Uint8Array, got Array/],
    [() => codec.encode(data, new Uint8Array(5000)), RangeError, /out must have length 4640, got 5000/],
    [() => codec.decodeHard(word, 7), TypeError, /out must be of type Uint8Array, got 7/],
    [() => codec.decodeSoft(new Uint8Array(n)), TypeError, /Int8Array, got Uint8Array/],
    [() => codec.decodeSoftBatch(new Int8Array(n + 1)), RangeError, /multiple of n = 37120/],
    [() => codec.scramble(data, -1), RangeError, /seed must be from 0/],
  ])('call %# throws', (call, type, message) => {
    expect(call).toThrow(type);
    expect(call).toThrow(message);
  });

  test.each([
    ['flash-9k', {}, /one of flash-4k.*got "flash-9k"/],
    [{}, {}, /must be a Code/],
    [Code.fromRows(2, [[0], [1]]), {}, /holds no data/],
    ['flash-4k', { iteration: 5 }, /must be one of iterations/],
    ['flash-4k', { iterations: 0 }, /from 1 to 65535, got 0/],
    ['flash-4k', { messageBits: 9 }, /from 3 to 8, got 9/],
    ['flash-4k', { scale: Number.NaN }, /scale must be from/],
    ['flash-4k', { bitFlip: { momentum: [1] } }, /needs the form "gradient"/],
    ['flash-4k', { wasm: new Uint8Array(8) }, /WebAssembly.Module/],
  ])('createCodec %# rejects', (code, options, message) =>
    expect(createCodec(code, options)).rejects.toThrow(message),
  );
});
