/** Codes of two commuting matrices: Kovalev and Pryadko's generalized bicycle codes, and their kin on a torus. */
import { checkInteger } from '../../../algebra/checks.ts';
import { modulo } from '../../../algebra/primes.ts';
import {
  matrixFromRows,
  rowOf,
  rowsOf,
  type SparseMatrix,
  transpose,
} from '../../../algebra/sparse-matrix.ts';
import { Code, checkIndices } from '../../../code/code.ts';
import { QuantumCode } from '../code/code.ts';
import { checkBuildSize, MAX_QUBITS } from './size.ts';

/** The exponent of each variable. */
export type Monomial = readonly number[];

function beside(left: SparseMatrix, right: SparseMatrix): Code {
  const rows = rowsOf(left).map((columns, row) => [
    ...columns,
    ...rowOf(right, row).map((column) => left.columnCount + column),
  ]);
  return Code.of(matrixFromRows(left.columnCount + right.columnCount, rows));
}

/** H_X = [A, B] and H_Z = [Bᵀ, Aᵀ], for square matrices with AB = BA. */
function twoBlockCode(a: SparseMatrix, b: SparseMatrix): QuantumCode {
  return QuantumCode.fromCss(beside(a, b), beside(transpose(b), transpose(a)));
}

/** The circulant whose first column has its ones at these exponents. `name` is for errors. */
export function circulantOf(name: string, size: number, exponents: readonly number[]): Code {
  checkInteger('the circulant size', size, 1, MAX_QUBITS);
  const shifts = Array.from(checkIndices(name, exponents, size), (exponent) => modulo(-exponent, size));
  return Code.fromShifts(size, [[shifts]]);
}

/** Of two polynomials modulo x^size - 1, each given by its exponents. */
export function generalizedBicycleCode(
  size: number,
  a: readonly number[],
  b: readonly number[],
): QuantumCode {
  checkBuildSize(2 * size, 2 * size * (a.length + b.length));
  return twoBlockCode(circulantOf('a', size, a).matrix, circulantOf('b', size, b).matrix);
}

/** The row of each site of the torus has a one a step away for each monomial. The last variable runs fastest. */
function torusMatrix(name: string, periods: readonly number[], monomials: readonly Monomial[]): SparseMatrix {
  const strides = periods.map((_, axis) =>
    periods.slice(axis + 1).reduce((count, period) => count * period, 1),
  );
  const siteCount = strides[0] * periods[0];
  const stepFrom = (site: number, monomial: Monomial) =>
    strides.reduce(
      (sum, stride, axis) => sum + stride * modulo(Math.floor(site / stride) + monomial[axis], periods[axis]),
      0,
    );
  const rows = Array.from({ length: siteCount }, (_, site) => monomials.map((step) => stepFrom(site, step)));
  if (new Set(rows[0]).size < monomials.length)
    throw new RangeError(`two terms of ${name} are the same on a torus of ${periods.join(' by ')}`);
  return matrixFromRows(siteCount, rows);
}

/** Of two polynomials in several variables, each variable with its period: two make a bivariate bicycle code. */
export function torusCode(
  periods: readonly number[],
  a: readonly Monomial[],
  b: readonly Monomial[],
): QuantumCode {
  const qubits = periods.reduce(
    (count, period) => count * checkInteger('a period', period, 1, MAX_QUBITS),
    2,
  );
  checkBuildSize(qubits, qubits * (a.length + b.length));
  return twoBlockCode(torusMatrix('a', periods, a), torusMatrix('b', periods, b));
}

/** Haah's first cubic code: 1 + x + y + z and 1 + xy + yz + xz. */
export function haahCode(side: number): QuantumCode {
  const termsOf = (text: string) => text.split(' ').map((term) => [...term].map(Number));
  return torusCode([side, side, side], termsOf('000 100 010 001'), termsOf('000 110 011 101'));
}

/** Not CSS: the checks are the cyclic shifts of one, with X parts at the exponents `x` and Z parts at `z`. */
export function circulantStabilizerCode(
  size: number,
  x: readonly number[],
  z: readonly number[],
): QuantumCode {
  checkBuildSize(size, size * (x.length + z.length));
  return QuantumCode.fromParts(circulantOf('x', size, x), circulantOf('z', size, z));
}
