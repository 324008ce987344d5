import { quantumCodeFromRecipe } from '../../src/topics/quantum/index.ts';

export const TANNER_PRODUCT = 'lifted-product:name=tanner';
export const tannerProduct = quantumCodeFromRecipe(TANNER_PRODUCT);

export const rowsOf = (matrix) => Array.from({ length: matrix.m }, (_, row) => [...matrix.row(row)]);

export function errorOn(code, qubits, pauli = 1) {
  const error = new Uint8Array(code.n);
  for (const qubit of qubits) error[qubit] = pauli;
  return error;
}

/** Every error of one Pauli within some qubits. */
export function errorsInside(code, qubits, pauli = 1) {
  const subsetOf = (mask) => [...qubits].filter((_, place) => (mask >> place) & 1);
  return Array.from({ length: 2 ** qubits.length }, (_, mask) => errorOn(code, subsetOf(mask), pauli));
}
