/**
 * Every cyclic stabilizer, as the additive code <ω p(x) + q(x), r(x)> over GF(4): Rigby, Olivier and Jarvis, II-B.
 * Their equation 17 has a stray factor r(x), and q must have a lower degree than r.
 */
import { cyclicFactors } from '../../../algebra/cyclic-factors.ts';
import {
  degree,
  divide,
  exponents,
  extendedGcd,
  monomial,
  multiply,
  multiplyCyclic,
  type Polynomial,
  polynomialOf,
  wrap,
} from '../../../algebra/polynomial.ts';
import { X, Z } from '../code/pauli.ts';
import { echelon, onQubit, productOfRows, type Word } from './words.ts';

export interface CyclicStabilizer {
  /** One or two words whose shifts generate it. */
  readonly generators: readonly Word[];
  /** Independent, in echelon form. */
  readonly checks: readonly Word[];
}

export function shiftsOf(word: Word, n: number): Word[] {
  const twice = word | (word << BigInt(2 * n));
  return Array.from({ length: n }, (_, shift) => BigInt.asUintN(2 * n, twice >> BigInt(2 * (n - shift))));
}

function divisorsOf(factors: readonly Polynomial[]): Polynomial[] {
  const divisors = new Set([1n]);
  for (const factor of factors) for (const divisor of [...divisors]) divisors.add(multiply(divisor, factor));
  return [...divisors];
}

/** a(x) b(1/x) modulo x^n + 1. */
function correlation(a: Polynomial, b: Polynomial, n: number): Polynomial {
  const reversed = polynomialOf(exponents(b).map((exponent) => (n - exponent) % n));
  return multiplyCyclic(wrap(a, n), reversed, n);
}

/** A basis of the q that go with p and r. Both conditions on q are linear, so no candidate is tried in vain. */
function mixedParts(p: Polynomial, r: Polynomial, n: number): Polynomial[] {
  const { gcd } = extendedGcd(r, divide(monomial(n) ^ 1n, p));
  const step = divide(r, gcd);
  const withCommutators = Array.from({ length: degree(gcd) }, (_, shift) => {
    const q = step << BigInt(shift);
    return ((correlation(p, q, n) ^ correlation(q, p, n)) << BigInt(n)) | q;
  });
  return echelon(withCommutators).filter((row) => row < monomial(n));
}

export function* cyclicStabilizers(n: number, k: number): Generator<CyclicStabilizer> {
  const wordWith = (pauli: number, polynomial: Polynomial) =>
    exponents(wrap(polynomial, n)).reduce((word, qubit) => word | onQubit(pauli, qubit), 0n);
  const divisors = divisorsOf(cyclicFactors(n));
  for (const r of divisors) {
    for (const p of divisors) {
      if (degree(p) + degree(r) !== n + k || correlation(p, r, n) !== 0n) continue;
      const basis = mixedParts(p, r, n);
      for (let choice = 0; choice < 2 ** basis.length; choice++) {
        const mixed = wordWith(Z, p) | wordWith(X, productOfRows(basis, choice));
        const generators = [mixed, wordWith(X, r)].filter((word) => word > 0n);
        yield { generators, checks: echelon(generators.flatMap((word) => shiftsOf(word, n))) };
      }
    }
  }
}

/** By Nakayama's lemma, one word's shifts generate it unless some factor f leaves more than one copy of its field in S / fS. */
export function hasOneGenerator(
  { generators, checks }: CyclicStabilizer,
  n: number,
  factors: readonly Polynomial[],
): boolean {
  if (generators.length === 1) return true;
  return factors.every((factor) => {
    const multiples = generators.map((word) => productOfRows(shiftsOf(word, n), Number(factor)));
    return checks.length - echelon(multiples.flatMap((word) => shiftsOf(word, n))).length <= degree(factor);
  });
}
