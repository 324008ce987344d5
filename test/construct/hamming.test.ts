import { describe, expect, test } from 'vitest';
import { flipBit } from '../../src/algebra/bits.ts';
import { Random } from '../../src/algebra/random.ts';
import { createLookupDecoder } from '../../src/codec/lookup-decoder.ts';
import { codeFromRecipe, modifyCode } from '../../src/construct/index.ts';
import { ImageReader } from '../../src/image/reader.ts';
import { ImageWriter } from '../../src/image/writer.ts';
import { Code, createCodec, formatCode, parseCode } from '../../src/index.ts';
import { pack, unpack } from '../reference/linear.ts';

const random = new Random(1);
const hamming = (n, k, more = '') => codeFromRecipe(`hamming:n=${n},k=${k}${more}`);
const randomData = (codec) => codec.extractData(codec.encode(random.bytes(codec.dataBytes)));

function flipped(word, positions) {
  const copy = word.slice();
  for (const position of positions) flipBit(copy, position);
  return copy;
}

async function parityOf(code, isOne) {
  const data = pack(Array.from({ length: code.k }, (_, bit) => Number(isOne(bit))));
  const bits = unpack((await createCodec(code)).encode(data), code.n);
  return Number.parseInt(bits.slice(code.k).join(''), 2);
}

const parityRows = (code, rows) => Promise.all(rows.map((row) => parityOf(code, (bit) => bit === row)));

describe('Huang, "Details for Hamming(68,60) Code"', () => {
  test('the parity of Hamming(68,60)', async () => {
    const code = hamming(68, 60);
    expect(await parityRows(code, [0, 1, 2, 3, 4, 5, 6, 7, 58, 59])).toEqual([
      0x94, 0x4a, 0x25, 0xcb, 0xbc, 0x5e, 0x2f, 0xce, 0xd5, 0xb3,
    ]);
    expect(await parityOf(code, () => true)).toBe(0x18);
  });

  test('the parity of Hamming(128,119)', async () => {
    expect(await parityRows(hamming(128, 119), [0, 1, 118])).toEqual([0b111110011, 0b111110000, 0b000000111]);
  });

  test('(68,60) is the start of (128,120), which is (127,120) with a zero column and a row of ones', () => {
    const [short, extended, plain] = [hamming(68, 60), hamming(128, 120), hamming(127, 120)];
    for (let row = 0; row < 8; row++) {
      expect(short.row(row)).toEqual(extended.row(row).filter((column) => column < 68));
      if (row < 7) expect(extended.row(row)).toEqual(plain.row(row));
    }
    expect(extended.row(7).length).toBe(128);
  });
});

test.each([
  [3, 1, 3],
  [4, 1, 4],
  [7, 4, 3],
  [8, 4, 4],
  [12, 8, 3],
  [39, 32, 4],
  [64, 57, 4],
  [68, 60, 4],
  [72, 64, 4],
  [127, 120, 3],
  [128, 120, 4],
  [128, 119, 4],
])('Hamming(%i,%i) has distance %i, and the lookup does all that this allows', async (n, k, distance) => {
  const codec = await createCodec(hamming(n, k));
  expect([codec.code.rank, codec.code.informationPositions.at(-1)]).toEqual([n - k, k - 1]);
  const { decode } = createLookupDecoder(codec);
  const data = randomData(codec);
  const word = codec.encode(data);
  expect(decode(word)).toEqual({ ok: true, data, corrected: 0 });
  const pairSyndromes = [];
  let miscorrected = 0;
  for (let first = 0; first < n; first++) {
    expect(decode(flipped(word, [first]))).toEqual({ ok: true, data, corrected: 1 });
    for (let second = 0; second < first; second++) {
      const read = flipped(word, [first, second]);
      miscorrected += Number(decode(read).ok);
      pairSyndromes.push(codec.syndrome(read).join());
    }
  }
  expect(miscorrected > 0).toBe(distance === 3);
  // Two pairs with one syndrome make a codeword of weight 4.
  if (distance === 4) expect(new Set(pairSyndromes).size).toBeLessThan(pairSyndromes.length);
});

