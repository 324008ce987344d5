import { checkKind } from './check-kind.ts';
import { checkInteger } from './checks.ts';
import { isPrimePower, modulo, primeFactors } from './primes.ts';

export const MAX_FIELD_SIZE = 2 ** 22;

export interface FieldOptions {
  /** The primitive polynomial, with its coefficients as digits in base p: 0x13 is x^4 + x + 1 over GF(2). */
  polynomial?: number;
  /** For a prime field, in place of the polynomial: α itself. */
  primitiveRoot?: number;
}

/**
 * GF(p^m), by tables of logarithms. An element is a polynomial in α, with its coefficients as digits in base p.
 * By default α is a root of the least primitive polynomial, or the least primitive root of a prime field.
 */
export class GaloisField {
  readonly size: number;
  readonly characteristic: number;
  readonly degree: number;
  readonly #powers: Uint32Array;
  readonly #logarithms: Int32Array;

  constructor(size: number, { polynomial, primitiveRoot }: FieldOptions = {}) {
    this.size = checkKind('the field size', size, [2, MAX_FIELD_SIZE], 'a prime power', isPrimePower);
    [this.characteristic] = primeFactors(size);
    this.degree = Math.round(Math.log(size) / Math.log(this.characteristic));
    this.#powers = new Uint32Array(size - 1);
    if (primitiveRoot !== undefined) {
      if (this.degree > 1) throw new RangeError(`a primitive root needs a prime field, got GF(${size})`);
      checkKind('α', primitiveRoot, [1, size - 1], `a primitive root of ${size}`, (root) => this.#fill(root));
    } else if (polynomial !== undefined) {
      checkInteger('the field polynomial', polynomial, size, 2 * size - 1);
      if (!this.#fill(this.negate(polynomial - size)))
        throw new RangeError(`the polynomial of GF(${size}) must be primitive, got ${polynomial}`);
    } else {
      let tail = 1;
      while (!this.#fill(this.degree > 1 ? this.negate(tail) : tail)) tail++;
    }
    this.#logarithms = new Int32Array(size).fill(-1);
    this.#powers.forEach((element, exponent) => {
      this.#logarithms[element] = exponent;
    });
  }

  /** α to any whole power. */
  power(exponent: number): number {
    return this.#powers[modulo(exponent, this.size - 1)];
  }

  /** The exponent from 0 to `size` - 2 that gives an element; -1 for zero. */
  log(element: number): number {
    return this.#logarithms[element];
  }

  add(a: number, b: number): number {
    return this.#addMultiple(a, b, 1);
  }

  subtract(a: number, b: number): number {
    return this.#addMultiple(a, b, this.characteristic - 1);
  }

  negate(element: number): number {
    return this.subtract(0, element);
  }

  multiply(a: number, b: number): number {
    return a === 0 || b === 0 ? 0 : this.power(this.log(a) + this.log(b));
  }

  /** The elements of the subfield of that size: 0, then the powers of its generator from 1. */
  elements(subfieldSize = this.size): number[] {
    const stride = (this.size - 1) / (subfieldSize - 1);
    return [0, ...Array.from({ length: subfieldSize - 1 }, (_, i) => this.#powers[i * stride])];
  }

  #addMultiple(a: number, b: number, times: number): number {
    const base = this.characteristic;
    if (base === 2) return times ? a ^ b : a;
    let sum = 0;
    for (let place = 1; place < this.size; place *= base) {
      sum += ((Math.floor(a / place) + times * Math.floor(b / place)) % base) * place;
    }
    return sum;
  }

  /** Lists the powers of α, given α^m. False if they are not all of the non-zero elements. */
  #fill(topPower: number): boolean {
    const topPlace = this.size / this.characteristic;
    let element = 1;
    for (let exponent = 0; exponent < this.size - 1; exponent++) {
      if (exponent > 0 && element <= 1) return false;
      this.#powers[exponent] = element;
      const shifted = (element % topPlace) * this.characteristic;
      element = this.#addMultiple(shifted, topPower, Math.floor(element / topPlace));
    }
    return element === 1;
  }
}
