/** Decoding by syndrome lookup: one error corrected and, from distance 4, two detected. */
import { bytesForBits } from '../algebra/bits.ts';
import { checkCodec } from './check-codec.ts';
import { SyndromeTable } from './syndrome-table.ts';
import type { Codec } from './types.ts';

export interface LookupResult {
  /** False if an error was detected that is not a single one. */
  ok: boolean;
  /** The information bits. A codeword that could not be corrected gives them as they were read. */
  data: Uint8Array;
  /** Bits flipped. */
  corrected: number;
}

export interface LookupDecoder {
  /** Takes a packed word, which it leaves as it is. `out` is a buffer for the data. */
  decode(word: Uint8Array, out?: Uint8Array): LookupResult;
}

/**
 * Corrects one error in a word, or one in each codeword that is interleaved in it. Two are always detected if
 * the code's distance is 4 or more; at distance 3 they may be miscorrected.
 */
export function createLookupDecoder(codec: Codec): LookupDecoder {
  checkCodec(codec);
  const { matrix, m, punctured } = codec.code;
  if (punctured.length > 0)
    throw new RangeError(`syndrome lookup needs every bit, and this code punctures ${punctured.length}`);
  const table = new SyndromeTable(matrix);
  if (table.flaw)
    throw new RangeError(`syndrome lookup needs distinct, non-zero columns in H, but ${table.flaw}`);
  const syndrome = new Uint8Array(bytesForBits(m));
  const copy = new Uint8Array(codec.wordBytes);
  return {
    decode(word, out) {
      codec.syndrome(word, syndrome);
      copy.set(word);
      const ok = table.correct(copy, syndrome);
      return { ok, data: codec.extractData(copy, out), corrected: table.flippedBits };
    },
  };
}
