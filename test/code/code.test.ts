import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import {
  Code,
  createCodec,
  formatCode,
  parseCode,
  presetCode,
  puncture,
  removePunctured,
  restorePunctured,
  shorten,
} from '../../src/index.ts';
import { pack, unpack } from '../reference/linear.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const HAMMING_ROWS = [
  [0, 1, 3, 4],
  [0, 2, 3, 5],
  [1, 2, 3, 6],
];
const hamming = Code.fromRows(7, HAMMING_ROWS);

describe('Code', () => {
  test('dependent rows count in m but not in the rank', () => {
    const code = Code.fromRows(7, [...HAMMING_ROWS, [1, 2, 4, 5]]);
    expect([code.n, code.m, code.rank, code.k]).toEqual([7, 4, 3, 4]);
    expect([...code.informationPositions]).toEqual([0, 1, 2, 3]);
  });

  test('shift s puts the one of row r in column r + s', () => {
    const code = Code.fromShifts(4, [[1, -1, [0, 3]]]);
    expect([0, 3].map((row) => [...code.row(row)])).toEqual([
      [1, 8, 11],
      [0, 10, 11],
    ]);
  });

  test('the array code of Liva et al., example 7, is a (5256, 4895) code', () => {
    const table = Array.from({ length: 5 }, (_, i) => Array.from({ length: 72 }, (_, j) => (i * j) % 73));
    expect(Code.fromShifts(73, table).k).toBe(4895);
  });

  test('circulants are found again in an alist, also after shortening', () => {
    const code = shorten(codeFromRecipe('qc:z=40,rows=4,cols=12'), 53);
    expect(parseCode(formatCode(code, 'alist')).circulantSize).toBe(40);
  });

  test.each([
    [() => Code.fromRows(4, [[0, 4]]), /row 0 must be from 0 to 3, got 4/],
    [() => Code.fromRows(4, [[1, 1]]), /row 0 lists 1 twice/],
    [() => Code.fromRows(2 ** 30, [[0]]), /columns must be from 1 to 4194304/],
    [() => Code.fromShifts(4, [[0, 4]]), /block \(0, 1\) must be from 0 to 3, got 4/],
    [() => Code.fromShifts(4, [[0, 1], [0]]), /block row 1 must have 2 cells/],
    [() => Code.fromShifts(2 ** 22, [[0, 1]]), /columns must be from 1 to 4194304, got 8388608/],
    [() => shorten(hamming, [5]), /5 is parity/],
    [() => shorten(hamming, 4), /from 0 to 3, got 4/],
    [() => puncture(hamming, 4), /from 0 to 3, got 4/],
    [() => presetCode('toString'), /must be one of flash-4k/],
  ])('misuse %# throws', (misuse, message) => expect(misuse).toThrow(message));
});

describe('shortening and puncturing', () => {
  test("a shortened code's words are the parent's, less the leading zeros", async () => {
    const parent = presetCode('flash-4k');
    const [long, short] = await Promise.all([parent, shorten(parent, 301)].map((code) => createCodec(code)));
    expect([short.code.n, short.code.k, short.code.circulantSize]).toEqual([36819, 32723, 256]);
    const data = unpack(new Random(1).bytes(short.dataBytes), short.code.k);
    const parentWord = unpack(long.encode(pack([...new Array(301).fill(0), ...data])), parent.n);
    expectSameBytes(short.encode(pack(data)), pack(parentWord.slice(301)));
  });

  test('shortening renumbers the punctured positions', () => {
    expect([...shorten(puncture(hamming, [1, 6]), [1, 2]).punctured]).toEqual([4]);
  });

  test('punctured bits are dropped, restored as zeros and recovered by the decoder', async () => {
    expect(removePunctured(puncture(hamming, [0, 5]), Uint8Array.of(0b1011_0110))).toEqual(
      Uint8Array.of(0b0110_1000),
    );
    expect([...restorePunctured(puncture(hamming, 2), Int8Array.of(1, 2, 3, 4, 5))]).toEqual([
      1, 2, 3, 4, 5, 0, 0,
    ]);
    const codec = await createCodec(puncture(presetCode('flash-4k'), 256));
    const random = new Random(2);
    const word = codec.encode(random.bytes(codec.dataBytes));
    const sent = withErrors(removePunctured(codec.code, word), 36864, 100, random);
    expect(codec.decodeHard(restorePunctured(codec.code, sent))).toMatchObject({ ok: true, corrected: 100 });
    expectSameBytes(codec.decodedWord(), word);
  });
});
