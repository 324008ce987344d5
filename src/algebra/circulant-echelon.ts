/** Elimination on a matrix of circulants, as polynomials modulo x^size + 1 (Howell's echelon form). */
import { degree, divide, extendedGcd, monomial, multiplyCyclic, type Polynomial } from './polynomial.ts';

/** A circulant for each row. */
export type CirculantVector = readonly Polynomial[];

export interface CirculantPivot {
  readonly column: number;
  /** A sum of rows that is `divisor` in this column and zero in every column to its right. */
  readonly rowFactors: CirculantVector;
  /** A divisor of x^size + 1. It is 1 if all of the block's bits are parity. */
  readonly divisor: Polynomial;
  /** The rank that this column adds. That many bits at the end of its block are parity. */
  readonly parityBits: number;
}

export function dotProduct(sparse: CirculantVector, dense: CirculantVector, size: number): Polynomial {
  return sparse.reduce((sum, entry, row) => sum ^ multiplyCyclic(entry, dense[row], size), 0n);
}

/** Eliminates the given ascending columns from right to left, and returns their pivots ascending. */
export function findCirculantPivots(
  size: number,
  rowCount: number,
  columns: readonly number[],
  columnAt: (column: number) => CirculantVector,
): CirculantPivot[] {
  const modulus = monomial(size) | 1n;
  const zeros: CirculantVector = new Array<Polynomial>(rowCount).fill(0n);
  const combine = (a: Polynomial, x: CirculantVector, b: Polynomial, y: CirculantVector) =>
    x.map((entry, row) => multiplyCyclic(a, entry, size) ^ multiplyCyclic(b, y[row], size));

  const pivots: CirculantPivot[] = [];
  let unspent = zeros.map((_, row): CirculantVector => zeros.with(row, 1n));
  for (let i = columns.length - 1; i >= 0 && unspent.length > 0; i--) {
    const entries = columnAt(columns[i]);
    // Starting from the modulus makes the pivot divide it, and keeps the multiple that it annihilates.
    let divisor = modulus;
    let pivot = zeros;
    unspent = unspent
      .map((factors) => {
        const entry = dotProduct(entries, factors, size);
        if (entry === 0n) return factors;
        const { gcd, aFactor, bFactor } = extendedGcd(divisor, entry);
        const cleared = combine(divide(entry, gcd), pivot, divide(divisor, gcd), factors);
        if (gcd !== divisor) pivot = combine(aFactor, pivot, bFactor, factors);
        divisor = gcd;
        return cleared;
      })
      .filter((factors) => factors.some((entry) => entry !== 0n));
    if (divisor === modulus) continue;
    pivots.push({ column: columns[i], rowFactors: pivot, divisor, parityBits: size - degree(divisor) });
  }
  return pivots.reverse();
}
