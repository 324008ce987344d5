import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createCodec, puncture } from '../../src/index.ts';
import { float32sOfText } from '../../src/nand/capture/text-llrs.ts';
import { decodeCapture, encodeCapture, findCaptureFormat } from '../../src/nand/index.ts';
import { eliminate, encode, pack, unpack } from '../reference/linear.ts';

// Neither n = 403 nor k is whole bytes, and rows of odd weight keep all ones out of the code.
const code = codeFromRecipe('qc:z=31,rows=4,cols=13,weight=4');
const codec = await createCodec(code);
const punctured = await createCodec(puncture(code, [0, 100, 402]));
const pivots = eliminate(
  code.n,
  Array.from({ length: code.m }, (_, row) => [...code.row(row)]),
);
const random = new Random(1);
const data = Array.from({ length: 12 }, () => unpack(random.bytes(codec.dataBytes), code.k));
const words = data.map((bits) => encode(code.n, pivots, bits));
const noisy = words.map((bits) => bits.map((bit, i) => bit ^ Number(i === 7 || i === 300)));
const erased = words[0].map((_, i) => Number(i !== 50));

const padded = (bits) => unpack(pack(bits), 8 * Math.ceil(bits.length / 8));
const signs = (frames) => frames.flat().map((bit) => 1 - 2 * bit);
const bytesOf = (array) => new Uint8Array(array.buffer);
const chunked = (bytes, size = 37) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(size * i, size * (i + 1)));

function layOut(frames, { bitstream, invert, bitOrder, page, framesPerPage = 3 } = {}) {
  const bits = frames.flatMap((frame) => (bitstream ? frame : padded(frame)));
  const bytes = pack(padded(bits).map((_, i, all) => all[bitOrder === 'lsb' ? i ^ 7 : i] ^ Number(!!invert)));
  if (!page) return bytes;
  const pageOf = (used) => [...used, ...Array(page.dataBytes + page.spareBytes - used.length).fill(0xff)];
  return Uint8Array.from(chunked(bytes, (bytes.length / frames.length) * framesPerPage).flatMap(pageOf));
}

async function decode(reads, options = {}, decoder = codec) {
  const [bytes, outcomes] = [[], []];
  const report = await decodeCapture(
    decoder,
    reads.map((read) => chunked(read)),
    (piece) => bytes.push(...piece),
    { ...options, onFrame: (outcome) => outcomes.push(outcome) },
  );
  return { ...report, bytes: Uint8Array.from(bytes), outcomes };
}

const page = { dataBytes: 128, spareBytes: 32 };

describe.each([
  ['whole', codec],
  ['punctured', punctured],
])('a %s code', (_, codec) => {
  const sentOf = (frames, { withPunctured }) =>
    frames.map((bits) => bits.filter((_, i) => withPunctured || !codec.code.punctured.includes(i)));

  test.each([
    {},
    { invert: true },
    { bitOrder: 'lsb' },
    { bitstream: true },
    { bitstream: true, bitOrder: 'lsb', invert: true },
    { page },
    { page, framesPerPage: 2, invert: true },
    { withPunctured: true },
  ])('is laid out and corrected as %j', async (format) => {
    const plain = layOut(data, { bitstream: format.bitstream, bitOrder: format.bitOrder });
    const written = [];
    await encodeCapture(codec, chunked(plain), (piece) => written.push(...piece), format);
    const expected = layOut(sentOf(words, format), format);
    // A bit stream's padding starts one more frame.
    const compared = format.bitstream ? expected.length - 1 : undefined;
    expect(written.slice(0, compared)).toEqual([...expected].slice(0, compared));
    expect(await decode([layOut(sentOf(noisy, format), format)], format, codec)).toMatchObject({
      bytes: plain,
      frames: 12,
      ok: 12,
      corrected: 24,
      rber: 2 / codec.code.sentBits,
      leftOver: 0,
    });
  });

  test.each([
    ['int8', (llrs) => bytesOf(Int8Array.from(llrs, (llr) => (llr < 0 ? -128 : 127 * llr)))],
    ['float32', (llrs) => bytesOf(Float32Array.from(llrs, (llr) => llr / 1000))],
    ['text', (llrs) => Buffer.from(llrs.join(' '))],
  ])('takes %s LLRs of either sign, and an unknown bit is no error', async (llrs, write) => {
    for (const invert of [false, true]) {
      const given = signs(sentOf(noisy, {})).map((llr, i) =>
        i % codec.code.sentBits === 20 ? 0 : invert ? -llr : llr,
      );
      expect(await decode([write(given)], { llrs, invert }, codec)).toMatchObject({
        bytes: layOut(data),
        corrected: 24,
      });
    }
  });

  test('reads at shifted levels, in any order, correct what the middle one cannot', async () => {
    const random = new Random(2);
    const voltages = sentOf(words, {}).map((bits) =>
      bits.map((bit) => 1 - 2 * bit + 0.55 * random.gaussian()),
    );
    const readAt = (level) => layOut(voltages.map((cells) => cells.map((cell) => Number(cell < level))));
    const sent = signs(sentOf(words, {}));
    const errors = voltages.flat().filter((cell, i) => cell * sent[i] < 0).length;
    expect((await decode([readAt(0)], {}, codec)).failed).toBeGreaterThan(0);
    expect(await decode([0.25, -0.5, 0, 0.5, -0.25].map(readAt), {}, codec)).toMatchObject({
      bytes: layOut(data),
      corrected: errors,
    });
  });
});

