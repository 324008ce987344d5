import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { SectorCodec } from '../../src/image/sector.ts';
import { createDecodeStream, createEncodeStream, ImageError } from '../../src/image/streams.ts';
import { createCodec } from '../../src/index.ts';
import { workspace } from '../support/cli.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const PAYLOAD = 4096;
const STORED = 4640;
const codec = await createCodec('flash-4k');
const random = new Random(1);

function* split(bytes, chunkBytes) {
  for (let start = 0; start < bytes.length; start += chunkBytes)
    yield bytes.subarray(start, start + chunkBytes);
}

async function through(stream, input, chunkBytes = 50_001) {
  const chunks = [];
  const error = await ReadableStream.from(split(input, chunkBytes))
    .pipeThrough(stream)
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }))
    .catch((reason) => reason);
  return { chunks, bytes: Buffer.concat(chunks), error };
}

const encode = async (bytes) => (await through(createEncodeStream(codec), bytes)).bytes;
const file = random.bytes(100 * PAYLOAD + 123);
const image = await encode(file);
const longFile = random.bytes(2 ** 20 + 50_000);

test('all that the report calls recovered arrives before the error, to a slow reader too', async () => {
  const whole = random.bytes(3 * 2 ** 20);
  const cut = (await encode(whole)).subarray(0, -STORED);
  const chunks = [];
  const write = async (chunk) => {
    chunks.push(chunk);
    await setImmediate();
  };
  const decoded = ReadableStream.from([cut]).pipeThrough(createDecodeStream(codec));
  const error = await decoded.pipeTo(new WritableStream({ write })).catch((reason) => reason);
  expect(error.report.lost).toEqual([{ start: whole.length - PAYLOAD, end: whole.length }]);
  expectSameBytes(Buffer.concat(chunks), whole.subarray(0, -PAYLOAD));
});

test.each([
  [0, 1],
  [0xff, 100],
  [0, STORED],
  [0xff, 300_000],
])('padding of %i, %i times, is no damage', async (byte, count) => {
  const padding = Buffer.alloc(count, byte);
  const { bytes, error } = await through(createDecodeStream(codec), Buffer.concat([image, padding]));
  expect(error).toBeUndefined();
  expectSameBytes(bytes, file);
  const damages = [
    [image, padding, Uint8Array.of(7)],
    [image.subarray(0, -STORED), padding],
    [image.subarray(0, STORED), padding, image.subarray(STORED)],
  ];
  for (const parts of damages)
    expect(
      (await through(createDecodeStream(codec), Buffer.concat(parts))).error.report.unreadable,
    ).toBeGreaterThan(0);
});

test.each([
  [0, 1],
  [1, 1],
  [PAYLOAD, 7],
  [3 * PAYLOAD + 1, STORED],
  [longFile.length, 2 ** 22],
])('%i bytes return, in chunks of %i', async (length, chunkBytes) => {
  const original = longFile.subarray(0, length);
  const encoded = await through(createEncodeStream(codec), original, chunkBytes);
  const reports = [];
  const { bytes, error } = await through(
    createDecodeStream(codec, { onReport: (report) => reports.push(report) }),
    withErrors(encoded.bytes, 8 * encoded.bytes.length, 50, random),
    chunkBytes,
  );
  expect(error).toBeUndefined();
  expectSameBytes(bytes, original);
  expect(reports).toMatchObject([{ intact: true, corrected: 50, fileBytes: length }]);
});

test("the image is the command line's: from a file with fileBytes, from a pipe without", async () => {
  const { write, read, run } = workspace();
  write('file', longFile);
  run('encode file image');
  const stream = createEncodeStream(codec, { fileBytes: longFile.length });
  expectSameBytes((await through(stream, longFile)).bytes, read('image'));
  expectSameBytes(await encode(longFile), run('encode - -', longFile).bytes);
});

