import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/algebra/random.ts';
import { girth } from '../../src/analysis/index.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import {
  createCodec,
  formatCode,
  formatDescriptor,
  parseDescriptor,
  presetCode,
  presetNames,
} from '../../src/index.ts';
import { createDecoder } from '../../src/simulate/index.ts';
import { expectSameBytes, withErrors } from '../support/noise.ts';

// A name, its sector, codeword and spare bytes, and the hash of its alist file.
const PRESETS = [
  ['flash-4k', 4096, 4640, 2208, 'b2c126338dbe4cafb9c333fc18616261f59b4c83c11e603612da6f4b85825160'],
  ['flash-4k-1280', 4096, 4416, 1280, 'd48cd7cd442784fed86877524a5e3919a77a691eb86502fd045f8b385cb51f9c'],
  ['flash-4k-1664', 4096, 4512, 1664, '5663ef492b325f53f6a13ac5b3ac05ce5e45e639bad90bfd257d0819203b4977'],
  ['flash-4k-1872', 4096, 4560, 1872, 'c0b1aeb7b0238c0110f8cf465af2a20e832c2e585a353842d6dbfb20d280a82a'],
  ['flash-4k-1952', 4096, 4584, 1952, '5c104aeea27734d5e04abbcffa4085b0eb29cd0c43c368b89dbdc0daaef2a80c'],
  ['flash-4k-r83', 4096, 4944, 3392, '6a82f87f3df09339b8211dabd704ee9474251a5efdd7c9336ce20990f2c62214'],
  ['flash-2k', 2048, 2320, 2208, 'a1504d0bec9185b0789aeeda8675161bc9dd7464fbfbee1186612589f652aadf'],
  ['flash-1k', 1024, 1160, 2208, '77f5962981d94de5ea7e11dabbdc3169fe1213adc9532767bac285653f06f74f'],
];

test('every preset is pinned', () => expect(presetNames()).toEqual(PRESETS.map(([name]) => name)));

describe.each(PRESETS)('%s', (name, sectorBytes, wordBytes, spareBytes, sha256) => {
  const code = presetCode(name);

  test('has the matrix that stored data depends on', () => {
    expect(createHash('sha256').update(formatCode(code, 'alist')).digest('hex')).toBe(sha256);
  });

  test('holds a sector and 32 bytes, data first, and fits its page', () => {
    expect([code.k / 8, code.n / 8, code.informationPositions.at(-1)]).toEqual([
      sectorBytes + 32,
      wordBytes,
      code.k - 1,
    ]);
    expect((16384 / sectorBytes) * wordBytes).toBeLessThanOrEqual(16384 + spareBytes);
    expect(girth(code)).toBe(6);
  });
});

test('the last resort saves frames of a preset that min-sum loses, unless the iterations are limited', async () => {
  const [usual, limited] = await Promise.all(
    [{}, { iterations: 30 }].map((options) => createCodec('flash-4k', options)),
  );
  const random = new Random(1);
  const data = random.bytes(usual.dataBytes);
  const reads = Array.from({ length: 20 }, () => withErrors(usual.encode(data), usual.code.n, 395, random));
  const saved = reads
    .map((read) => usual.decodeHard(read))
    .filter(({ ok, decoder }) => ok && decoder === 'last-resort');
  expect(saved.length).toBeGreaterThan(2);
  for (const result of saved) expectSameBytes(result.data, data);
  expect(reads.map((read) => limited.decodeHard(read).decoder)).not.toContain('last-resort');
});

test('a preset keeps its last resort in the simulator, in a descriptor and when shortened', async () => {
  const shortened = codeFromRecipe('flash-1k:shorten=64,puncture=8');
  expect((await createDecoder(shortened)).settings.lastResort).toBe(100);
  expect((await createDecoder(shortened, { lastResort: 0 })).settings.lastResort).toBeUndefined();
  expect(parseDescriptor(formatDescriptor(shortened)).options.lastResort).toBe(100);
  await expect(createCodec(shortened, { lastResort: -1 })).rejects.toThrow(/lastResort must be from 0/);
});
