/** The BCH code that an LDPC code competes with. Its error rates are computed here, and counted by the decoder `bch`. */

import { newCoset } from '../algebra/bch-generator.ts';
import { binomialUpperTail } from '../algebra/binomial.ts';
import { checkInteger, checkNumber } from '../algebra/checks.ts';

export interface BchCode {
  readonly n: number;
  readonly k: number;
  /** The errors it corrects. */
  readonly t: number;
}

/** Keeps a doubled exponent within 32-bit arithmetic. */
const MAX_LENGTH = 2 ** 30;

/**
 * At a power of two, a parity bit on the primitive code of length n - 1 costs one check bit in all, whereas
 * shortening from the next field costs one for each error corrected.
 */
export function isExtended(n: number): boolean {
  return (n & (n - 1)) === 0;
}

/**
 * The narrow-sense binary BCH code of length n, primitive, shortened or extended, that corrects the most errors
 * with at least k information bits. The result has its true dimension. Null if not even one error fits.
 */
export function bestBch(n: number, k: number): BchCode | null {
  checkInteger('n', n, 1, MAX_LENGTH);
  checkInteger('k', k, 1, n);
  const cyclicLength = isExtended(n) ? n - 1 : n;
  const order = 2 ** (32 - Math.clz32(cyclicLength)) - 1;
  let dimension = cyclicLength;
  let t = 0;
  // One more error needs the roots 2t + 1 and 2t + 2, and an even one is the conjugate of an earlier root.
  for (; 2 * t + 1 < order; t++) {
    const checkBits = newCoset(2 * t + 1, order).length;
    if (dimension - checkBits < k) break;
    dimension -= checkBits;
  }
  return t === 0 ? null : { n, k: dimension, t };
}

/**
 * Error rates of bounded-distance decoding, for a code from `bestBch`. A frame beyond the bound fails and is left
 * as it was read, with half of its erasures guessed wrong.
 */
export function bchErrorRates(
  { n, k, t }: BchCode,
  channel: { readonly errorRate: number } | { readonly erasureRate: number },
): { fer: number; ber: number; uber: number } {
  const erases = 'erasureRate' in channel;
  const hitRate = erases
    ? checkNumber('erasureRate', channel.erasureRate, 0, 1)
    : checkNumber('errorRate', channel.errorRate, 0, 1);
  const designedDistance = 2 * t + (isExtended(n) ? 2 : 1);
  const tolerated = erases ? designedDistance - 1 : t;
  const fer = binomialUpperTail(tolerated + 1, n, hitRate);
  // A bit stays damaged if it is hit and the other n - 1 bits use up the whole allowance.
  const damagedRate = hitRate * binomialUpperTail(tolerated, n - 1, hitRate);
  return { fer, ber: erases ? damagedRate / 2 : damagedRate, uber: fer / k };
}
