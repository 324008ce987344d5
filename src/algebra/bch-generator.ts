/** The generator polynomials of narrow-sense binary BCH codes. */
import type { GaloisField } from './galois-field.ts';
import { multiply, type Polynomial } from './polynomial.ts';

/** The cyclotomic coset of `exponent`, or nothing if it has a smaller member and so is already counted. */
export function newCoset(exponent: number, order: number): number[] {
  const members = [exponent];
  for (let member = (2 * exponent) % order; member !== exponent; member = (2 * member) % order) {
    if (member < exponent) return [];
    members.push(member);
  }
  return members;
}

/** The least binary polynomial with the roots α to α^2t. The even powers are conjugates of the odd ones. */
export function bchGenerator(field: GaloisField, t: number): Polynomial {
  let generator = 1n;
  for (let odd = 1; odd < 2 * t; odd += 2) {
    let minimal = [1];
    for (const root of newCoset(odd, field.size - 1).map((exponent) => field.power(exponent)))
      minimal = [...minimal, 0].map((term, i) => term ^ field.multiply(root, minimal[i - 1] ?? 0));
    generator = multiply(BigInt(`0b${minimal.join('')}`), generator);
  }
  return generator;
}
