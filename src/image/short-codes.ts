/** What it takes to store data with a code of a few dozen bits: several codewords to a sector, and a lookup. */
import { bytesForBits } from '../algebra/bits.ts';
import { gcd } from '../algebra/primes.ts';
import type { Code } from '../code/code.ts';
import { SyndromeTable } from '../codec/syndrome-table.ts';
import type { Codec } from '../codec/types.ts';

/** 512 bytes and 32 of metadata. Part of the image format, as is the step. */
export const SHORT_SECTOR_BITS = 8 * 544;
/** The rows that the kernels take at once. */
const COPIES_STEP = 32;
/** So few checks make H too dense for bit flipping, which then miscorrects even single errors. */
const MAX_LOOKUP_CHECKS = 32;

/** How many codewords to interleave for a sector. */
export function copiesForSector({ k }: Code): number {
  return COPIES_STEP * Math.ceil(SHORT_SECTOR_BITS / (COPIES_STEP * k));
}

function checksPerCopy({ m, circulants }: Code): number {
  return m / circulants.shifts.reduce(gcd, circulants.size);
}

/** For a code of few checks, a codec whose `decodeHard` starts with a syndrome lookup. Any other as it is. */
export function withLookupFirst(codec: Codec): Codec {
  const { code } = codec;
  if (checksPerCopy(code) > MAX_LOOKUP_CHECKS || code.punctured.length > 0) return codec;
  const table = new SyndromeTable(code.matrix);
  if (table.flaw) return codec;
  const syndrome = new Uint8Array(bytesForBits(code.m));
  const copy = new Uint8Array(codec.wordBytes);

  const decodeHard: Codec['decodeHard'] = (word, out) => {
    codec.syndrome(word, syndrome);
    copy.set(word);
    table.correct(copy, syndrome);
    const result = codec.decodeHard(copy, out);
    if (table.flippedBits > 0 && result.decoder === 'syndrome') result.decoder = 'bit-flip';
    // The lookup leaves codewords where it flips, so the codec's flips are in other copies.
    result.corrected += table.flippedBits;
    return result;
  };
  return new Proxy(codec, {
    get(target, key: keyof Codec) {
      const member = key === 'decodeHard' ? decodeHard : target[key];
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}
