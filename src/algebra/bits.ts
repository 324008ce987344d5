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
  const head = Math.min(-to & 7, count);
  const byteCount = (count - head) >>> 3;
  const first = (to + head) >>> 3;
  const start = (from + head) >>> 3;
  const shift = (from + head) & 7;
  const done = head + 8 * byteCount;
  if (head > 0) copyIntoByte(target, to, source, from, head);
  if (done < count) copyIntoByte(target, to + done, source, from + done, count - done);
  let at = 0;
  if (byteCount >= LEAST_BULK_BYTES) {
    if (shift === 0) {
      target.set(source.subarray(start, start + byteCount), first);
      return;
    }
    at = byteCount & ~3;
    shiftWords(viewOf(target), first, viewOf(source), start, shift, at);
  }
  for (; at < byteCount; at++) target[first + at] = byteAt(source, start + at, shift);
}

/** Below this, making a view costs more than it saves. */
const LEAST_BULK_BYTES = 32;

const views = new WeakMap<Uint8Array, DataView>();

function viewOf(bytes: Uint8Array): DataView {
  if (!views.has(bytes)) views.set(bytes, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  return views.get(bytes) as DataView;
}

function shiftWords(
  target: DataView,
  to: number,
  source: DataView,
  from: number,
  shift: number,
  byteCount: number,
): void {
  for (let at = 0; at < byteCount; at += 4)
    target.setInt32(
      to + at,
      (source.getInt32(from + at) << shift) | (source.getUint8(from + at + 4) >> (8 - shift)),
    );
}

function byteAt(bytes: Uint8Array, index: number, shift: number): number {
  const next = shift > 0 && index + 1 < bytes.length ? bytes[index + 1] : 0;
  return ((bytes[index] << shift) | (next >>> (8 - shift))) & 0xff;
}

function copyIntoByte(target: Uint8Array, to: number, source: Uint8Array, from: number, count: number): void {
  const mask = ((0xff00 >> count) & 0xff) >> (to & 7);
  target[to >>> 3] ^= (target[to >>> 3] ^ (byteAt(source, from >>> 3, from & 7) >> (to & 7))) & mask;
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
