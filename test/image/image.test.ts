import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { ImageReader } from '../../src/image/reader.ts';
import { ImageWriter } from '../../src/image/writer.ts';
import { createCodec } from '../../src/index.ts';
import { crc32c, scramble } from '../reference/checksum.ts';
import { runs, seeds } from '../support/arbitraries.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const PAYLOAD = 4096;
const STORED = 4640;
const flash = await createCodec('flash-4k');

function chunksOf(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
}

function encode(file, { codec = flash, isPiped = false } = {}) {
  const writer = new ImageWriter(codec, isPiped ? undefined : file.length);
  const codewords = [];
  for (const chunk of chunksOf(file, 50_001))
    for (const word of writer.write(chunk)) codewords.push(word.slice());
  for (const word of writer.end()) codewords.push(word.slice());
  return codewords;
}

/** Also checks the promise that matters most: every byte outside the lost ranges is the file's. */
function decode(parts, file, { codec = flash, inOrder = false } = {}) {
  const reader = new ImageReader(codec, inOrder);
  const output = new Uint8Array(file.length);
  let position = 0;
  const take = (pieces) => {
    for (const { offset, bytes } of pieces) {
      if (inOrder) expect(offset).toBeGreaterThanOrEqual(position);
      position = offset + bytes.length;
      output.set(bytes, offset);
    }
  };
  for (const chunk of chunksOf(Buffer.concat(parts), 70_001)) take(reader.write(chunk));
  take(reader.end());
  const expected = Uint8Array.from(file);
  for (const { start, end } of reader.report.lost) expected.fill(0, start, end ?? undefined);
  expectSameBytes(output, expected);
  return reader.report;
}

const random = new Random(1);
const file = random.bytes(20 * PAYLOAD + 123);
const image = encode(file);
const payloads = (first, end) => ({ start: first * PAYLOAD, end: Math.min(end * PAYLOAD, file.length) });

test('a codeword is laid out as docs/reference/images.md says', () => {
  const data = Buffer.from(image[1].subarray(0, 4128));
  const id = (crc32c(file.subarray(0, file.length >> 1)) % 2 ** 16) * 2 ** 32 + crc32c(file);
  expect(data.subarray(0, 4).toString('latin1')).toBe('\x89LDP');
  expect(data.readUint32BE(4)).toBe(crc32c(data.subarray(8)));
  expect([data.readUint16BE(8), ...[10, 16, 22].map((at) => data.readUintBE(at, 6))]).toEqual([
    1,
    1,
    file.length,
    id,
  ]);
  expect(data.readUint32BE(28)).toBe(Buffer.from(image[0]).readUint32BE(4));
  expectSameBytes(scramble(data.subarray(32), 1), file.subarray(PAYLOAD, 2 * PAYLOAD));
});

test.each([0, 1, PAYLOAD, PAYLOAD + 1, 2 ** 20, 2 ** 20 + PAYLOAD, 2 ** 21 + 5])(
  '%i bytes come back',
  (length) => {
    const bytes = random.bytes(length);
    for (const isPiped of [false, true]) {
      const codewords = encode(bytes, { isPiped });
      expect(codewords.length).toBe(Math.max(1, Math.ceil(length / PAYLOAD)));
      expect(decode(codewords, bytes)).toMatchObject({ intact: true, fileBytes: length, lost: [] });
    }
  },
);

test('a punctured code of odd length stores only the bits it sends', async () => {
  const codec = await createCodec(codeFromRecipe('qc:z=45,rows=6,cols=19,puncture=20'));
  const codewords = encode(file, { codec }).map((word) => withErrors(word, 835, 3, random));
  expect(codewords[0].length).toBe(105);
  expect(decode(codewords, file, { codec })).toMatchObject({ intact: true, corrected: 3 * codewords.length });
});

test('a file that changes its length while it is read is refused', () => {
  const writer = new ImageWriter(flash, 2 ** 21);
  Array.from(writer.write(new Uint8Array(2 ** 21 + 1)));
  expect(() => Array.from(writer.end())).toThrow(/changed while it was read/);
});

