/** How a controller's bytes differ from ours, whose most significant bit comes first. */

export const BIT_ORDERS = ['msb', 'lsb'] as const;

export interface BitTransform {
  /** Which bit of a byte comes first. Default `msb`. */
  bitOrder?: (typeof BIT_ORDERS)[number];
  /** Whether the two halves of each byte change places. */
  swapNibbles?: boolean;
  invert?: boolean;
}

/** By what is XORed onto a bit's place in its byte, plus 8 for inversion. */
const TABLES: Uint8Array[] = [];

function tableOf({ bitOrder, swapNibbles, invert }: BitTransform): Uint8Array | undefined {
  const key = (bitOrder === 'lsb' ? 7 : 0) ^ (swapNibbles ? 4 : 0) ^ (invert ? 8 : 0);
  if (key === 0) return undefined;
  TABLES[key] ??= Uint8Array.from({ length: 256 }, (_, byte) => {
    let moved = 0;
    for (let place = 0; place < 8; place++) moved |= ((byte >> place) & 1) << (place ^ (key & 7));
    return invert ? ~moved : moved;
  });
  return TABLES[key];
}

/** Works in place, and undoes itself. */
export function transformBits(bytes: Uint8Array, transform: BitTransform): Uint8Array {
  const table = tableOf(transform);
  if (!table) return bytes;
  const wordCount = bytes.byteOffset % 4 === 0 ? bytes.length >> 2 : 0;
  if (wordCount > 0) lookUpWords(new Int32Array(bytes.buffer, bytes.byteOffset, wordCount), table);
  for (let at = 4 * wordCount; at < bytes.length; at++) bytes[at] = table[bytes[at]];
  return bytes;
}

function lookUpWords(words: Int32Array, table: Uint8Array): void {
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    words[at] =
      table[word & 255] |
      (table[(word >> 8) & 255] << 8) |
      (table[(word >> 16) & 255] << 16) |
      (table[word >>> 24] << 24);
  }
}

/** XORs with a mask that repeats. `offset` is where `bytes` lie in the stream that it covers. */
export function xorMask(bytes: Uint8Array, mask: Uint8Array, offset = 0): void {
  if (mask.length === 0) return;
  for (let at = 0, place = offset % mask.length; at < bytes.length; at++) {
    bytes[at] ^= mask[place];
    if (++place === mask.length) place = 0;
  }
}
