import * as fc from 'fast-check';
import { expect } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { ImageReader } from '../../src/image/reader.ts';
import { SectorCodec } from '../../src/image/sector.ts';
import { ImageWriter } from '../../src/image/writer.ts';
import { createCodec } from '../../src/index.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

const codec = await createCodec(codeFromRecipe('qc:z=32,rows=4,cols=24'));
const file = new Random(1).bytes(1000);
const writer = new ImageWriter(codec);
const image = Buffer.concat(
  [writer.write(file), writer.end()].flatMap((words) => Array.from(words, (word) => word.slice())),
);

function read(bytes, inOrder, onPiece) {
  const reader = new ImageReader(codec, inOrder);
  for (const piece of reader.write(bytes)) onPiece(piece);
  for (const piece of reader.end()) onPiece(piece);
  return reader.report;
}

fuzz('damaged images', fc.tuple(mutationsOf([image]), fc.boolean()), ([bytes, inOrder]) => {
  const output = new Uint8Array(file.length);
  const { lost, intact } = read(bytes, inOrder, (piece) => output.set(piece.bytes, piece.offset));
  const expected = file.slice();
  for (const { start, end } of lost) expected.fill(0, start, end ?? undefined);
  expect(Buffer.compare(output, expected)).toBe(0);
  expect(intact && lost.length > 0).toBe(false);
});

const number = fc.oneof(fc.nat(6), fc.nat(400), fc.constantFrom(2 ** 32, 2 ** 48 - 2));
const headers = fc.record({
  index: number,
  fileBytes: fc.option(number, { nil: undefined }),
  imageId: fc.nat(1),
  previousCrc: fc.nat(1),
});
const sectors = new SectorCodec(codec);

fuzz(
  'images with valid checksums on any metadata',
  fc.tuple(fc.array(headers), fc.boolean()),
  ([list, inOrder]) => {
    const bytes = Buffer.concat(
      list.map((header) => sectors.seal(header, file.subarray(0, 10)).stored.slice()),
    );
    const pieces = [];
    const { lost, fileBytes } = read(bytes, inOrder, ({ offset, bytes: { length } }) =>
      pieces.push({ offset, length }),
    );
    for (const { offset, length } of pieces) {
      expect(Number.isSafeInteger(offset + length)).toBe(true);
      expect(offset + length).toBeLessThanOrEqual(fileBytes ?? Number.POSITIVE_INFINITY);
      expect(
        lost.some(({ start, end }) => offset >= start && offset < (end ?? Number.POSITIVE_INFINITY)),
      ).toBe(false);
    }
  },
);