test('erased and failed frames keep their places, in bits, reads and LLRs', async () => {
  const ruined = words[1].map((bit, i) => bit ^ Number(i % 9 === 0));
  const frames = [erased, ruined, noisy[2]];
  const uncorrected = Array.from(code.informationPositions, (position) => ruined[position]);
  const read = layOut(frames);
  for (const [reads, llrs] of [
    [[read]],
    [[read, read, read]],
    [[bytesOf(Int8Array.from(signs(frames)))], 'int8'],
  ]) {
    expect(await decode(reads, { llrs })).toMatchObject({
      bytes: layOut([data[0].map(() => 1), uncorrected, data[2]]),
      corrected: 2,
      outcomes: [
        { outcome: 'erased', corrected: 1, iterations: 0 },
        { outcome: 'failed' },
        { outcome: 'ok' },
      ],
    });
  }
});

test('a cut-off capture gives its whole frames', async () => {
  expect(await decode([layOut(words).subarray(0, 110)])).toMatchObject({ ok: 2, leftOver: 8 * 8 });
  expect(await decode([layOut(words, { page }).subarray(0, 220)], { page })).toMatchObject({
    ok: 4,
    leftOver: 8 * 60,
  });
});

test('refuses what would be lost or cannot be meant', async () => {
  const read = layOut(words);
  await expect(decode([read, read.subarray(0, 60)])).rejects.toThrow(/read 2 ends after 1 frames/);
  await expect(decode([read, read], { llrs: 'int8' })).rejects.toThrow(/number of reads with LLRs/);
  await expect(decode([read], { page, bitstream: true })).rejects.toThrow(/no pages/);
  await expect(decode([read], { page, framesPerPage: 4 })).rejects.toThrow(/frames per page/);
  await expect(encodeCapture(codec, [new Uint8Array(99).fill(0xff)], () => {})).rejects.toThrow(
    /would be lost/,
  );
});

test('a frame is written before the next is read', async () => {
  let [given, written] = [0, 0];
  function* source() {
    for (; given < 12; given++) {
      expect(written).toBe(given);
      yield pack(words[given]);
    }
  }
  await decodeCapture(codec, [source()], async () => written++);
  expect(written).toBe(12);
});

test.each([
  [{ invert: true }, layOut(noisy, { invert: true })],
  [{ invert: true, bitOrder: 'lsb' }, layOut(noisy, { invert: true, bitOrder: 'lsb' })],
  [{ bitstream: true }, layOut(noisy, { bitstream: true })],
  [{ invert: true, llrs: 'float32' }, bytesOf(Float32Array.from(signs(noisy), (llr) => -llr))],
  [{ llrs: 'text' }, Buffer.from(signs(noisy).join('\n'))],
  [{ bitOrder: 'lsb' }, layOut([...Array(5).fill(erased), ...noisy], { bitOrder: 'lsb' })],
])('finds the format %j', async (change, capture) => {
  expect(await findCaptureFormat(codec, [capture], {})).toEqual(change);
});

test.each([
  ['random bytes', random.bytes(2000)],
  ['words that are no numbers', Buffer.from('some text '.repeat(200))],
  ['erased frames before random ones', Buffer.concat([layOut(Array(5).fill(erased)), random.bytes(400)])],
])('finds none for %s', async (_, capture) => {
  expect(await findCaptureFormat(codec, [capture], {})).toBeUndefined();
});

describe('LLRs as text', () => {
  async function read(text) {
    const pieces = await Array.fromAsync(float32sOfText(chunked(Buffer.from(text), 1000)));
    return pieces.flatMap((piece) => [...new Float32Array(piece.buffer)]);
  }

  test.each([
    '1.5 -2\t0\r\n-inf',
    '\ufeff# names\n1.5,-2,\n0,-Infinity % last\n',
    '[[1.5, -2.], [NaN, -Inf]]',
    '"+15e-1";"\u22122";0;-inf',
    Buffer.from('\ufeff1.5\r-2\r0\r-inf', 'utf16le'),
  ])('%j', async (text) => expect(await read(text)).toEqual([1.5, -2, 0, Number.NEGATIVE_INFINITY]));

  test('a number may straddle two pieces of a long file', async () => {
    expect(await read('-12.25\r\n 3.5 '.repeat(12_000))).toEqual(Array(12_000).fill([-12.25, 3.5]).flat());
  });

  test.each([
    ['1\nllr', /line 2: .*"llr"; a line of names/],
    ['1,,2', /empty cell/],
    ['1,2\n,2', /line 2: .*empty cell/],
    ['1,#DIV/0!,2', /#DIV\/0!/],
    ['1,5;2,5', /decimals with a point/],
    [Uint8Array.of(1, 0, 0, 200, 3), /binary/],
  ])('%j is refused', (text, cause) => expect(read(text)).rejects.toThrow(cause));
});
