/** Cyclic codes, in which position i of a word is the coefficient of x^i. */
import { degree, divide, exponents, extendedGcd, monomial, wrap } from '../../algebra/polynomial.ts';
import { rowOf } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import type { Method } from './method.ts';

/** Both the gcd and the shift register take time in the square of this. */
const MAX_LENGTH = 2 ** 17;

/**
 * The generator polynomial g(x) of a cyclic code, as a number whose bit i is the coefficient of x^i.
 * The rows of H may be any that span the checks. Throws if the code is not cyclic.
 */
export function generatorPolynomial(code: Code): bigint {
  const { n, m } = checkCode(code);
  if (n > MAX_LENGTH) throw new RangeError(`a cyclic code may have at most ${MAX_LENGTH} bits, got ${n}`);
  const { size, skippedColumns } = code.circulants;
  const rowsPerShiftClass = size === n && skippedColumns === 0 ? n : 1;

  // Read backwards, the rows and their shifts span the multiples of h(x) = (x^n + 1) / g(x).
  const modulus = monomial(n) | 1n;
  let checkPolynomial = modulus;
  let generator = 1n;
  for (let row = 0; row < m; row += rowsPerShiftClass) {
    const rowTimes = (factor: bigint) =>
      rowOf(code.matrix, row).reduce((sum, column) => sum ^ (factor << BigInt(n - 1 - column)), 0n);
    if (wrap(rowTimes(generator), n) === 0n) continue;
    checkPolynomial = extendedGcd(checkPolynomial, rowTimes(1n)).gcd;
    const shiftedRank = n - degree(checkPolynomial);
    if (shiftedRank > code.rank) {
      throw new RangeError(
        `the code is not cyclic: H has rank ${code.rank}, and the shifts of its rows at least ${shiftedRank}`,
      );
    }
    generator = divide(modulus, checkPolynomial);
  }
  return generator;
}

/** A feedback shift register with the taps of g(x), which is left with x^(n - k) u(x) mod g(x): the parity. */
export const cyclicMethod: Method = (code) => {
  const generator = generatorPolynomial(code);
  const { k, rank } = code;
  // The last stage is the top bit of the last word, so that a plain shift drops it.
  const unusedBits = -rank & 31;
  const register = new Int32Array((rank + unusedBits) / 32);
  const taps = new Int32Array(register.length);
  for (const exponent of exponents(generator).slice(0, -1))
    taps[(exponent + unusedBits) >>> 5] |= 1 << (exponent + unusedBits);
  const last = register.length - 1;
  return {
    complete(bits) {
      register.fill(0);
      for (let position = k - 1; position >= 0; position--) {
        const feedback = -(bits[position] ^ (register[last] >>> 31));
        for (let word = last; word > 0; word--)
          register[word] = ((register[word] << 1) | (register[word - 1] >>> 31)) ^ (taps[word] & feedback);
        register[0] = (register[0] << 1) ^ (taps[0] & feedback);
      }
      for (let stage = 0; stage < rank; stage++)
        bits[k + stage] = (register[(stage + unusedBits) >>> 5] >>> (stage + unusedBits)) & 1;
    },
  };
};
