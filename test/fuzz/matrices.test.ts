import { expect } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { createCodec, formatCode, parseCode } from '../../src/index.ts';
import { golden } from '../support/golden.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

const texts = ['alist', 'qc', 'mtx', 'txt', 'csv'].map((extension) => golden(`code.${extension}`));
const samples = [...texts, Buffer.from(`\ufeff${texts[0]}`, 'utf16le')];

fuzz('matrices', mutationsOf(samples), async (bytes) => {
  const code = parseCode(bytes);
  if (code.n > 5000 || code.m > 5000) return;
  expect(formatCode(parseCode(formatCode(code, 'alist')), 'mtx')).toBe(formatCode(code, 'mtx'));
  const codec = await createCodec(code);
  const random = new Random(1);
  expect(codec.syndromeWeight(codec.encode(random.bytes(codec.dataBytes)))).toBe(0);
  codec.decodeHard(random.bytes(codec.wordBytes));
});
