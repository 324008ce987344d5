/** Bits packed into bytes, most significant first. */
import { checkArray } from './checks.ts';

export function bytesForBits(bits: number): number {
  return Math.ceil(bits / 8);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function getBit(packed: Uint8Array, index: number): number {
  return (packed[index >>> 3] >>> (7 - (index & 7))) & 1;
}

export function flipBit(packed: Uint8Array, index: number): void {
  packed[index >>> 3] ^= 0x80 >>> (index & 7);
}

export function copyBits(
  target: Uint8Array,
  to: number,
  source: Uint8Array,
  from: number,
  count: number,
): void {
  const copyBit = (offset: number) => {
    if (getBit(target, to + offset) !== getBit(source, from + offset)) flipBit(target, to + offset);
  };
  const head = Math.min(-to & 7, count);
  const byteCount = (count - head) >>> 3;
  const [first, start, shift] = [(to + head) >>> 3, (from + head) >>> 3, (from + head) & 7];
  for (let offset = 0; offset < head; offset++) copyBit(offset);
  if (shift === 0) target.set(source.subarray(start, start + byteCount), first);
  else
    for (let i = 0; i < byteCount; i++)
      target[first + i] = (source[start + i] << shift) | (source[start + i + 1] >>> (8 - shift));
  for (let offset = head + 8 * byteCount; offset < count; offset++) copyBit(offset);
}

export function reverseByte(byte: number): number {
  const nibbles = ((byte & 0x0f) << 4) | (byte >> 4);
  const pairs = ((nibbles & 0x33) << 2) | ((nibbles >> 2) & 0x33);
  return ((pairs & 0x55) << 1) | ((pairs >> 1) & 0x55);
}

/** The number of ones in a 32-bit word. */
export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The zeros among bits `start` to `end` - 1. It stops counting once they are over `limit`. */
export function countZeros(packed: Uint8Array, start: number, end: number, limit: number): number {
  let count = 0;
  for (let at = start >>> 3; 8 * at < end && count <= limit; at++) {
    if (packed[at] === 0xff) continue;
    const mask = (0xff >> Math.max(start - 8 * at, 0)) & (0xff << Math.max(8 * at + 8 - end, 0));
    count += countOnes(~packed[at] & mask);
  }
  return count;
}

/** The number of bits in which two arrays of the same length differ. */
export function countDifferingBits(a: Uint8Array, b: Uint8Array): number {
  checkArray('the first array', a, Uint8Array);
  checkArray('the second array', b, Uint8Array, a.length);
  let count = 0;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) count += countOnes(a[i] ^ b[i]);
  return count;
}

/** The positions below n at which two packed words differ, ascending. */
export function differingBits(word: Uint8Array, sentWord: Uint8Array, n: number): number[] {
  const bits: number[] = [];
  for (let byte = 0; byte < word.length; byte++) {
    if (word[byte] === sentWord[byte]) continue;
    for (let bit = 8 * byte; bit < Math.min(8 * byte + 8, n); bit++)
      if (getBit(word, bit) !== getBit(sentWord, bit)) bits.push(bit);
  }
  return bits;
}
