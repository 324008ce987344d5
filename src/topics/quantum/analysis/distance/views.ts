/** Binary codes whose words are operators that commute with the checks, so that the classical searches apply. */

import { unitCirculants } from '../../../../algebra/circulant-matrix.ts';
import { matrixFromRows, rowsOf } from '../../../../algebra/sparse-matrix.ts';
import { cancelPairs } from '../../../../algebra/tally.ts';
import { Code } from '../../../../code/code.ts';
import type { QuantumCode } from '../../code/code.ts';
import { X, Y, Z } from '../../code/pauli.ts';

export interface View {
  /** Rotating its circulants is a symmetry of the whole quantum code. */
  readonly code: Code;
  /** Its bits come in blocks of one for each qubit. A one in a block stands for that block's Pauli. */
  readonly paulis: readonly number[];
  /** The lightest word for an operator has this many ones for each qubit that is not I. */
  readonly onesPerQubit: number;
  /** Its rate is too high for the searches by information sets. */
  readonly isForTreeAlone?: boolean;
}

const withoutSymmetry = ({ matrix }: Code) => Code.of(unitCirculants(matrix));

/** Whether the X and Z checks are the same, or are once the qubits are numbered backwards, as with two blocks. */
function areAlike(hx: Code, hz: Code): boolean {
  const listed = (rows: Uint32Array[]) => rows.map(String).sort().join(';');
  const xRows = rowsOf(hx.matrix);
  const mirrored = xRows.map((row) => row.map((qubit) => hx.n - 1 - qubit).reverse());
  return [xRows, mirrored].map(listed).includes(listed(rowsOf(hz.matrix)));
}

/** A CSS code has a lightest logical operator of X alone or of Z alone, so it is in one of these. */
export function cssViews(hx: Code, hz: Code): View[] {
  const isSymmetric = hx.circulantSize === hz.circulantSize;
  const viewOf = (checks: Code, pauli: number) => ({
    code: isSymmetric ? checks : withoutSymmetry(checks),
    paulis: [pauli],
    onesPerQubit: 1,
  });
  return areAlike(hx, hz) ? [viewOf(hz, X)] : [viewOf(hz, X), viewOf(hx, Z)];
}

function tripleView(n: number, rows: ArrayLike<number>[], paulis: number[], onesPerQubit: number): View {
  const code = Code.of(matrixFromRows(3 * n, rows));
  return { code: n % code.circulantSize === 0 ? code : withoutSymmetry(code), paulis, onesPerQubit };
}

/** A bit for each X, Z and Y. The checks stay sparse, which suits the tree search. */
export function errorView({ n, generators }: QuantumCode): View {
  // A check's X anticommutes with Z and Y, and its Z with X and Y. Its Y commutes with Y.
  const anticommuting = (bit: number) => [1 - (bit & 1), 2].map((block) => block * n + (bit >> 1));
  const rows = rowsOf(generators).map((bits) => cancelPairs([...bits].flatMap(anticommuting)));
  return { ...tripleView(n, rows, [X, Z, Y], 1), isForTreeAlone: true };
}

/** The X part, the Z part and their sum. Its rate is about a third, which suits the information-set searches. */
export function partsView({ n, generators }: QuantumCode): View {
  const checks = rowsOf(generators).map((bits) => bits.map((bit) => (1 - (bit & 1)) * n + (bit >> 1)));
  const sums = Array.from({ length: n }, (_, qubit) => [qubit, n + qubit, 2 * n + qubit]);
  return tripleView(n, [...checks, ...sums], [X, Z, 0], 2);
}
