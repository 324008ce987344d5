/** How a controller's bytes differ from ours, whose most significant bit comes first. */

export const BIT_ORDERS = ['msb', 'lsb'] as const;

export interface BitTransform {
  /** Which bit of a byte comes first. Default `msb`. */
  bitOrder?: (typeof BIT_ORDERS)[number];
  /** Whether the two halves of each byte change places. */
  swapNibbles?: boolean;
  invert?: boolean;
}

/** Works in place, and undoes itself. */
export function transformBits(
  bytes: Uint8Array,
  { bitOrder, swapNibbles = false, invert }: BitTransform,
): Uint8Array {
  const reverses = bitOrder === 'lsb';
  if (!reverses && !swapNibbles && !invert) return bytes;
  // Reversing a byte is swapping its nibbles and reversing each.
  const swaps = reverses !== swapNibbles;
  const mask = invert ? -1 : 0;
  const transform = (given: number) => {
    let word = given ^ mask;
    if (swaps) word = ((word & 0x0f0f0f0f) << 4) | ((word >>> 4) & 0x0f0f0f0f);
    if (!reverses) return word;
    word = ((word & 0x33333333) << 2) | ((word >>> 2) & 0x33333333);
    return ((word & 0x55555555) << 1) | ((word >>> 1) & 0x55555555);
  };
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) words.setInt32(at, transform(words.getInt32(at, true)), true);
  for (; at < bytes.length; at++) bytes[at] = transform(bytes[at]);
  return bytes;
}

/** XORs with a mask that repeats. `offset` is where `bytes` lie in the stream that it covers. */
export function xorMask(bytes: Uint8Array, mask: Uint8Array, offset = 0): void {
  if (mask.length === 0) return;
  for (let at = 0, place = offset % mask.length; at < bytes.length; at++) {
    bytes[at] ^= mask[place];
    if (++place === mask.length) place = 0;
  }
}
