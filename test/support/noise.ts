import { expect } from 'vitest';
import { flipBit } from '../../src/algebra/bits.ts';

/** A copy with exactly `count` of its first `bitCount` bits flipped. */
export function withErrors(bytes, bitCount, count, random) {
  const positions = new Set();
  while (positions.size < count) positions.add(random.below(bitCount));
  const noisy = Uint8Array.from(bytes);
  for (const position of positions) flipBit(noisy, position);
  return noisy;
}

/** Far faster than toEqual on long arrays. */
export function expectSameBytes(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(Buffer.compare(actual, expected)).toBe(0);
}
