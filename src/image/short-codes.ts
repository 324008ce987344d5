/** A code of a few dozen bits stores a sector in several interleaved codewords. */
import type { Code } from '../code/code.ts';

/** 512 bytes and 32 of metadata. Part of the image format, as is the step. */
export const SHORT_SECTOR_BITS = 8 * 544;
/** The rows that the kernels take at once. */
const COPIES_STEP = 32;

/** How many codewords to interleave for a sector. */
export function copiesForSector({ k }: Code): number {
  return COPIES_STEP * Math.ceil(SHORT_SECTOR_BITS / (COPIES_STEP * k));
}
