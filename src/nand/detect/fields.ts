/** The fields that a BCH code may be over. A search opens thousands, so these are lighter than `GaloisField`. */
import { gcd, primeFactors } from '../../algebra/primes.ts';

export interface FieldTables {
  readonly m: number;
  readonly polynomial: number;
  readonly order: number;
  /** α^e for e below 2 · order, and 0 from there to 3 · order. */
  readonly powers: Uint16Array;
  /** That of 0 is 2 · order. */
  readonly logarithms: Int32Array;
}

function powerOfX(exponent: number, m: number, polynomial: number): number {
  const timesX = (value: number) => (value << 1) ^ (value >> (m - 1) ? polynomial : 0);
  let power = 1;
  for (let place = m - 1; place >= 0; place--) {
    let square = 0;
    for (let bit = m - 1; bit >= 0; bit--) square = timesX(square) ^ ((power >> bit) & 1 ? power : 0);
    power = (exponent >> place) & 1 ? timesX(square) : square;
  }
  return power;
}

/** Ascending. A polynomial is primitive if x has the order 2^m - 1 modulo it. */
export function primitivePolynomials(m: number): number[] {
  const order = 2 ** m - 1;
  const divisors = primeFactors(order).map((prime) => order / prime);
  return Array.from({ length: 2 ** (m - 1) }, (_, index) => 2 ** m + 2 * index + 1).filter(
    (polynomial) =>
      powerOfX(order, m, polynomial) === 1 && divisors.every((each) => powerOfX(each, m, polynomial) !== 1),
  );
}

export function tablesOf(polynomial: number): FieldTables {
  const m = 31 - Math.clz32(polynomial);
  const order = 2 ** m - 1;
  const powers = new Uint16Array(3 * order + 1);
  const logarithms = new Int32Array(order + 1).fill(2 * order, 0, 1);
  for (let exponent = 0, element = 1; exponent < order; exponent++) {
    powers[exponent] = element;
    logarithms[element] = exponent;
    element = (element << 1) ^ (polynomial & -(element >> (m - 1)));
  }
  return { m, polynomial, order, powers: powers.copyWithin(order, 0, order), logarithms };
}

/** The polynomial of the element whose `degree`th power is α. Undefined if there is no single such element. */
export function polynomialOfRoot(
  { m, order, powers, logarithms }: FieldTables,
  degree: number,
): number | undefined {
  if (gcd(degree, order) > 1) return undefined;
  let multiple = 1;
  while (multiple % degree !== 0) multiple += order;
  let terms = [1];
  for (let count = 0, log = multiple / degree; count < m; count++, log = (2 * log) % order)
    terms = [...terms, 0].map((term, i) => term ^ powers[log + logarithms[terms[i - 1] ?? 0]]);
  return Number.parseInt(terms.join(''), 2);
}