describe.each([false, true])('damage, in order %s', (inOrder) => {
  const read = (parts, original = file) => decode(parts, original, { inOrder });

  test('bit errors are corrected and counted', () => {
    expect(read(image.map((word) => withErrors(word, 8 * STORED, 200, random)))).toMatchObject({
      intact: true,
      corrected: 4200,
    });
  });

  test.each([
    ['noise', random.bytes(STORED)],
    ['zeros, which are a codeword', new Uint8Array(STORED)],
    ['erased flash', new Uint8Array(STORED).fill(0xff)],
    ['another codeword with a wrong CRC', flash.encode(image[3].slice(0, 4128).with(99, ~image[3][99]))],
  ])('a codeword replaced by %s is lost alone', (_, replacement) => {
    expect(read(image.with(3, replacement))).toMatchObject({ intact: false, lost: [payloads(3, 4)] });
  });

  test('ruined parity alone loses nothing', () => {
    expect(read(image.with(3, image[3].slice().fill(0, 4128))).lost).toEqual([]);
  });

  test('a cut-off image says what is missing at either end', () => {
    expect(read(image.slice(2, 9)).lost).toEqual([payloads(0, 2), payloads(9, 21)]);
    expect(read([Buffer.concat(image).subarray(100, 5.5 * STORED)]).lost).toEqual([
      payloads(0, 1),
      payloads(5, 21),
    ]);
  });

  test('a short cut is filled in from the parity, with errors too', () => {
    const last = withErrors(image[20], 8 * STORED, 50, random).subarray(0, STORED - 100);
    expect(read(image.with(20, last))).toMatchObject({ intact: false, isCut: true, lost: [] });
  });

  test('a cut-off stream of unknown length loses an open range', () => {
    const long = random.bytes(2 ** 21);
    expect(read(encode(long, { isPiped: true }).slice(0, 9), long).lost).toEqual([
      { start: 9 * PAYLOAD, end: null },
    ]);
  });

  test('dropped and inserted bytes cost only their own codeword', () => {
    const parts = image.with(2, image[2].subarray(0, 3000)).toSpliced(10, 0, random.bytes(7777));
    expect(read(parts).lost).toEqual([payloads(2, 3)]);
  });

  test('reordered and repeated codewords are put back', () => {
    expect(read([...image.toReversed(), image[4]])).toMatchObject({ intact: false, lost: [], misplaced: 21 });
  });

  test("another image's codewords are not taken for this one's, even at the front", () => {
    const other = encode(random.bytes(file.length));
    expect(read(image.with(0, other[0]).with(7, other[7]))).toMatchObject({
      foreign: 2,
      lost: [payloads(0, 1), payloads(7, 8)],
    });
  });

  test('nor are those of a file that starts the same', () => {
    const first = random.bytes(300 * PAYLOAD);
    const second = first
      .with(270 * PAYLOAD, ~first[270 * PAYLOAD])
      .with(290 * PAYLOAD, ~first[290 * PAYLOAD]);
    const spliced = [...encode(first).slice(0, 280), ...encode(second).slice(280)];
    expect(read(spliced, first).lost).toEqual([{ start: 280 * PAYLOAD, end: 300 * PAYLOAD }]);
  });

  test('any mix of damage returns no wrong byte', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const dice = new Random(seed);
        const harms = [
          (word) => [word],
          () => [],
          (word) => [word, word],
          (word) => [word.subarray(dice.below(STORED))],
          () => [image[dice.below(21)]],
          (word) => [withErrors(word, 8 * STORED, dice.below(600), dice)],
        ];
        read(image.flatMap((word) => harms[Math.max(0, dice.below(12) - 6)](word)));
      }),
      runs(25),
    );
  });
});

test('an output that cannot seek gives up on a codeword that comes far too late', () => {
  const long = random.bytes(4200 * PAYLOAD);
  const [first, ...rest] = encode(long);
  expect(decode([...rest, first], long, { inOrder: true }).lost).toEqual([{ start: 0, end: PAYLOAD }]);
  expect(decode([...rest, first], long).lost).toEqual([]);
});

test('an image from a later format version is refused', () => {
  const data = Buffer.from(image[0].slice(0, 4128));
  data.writeUint16BE(2, 8);
  data.writeUint32BE(crc32c(data.subarray(8)), 4);
  expect(() => decode([flash.encode(data)], file)).toThrow(/format version 2/);
});
