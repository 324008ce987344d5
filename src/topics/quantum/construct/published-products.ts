/** Appendix B of Panteleev and Kalachev, "Degenerate Quantum LDPC Codes With Good Finite Length Performance". */
import { modulo } from '../../../algebra/primes.ts';
import { Code } from '../../../code/code.ts';
import type { QuantumCode } from '../code/code.ts';
import { generalizedProduct, hypergraphProduct } from './products.ts';
import { circulantOf, generalizedBicycleCode, haahCode } from './two-block.ts';

/** The generalized hypergraph product of a matrix of monomials, -1 for a zero, and a polynomial. */
export function monomialProduct(size: number, a: readonly number[][], b: readonly number[]): QuantumCode {
  const circulant = circulantOf('b', size, b);
  // An exponent counts down the first column, and a shift along the first row.
  const shifts = a.map((row) => row.map((power) => (power > 0 && power < size ? size - power : power)));
  return generalizedProduct(Code.fromShifts(size, shifts), circulant);
}

const rotations = (row: number[]) =>
  row.map((_, turn) => row.map((_, column) => row[modulo(column - turn, row.length)]));

function cyclicSquare(size: number, check: number[]): QuantumCode {
  const code = circulantOf('h', size, check);
  return hypergraphProduct(code, code);
}

const B3_EXPONENTS = [
  [0, -1, 51, 52, -1],
  [-1, 0, -1, 111, 20],
  [0, -1, 98, -1, 122],
  [0, 80, -1, 119, -1],
  [-1, 0, 5, -1, 106],
];

/** A `distance` is set where `quantumDistance` proves it, or for a hypergraph product, that of its factor. */
export const PANTELEEV_CODES = {
  A1: () => generalizedBicycleCode(127, [0, 15, 20, 28, 66], [0, 58, 59, 100, 121]),
  A2: () => generalizedBicycleCode(63, [0, 1, 14, 16, 22], [0, 3, 13, 20, 42]).with({ distance: 8 }),
  A3: () => generalizedBicycleCode(24, [0, 2, 8, 15], [0, 2, 12, 17]).with({ distance: 8 }),
  A4: () => generalizedBicycleCode(23, [0, 5, 8, 12], [0, 1, 5, 7]).with({ distance: 9 }),
  A5: () => generalizedBicycleCode(90, [0, 28, 80, 89], [0, 2, 21, 25]),
  A6: () => generalizedBicycleCode(450, [0, 97, 372, 425], [0, 50, 265, 390]),
  B1: () => monomialProduct(63, rotations([27, -1, -1, -1, -1, 0, 54]), [0, 1, 6]),
  B2: () => monomialProduct(63, rotations([27, -1, -1, 0, 18, 27, 0]), [0, 1, 6]),
  B3: () => monomialProduct(127, B3_EXPONENTS, [0, 1, 7]),
  C1: () => cyclicSquare(63, [0, 3, 34, 41, 57]).with({ distance: 16 }),
  C2: () => cyclicSquare(31, [0, 2, 5]).with({ distance: 16 }),
  D: () => haahCode(8),
} satisfies Record<string, () => QuantumCode>;
