/**
 * Codes whose unavoidable 4-cycles all pass through the last qubit: Miao, Mandelbaum, Jäkel and Schmalen, "A Joint
 * Code and Belief Propagation Decoder Design for Quantum LDPC Codes".
 */
import { checkPrime } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { GaloisField } from '../../../algebra/galois-field.ts';
import { gcd } from '../../../algebra/primes.ts';
import {
  complement,
  matrixFromRows,
  rowOf,
  rowsOf,
  type SparseMatrix,
  selectColumns,
  transpose,
} from '../../../algebra/sparse-matrix.ts';
import { Code } from '../../../code/code.ts';
import { geometryCode } from '../../../construct/geometry/codes.ts';
import type { GeometryKind } from '../../../construct/geometry/space.ts';
import { range } from '../../../construct/qc-edges.ts';
import { checkPair, QuantumCode } from '../code/code.ts';

/** Every two checks meet on the last qubit, so the work of comparing them grows with the fourth power of these. */
const MAX_PRIME = 127;
const MAX_PLANE_DEGREE = 6;

function withOnesColumn({ matrix, n }: Code): Code {
  const rows = rowsOf(matrix).map((columns) => [...columns, n]);
  return Code.of(matrixFromRows(n + 1, rows));
}

/** Each row of `h1` must share an odd number of columns with each row of `h2`. One more qubit, on all checks, evens it. */
export function camelCode(h1: Code, h2: Code): QuantumCode {
  checkPair(h1, h2, ['the first', 'the second matrix']);
  return QuantumCode.fromCss(withOnesColumn(h1), withOnesColumn(h2));
}

/** Theorem 2: any two rows differ by each residue once. `sigma` is by default the least primitive root. */
export function camelShifts(prime: number, sigma?: number): number[][] {
  const field = new GaloisField(checkPrime('p', prime, [3, MAX_PRIME]));
  const stride = field.log(checkInteger('sigma', sigma ?? field.power(1), 2, prime - 1));
  const cosetCount = gcd(stride, prime - 1);
  const order = (prime - 1) / cosetCount;
  const cosetOf = (element: number) => field.log(element) % cosetCount;
  const leaders = range(prime - 1, 1).filter(
    (element, index, elements) =>
      elements.findIndex((other) => cosetOf(other) === cosetOf(element)) === index,
  );
  return range(order).map((row) => [
    1,
    ...leaders.flatMap((leader) =>
      range(order).map((column) => field.power(field.log(leader) + stride * (column - row))),
    ),
  ]);
}

/** The first `xRows` block rows, by default half of them, give the X checks. */
export function quasiCyclicCamel(prime: number, sigma?: number, xRows?: number): QuantumCode {
  const shifts = camelShifts(prime, sigma);
  const order = shifts.length;
  if (xRows === undefined && order % 2 === 1)
    throw new RangeError(
      `sigma must have an even order modulo ${prime} unless x-rows is set, got order ${order}`,
    );
  const split = checkInteger('x-rows', xRows ?? order / 2, 1, order - 1);
  return camelCode(
    Code.fromShifts(prime, shifts.slice(0, split)),
    Code.fromShifts(prime, shifts.slice(split)),
  );
}

/** Points by lines of the whole Euclidean plane. The cyclic Euclidean codes lack the lines through the origin. */
function withoutFirstLine(lines: SparseMatrix): SparseMatrix {
  const points = transpose(selectColumns(lines, complement(lines.columnCount, rowOf(lines, 0))));
  return selectColumns(points, range(lines.rowCount - 1, 1));
}

/** Section V: a check for each point and a qubit for each line of a plane over GF(2^degree). */
export function planeCamel(kind: GeometryKind, degree: number): QuantumCode {
  const order = 2 ** checkInteger('s', degree, 1, MAX_PLANE_DEGREE);
  const lines = geometryCode({ geometry: 'projective', dimension: 2, order }).matrix;
  const incidence = Code.of(kind === 'projective' ? transpose(lines) : withoutFirstLine(lines));
  // A kernel vector has a line and another through each of its points, or the last qubit and lines that cover the plane.
  const distance = order + (kind === 'projective' ? 2 : 1);
  const hasLogicalQubits = kind === 'euclidean' || degree > 1;
  return camelCode(incidence, incidence).with(hasLogicalQubits ? { distance } : {});
}
