/** Whole numbers small enough for trial division. */

/** The distinct primes that divide a number from 1, ascending. */
export function primeFactors(value: number): number[] {
  const factors: number[] = [];
  let rest = value;
  for (let prime = 2; prime * prime <= rest; prime++) {
    if (rest % prime === 0) factors.push(prime);
    while (rest % prime === 0) rest /= prime;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

export function isPrime(value: number): boolean {
  return primeFactors(value)[0] === value;
}

export function isPrimePower(value: number): boolean {
  return primeFactors(value).length === 1;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The remainder from 0 to `modulus` - 1, also of a negative number. */
export function modulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

/** The cyclic group that a unit generates: its distinct powers, from 1. */
export function powersOf(unit: number, modulus: number): number[] {
  const powers = [1];
  for (let power = unit; power !== 1; power = (power * unit) % modulus) powers.push(power);
  return powers;
}