describe.each([
  ['encoding', createEncodeStream, file],
  ['decoding', createDecodeStream, image],
])('%s', (_, createStream, input) => {
  test('each chunk has a buffer to itself', async () => {
    const { chunks } = await through(createStream(codec), input);
    expect(chunks.length).toBeGreaterThan(1);
    expect(new Set(chunks.map(({ buffer }) => buffer)).size).toBe(chunks.length);
    expect(chunks.filter((chunk) => chunk.length !== chunk.buffer.byteLength)).toEqual([]);
  });

  test('the producer may reuse a chunk once it is written', async () => {
    const { readable, writable } = createStream(codec);
    const output = new Response(readable).arrayBuffer();
    const writer = writable.getWriter();
    const reused = new Uint8Array(10_000);
    for (const chunk of split(input, reused.length)) {
      reused.set(chunk);
      await writer.write(reused.subarray(0, chunk.length));
    }
    await writer.close();
    expectSameBytes(new Uint8Array(await output), input === file ? image : file);
  });

  test('a consumer that stops reading stops the source, and can cancel it', async () => {
    const long = input === file ? Buffer.concat([longFile, longFile]) : await encode(longFile);
    const chunks = split(long, 2 ** 14);
    const reader = ReadableStream.from(chunks).pipeThrough(createStream(codec)).getReader();
    await reader.read();
    await setImmediate();
    expect(long.buffer.byteLength - chunks.next().value.byteOffset).toBeGreaterThan(long.length / 3);
    await reader.cancel();
    await setImmediate();
    expect(chunks.next().done).toBe(true);
  });

  test('misuse is named', async () => {
    expect(() => createStream(Promise.resolve(codec))).toThrow(/awaited result of createCodec/);
    expect(() => createStream(codec, { strict: true })).toThrow(/strict/);
    const text = ReadableStream.from(['text']).pipeThrough(createStream(codec));
    await expect(text.getReader().read()).rejects.toThrow('a chunk must be of type Uint8Array, got "text"');
  });
});

test.each([-1, 1])('fileBytes that is off by %i is an error', async (excess) => {
  const { error } = await through(createEncodeStream(codec, { fileBytes: file.length + excess }), file);
  expect(error).toBeInstanceOf(RangeError);
  expect(error.message).toMatch(`fileBytes = ${file.length + excess} bytes`);
});

const without = (first, end) =>
  Buffer.concat([image.subarray(0, first * STORED), image.subarray(end * STORED)]);

describe.each([
  [
    'a ruined codeword',
    Buffer.from(image).fill(0x55, 70 * STORED, 71 * STORED),
    [[70 * PAYLOAD, 71 * PAYLOAD]],
  ],
  ['a missing start', without(0, 20), [[0, 20 * PAYLOAD]]],
  ['a cut between codewords', without(80, 101), [[80 * PAYLOAD, file.length]]],
  ['a cut inside a codeword', image.subarray(0, 80.5 * STORED), [[80 * PAYLOAD, file.length]]],
  ['a second image behind it', Buffer.concat([image, await encode(random.bytes(10))]), []],
])('an image with %s', (_, damaged, ranges) => {
  const lost = ranges.map(([start, end]) => ({ start, end }));

  test('errors, after nothing but a true start of the file', async () => {
    const { bytes, error } = await through(createDecodeStream(codec), damaged);
    expect(error).toBeInstanceOf(ImageError);
    expect(error.report).toMatchObject({ intact: false, lost });
    expectSameBytes(bytes, file.subarray(0, Math.min(bytes.length, lost[0]?.start ?? file.length)));
  });

  test('gives all the rest with bestEffort', async () => {
    const reports = [];
    const stream = createDecodeStream(codec, {
      bestEffort: true,
      onReport: (report) => reports.push(report),
    });
    const { bytes, error } = await through(stream, damaged);
    expect(error).toBeUndefined();
    expectSameBytes(
      bytes,
      ranges.reduce((rest, range) => rest.fill(0, ...range), file.slice()),
    );
    expect(reports).toMatchObject([{ intact: false, lost }]);
  });
});

test.each([false, true])('what is no image errors, with bestEffort %s', async (bestEffort) => {
  for (const input of [new Uint8Array(0), random.bytes(2 * STORED)]) {
    const { chunks, error } = await through(createDecodeStream(codec, { bestEffort }), input);
    expect(chunks).toEqual([]);
    expect(error).toMatchObject({
      message: 'the input is not a flash-ldpc image',
      report: { isImage: false },
    });
  }
});

test('terabytes of loss are reported, not filled in', async () => {
  const decodeSector = (index) => {
    const header = { index, fileBytes: 2 ** 44, imageId: 1, previousCrc: 0 };
    const { stored } = new SectorCodec(codec).seal(header, file.subarray(0, PAYLOAD));
    return through(createDecodeStream(codec, { bestEffort: true }), stored);
  };
  const afterGap = await decodeSector(2 ** 30);
  expect(afterGap.chunks).toEqual([]);
  expect(afterGap.error.report.lost[0]).toEqual({ start: 0, end: 2 ** 42 });
  const beforeLostEnd = await decodeSector(0);
  expect(beforeLostEnd.error).toBeUndefined();
  expectSameBytes(beforeLostEnd.bytes, file.subarray(0, PAYLOAD));
});
