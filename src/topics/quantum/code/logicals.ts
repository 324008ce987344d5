/** Logical operators, read off the standard form of Gottesman, "Stabilizer Codes and Quantum Error Correction", 4.1. */
import { denseMatrix } from '../../../algebra/row-space.ts';
import { complement, mapColumns, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import { X, Z } from './pauli.ts';

export interface LogicalPair {
  readonly x: Uint8Array;
  readonly z: Uint8Array;
}

export function findLogicalOperators(generators: SparseMatrix): LogicalPair[] {
  const n = generators.columnCount / 2;
  const reduced = (zPlaceOf: (qubit: number) => number) => {
    const matrix = denseMatrix(
      mapColumns(generators, (bit) => (bit & 1 ? n + zPlaceOf(bit >> 1) : bit >> 1)),
    );
    return { matrix, pivots: matrix.reduce() };
  };

  // The X parts come first. The checks of Z alone must then take their pivots on other qubits, so those go next.
  const xPivots = reduced((qubit) => qubit).pivots.filter((column) => column < n);
  const zOrder = [...complement(n, xPivots), ...xPivots];
  const zPlaces = new Uint32Array(n);
  for (const [place, qubit] of zOrder.entries()) zPlaces[qubit] = place;
  const { matrix, pivots } = reduced((qubit) => zPlaces[qubit]);
  const pivotQubits = pivots.map((column) => (column < n ? column : zOrder[column - n]));

  // Each starts as X or Z on a qubit without a pivot. A check that anticommutes with that adds a Pauli on its pivot.
  const logical = (qubit: number, pauli: number) => {
    const operator = new Uint8Array(n);
    operator[qubit] = pauli;
    const column = pauli === X ? n + zPlaces[qubit] : qubit;
    for (const [row, pivot] of pivots.entries())
      if (matrix.get(row, column)) operator[pivotQubits[row]] = pivot < n ? Z : X;
    return operator;
  };
  return Array.from(complement(n, pivotQubits), (qubit) => ({ x: logical(qubit, X), z: logical(qubit, Z) }));
}
