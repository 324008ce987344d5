import { expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { createCodec, presetNames } from '../../src/index.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

const ones = (byteCount) => new Uint8Array(byteCount).fill(0xff);
const erasedWord = ({ wordBytes, code }, flips) => withErrors(ones(wordBytes), code.n, flips, new Random(1));

test.each(presetNames())('%s knows an erased page without decoding', async (name) => {
  const codec = await createCodec(name);
  for (const method of ['decodeHard', 'decodeBitFlip']) {
    const result = codec[method](erasedWord(codec, 10));
    expect(result).toMatchObject({ ok: false, erased: true, corrected: 10, iterations: 0 });
    expectSameBytes(result.data, ones(codec.dataBytes));
    expectSameBytes(codec.decodedWord(), ones(codec.wordBytes));
    // Data of all ones is no erased page, and a reused result forgets the last one.
    codec[method](withErrors(codec.encode(ones(codec.dataBytes)), codec.code.n, 5, new Random(2)), result);
    expect(result).toMatchObject({ ok: true, erased: false, corrected: 5 });
  }
});

test('up to 1% of zeros is erased', async () => {
  const codec = await createCodec('flash-1k');
  expect(codec.decodeHard(erasedWord(codec, 92))).toMatchObject({ ok: false, erased: true, corrected: 92 });
  expect(codec.decodeHard(erasedWord(codec, 93))).toMatchObject({ ok: false, erased: false });
});

test('where all ones is a codeword, it is decoded', async () => {
  const codec = await createCodec(codeFromRecipe('array:p=31,rows=4,cols=16'));
  expect(codec.decodeHard(erasedWord(codec, 2))).toMatchObject({ ok: true, erased: false, corrected: 2 });
});
