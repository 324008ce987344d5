/** Polynomials over GF(2). Bit i of a bigint is the coefficient of x^i. */
export type Polynomial = bigint;

export function monomial(exponent: number): Polynomial {
  return 1n << BigInt(exponent);
}

/** The inverse of `exponents`. */
export function polynomialOf(powers: Iterable<number>): Polynomial {
  return [...powers].reduce((sum, power) => sum ^ monomial(power), 0n);
}

/** -1 for the zero polynomial. */
export function degree(polynomial: Polynomial): number {
  const digits = polynomial.toString(16);
  return 4 * (digits.length - 1) + 31 - Math.clz32(Number.parseInt(digits[0], 16));
}

/** The exponents that occur, ascending. */
export function exponents(polynomial: Polynomial): number[] {
  const digits = polynomial.toString(2);
  const found: number[] = [];
  for (let i = digits.length - 1; i >= 0; i--) if (digits[i] === '1') found.push(digits.length - 1 - i);
  return found;
}

/** The time taken follows the non-zero hex digits of `a`, so pass the sparser factor first. */
export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  if (a === 0n || b === 0n) return 0n;
  const multiples = [0n, b];
  const digits = a.toString(16);
  let product = 0n;
  let pendingBits = 0;
  for (const character of digits) {
    pendingBits += 4;
    if (character === '0') continue;
    const digit = Number.parseInt(character, 16);
    for (let next = multiples.length; next <= digit; next++) {
      multiples.push(next % 2 ? multiples[next - 1] ^ b : multiples[next / 2] << 1n);
    }
    product = (product << BigInt(pendingBits)) ^ multiples[digit];
    pendingBits = 0;
  }
  return product << BigInt(pendingBits);
}

/** Reduces a polynomial of degree below 2 * size modulo x^size + 1. */
export function wrap(polynomial: Polynomial, size: number): Polynomial {
  return BigInt.asUintN(size, polynomial) ^ (polynomial >> BigInt(size));
}

/** How circulants of that size multiply. */
export function multiplyCyclic(a: Polynomial, b: Polynomial, size: number): Polynomial {
  return wrap(multiply(a, b), size);
}

/** The quotient, without the remainder. */
export function divide(dividend: Polynomial, divisor: Polynomial): Polynomial {
  if (divisor === 1n) return dividend;
  const divisorDegree = degree(divisor);
  let remainder = dividend;
  let quotient = 0n;
  for (let shift = degree(dividend) - divisorDegree; shift >= 0; shift--) {
    if (remainder >> BigInt(shift + divisorDegree) === 0n) continue;
    remainder ^= divisor << BigInt(shift);
    quotient |= monomial(shift);
  }
  return quotient;
}

/** gcd = aFactor * a + bFactor * b. */
export interface Bezout {
  readonly gcd: Polynomial;
  readonly aFactor: Polynomial;
  readonly bFactor: Polynomial;
}

export function extendedGcd(a: Polynomial, b: Polynomial): Bezout {
  let high = { gcd: a, aFactor: 1n, bFactor: 0n, degree: degree(a) };
  let low = { gcd: b, aFactor: 0n, bFactor: 1n, degree: degree(b) };
  for (;;) {
    if (high.degree < low.degree) [high, low] = [low, high];
    if (low.degree < 0) return high;
    // A unit divides everything, and the long division by it is the costly part.
    if (low.degree === 0) return low;
    const shift = BigInt(high.degree - low.degree);
    high.gcd ^= low.gcd << shift;
    high.aFactor ^= low.aFactor << shift;
    high.bFactor ^= low.bFactor << shift;
    while (high.degree >= 0 && high.gcd >> BigInt(high.degree) === 0n) high.degree--;
  }
}
