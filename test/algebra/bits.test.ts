import { expect, test } from 'vitest';
import { copyBits } from '../../src/algebra/bits.ts';
import { Random } from '../../src/algebra/random.ts';
import { bitsOf, bytesOf } from '../reference/bch.ts';

test('copyBits moves a run between any two offsets, up to the ends, and nothing else', () => {
  const random = new Random(1);
  for (const count of [0, 1, 5, 8, 13, 255, 256, 263, 300]) {
    for (let offsets = 0; offsets < 81; offsets++) {
      const [from, to] = [offsets % 9, Math.floor(offsets / 9)];
      const [source, target] = [from, to].map((offset) => random.bytes(Math.ceil((offset + count) / 8)));
      const expected = bitsOf(target).toSpliced(to, count, ...bitsOf(source).slice(from, from + count));
      copyBits(target, to, source, from, count);
      expect(target.toHex()).toBe(bytesOf(expected).toHex());
    }
  }
});