test('the lookup takes a syndrome of any length, and leaves its input alone', async () => {
  const codec = await createCodec(codeFromRecipe('qc:z=16,rows=6,cols=12'));
  const { decode } = createLookupDecoder(codec);
  const data = randomData(codec);
  for (let bit = 1; bit < codec.code.n; bit++) {
    const read = flipped(codec.encode(data), [bit]);
    expect(decode(read)).toEqual({ ok: true, data, corrected: 1 });
    expect(decode(flipped(read, [bit - 1])).ok).toBe(false);
    expect(codec.syndromeWeight(read)).toBeGreaterThan(0);
  }
});

test.each([
  [Code.fromRows(3, [[0, 1], [2]]), /columns 0 and 1 are equal/],
  [Code.fromRows(3, [[0], [2]]), /column 1 is zero/],
  [hamming(8, 4, ',puncture=1'), /punctures 1/],
])('the lookup refuses a code that cannot locate an error (%#)', async (code, cause) => {
  const codec = await createCodec(code);
  expect(() => createLookupDecoder(codec)).toThrow(cause);
});

test.each([
  ['n=68,k=62', /k for n = 68 must be from 48 to 61, got 62/],
  ['n=7,k=4,form=extended', /form of Hamming\(7,4\) must be one of plain, got/],
  ['n=68,k=60,form=double-extended', /one of plain, extended, got/],
  ['n=128,k=119,polynomial=137', /no polynomial/],
  ['n=7,k=4,polynomial=15', /must be primitive/],
  ['n=1e9,k=4', /whole number/],
  ['n=7,k=4,interleave=0', /copies to interleave must be from 1 to 599186, got 0/],
  ['n=7,k=4,turbo=57', /a power of two, such as 32 or 64, got 57/],
])('hamming:%s is refused', (keys, cause) => {
  expect(() => codeFromRecipe(`hamming:${keys}`)).toThrow(cause);
});

describe('interleaving', () => {
  test.each(['hamming:n=12,k=8,puncture=1', 'qc:z=8,rows=3,cols=6', 'qc:z=8,rows=3,cols=6,shorten=3'])(
    'of %s gives codewords bit by bit in turn',
    async (recipe) => {
      const code = codeFromRecipe(recipe);
      const [one, five] = await Promise.all(
        [code, modifyCode(code, 'interleave=5')].map((each) => createCodec(each)),
      );
      const data = Array.from({ length: 5 }, () => randomData(one));
      const weave = (parts, length) =>
        pack(Array.from({ length: 5 * length }, (_, i) => unpack(parts[i % 5], length)[Math.floor(i / 5)]));
      expect(five.encode(weave(data, code.k))).toEqual(
        weave(
          data.map((each) => one.encode(each)),
          code.n,
        ),
      );
      expect([...five.code.punctured]).toEqual(
        [...code.punctured].flatMap((bit) => [0, 1, 2, 3, 4].map((c) => 5 * bit + c)),
      );
    },
  );

  test('lets the lookup correct a burst as long as the copies, also from a matrix file', async () => {
    const codec = await createCodec(parseCode(formatCode(hamming(72, 64, ',interleave=24'), 'alist')));
    const { decode } = createLookupDecoder(codec);
    const data = randomData(codec);
    const burst = (length) =>
      decode(
        flipped(
          codec.encode(data),
          Array.from({ length }, (_, i) => 101 + i),
        ),
      );
    expect(burst(24)).toEqual({ ok: true, data, corrected: 24 });
    expect(burst(25)).toMatchObject({ ok: false, corrected: 23 });
  });
});

test('an image of Hamming codewords corrects one error in each, and loses what has more', async () => {
  const codec = await createCodec(hamming(127, 120, ',interleave=64'));
  const file = random.bytes(900);
  const writer = new ImageWriter(codec);
  const [word] = [...writer.write(file), ...writer.end()];
  const read = (positions) => {
    const reader = new ImageReader(codec, true);
    const pieces = [...reader.write(flipped(word, positions)), ...reader.end()];
    return { ...reader.report, pieces: pieces.map(({ bytes }) => bytes) };
  };
  for (const first of [0, 63]) {
    const diagonal = Array.from({ length: 64 }, (_, i) => 64 * (first + i) + i);
    expect(read(diagonal)).toMatchObject({ intact: true, corrected: 64, pieces: [file] });
  }
  expect(read([1000, 1064])).toMatchObject({ intact: false, pieces: [] });
  const short = await createCodec(hamming(68, 60));
  expect(() => new ImageWriter(short)).toThrow(/k of at least 264, got 60; interleave 96 copies/);
});
