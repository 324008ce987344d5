/** What the files of a set of vectors share. */
import { getBit } from '../../algebra/bits.ts';

export const FORMAT = 'flash-ldpc-vectors';
export const VERSION = 1;

export interface VectorFile {
  readonly name: string;
  /** In pieces, since a whole file can be too long to hold as one string. */
  readonly text: Iterable<string>;
}

export function unpackBits(packed: Uint8Array, bitCount: number): Uint8Array {
  return new Uint8Array(bitCount).map((_, bit) => getBit(packed, bit));
}
