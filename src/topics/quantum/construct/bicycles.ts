/** Codes of a few circulants side by side, as Rigby, Olivier and Jarvis test their decoders on them. */
import { checkEven } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { modulo } from '../../../algebra/primes.ts';
import type { Random } from '../../../algebra/random.ts';
import {
  complement,
  matrixFromRows,
  rowOf,
  type SparseMatrix,
  transpose,
} from '../../../algebra/sparse-matrix.ts';
import { Code, checkIndices } from '../../../code/code.ts';
import { QuantumCode } from '../code/code.ts';
import { checkBuildSize, MAX_QUBITS } from './size.ts';

/** The columns of the ones in a circulant's first row. */
export type Shifts = readonly number[];

/** Choosing the rows to remove takes time in the square of this. */
const MAX_THINNED_SIZE = 2 ** 14;

const transposed = (size: number, shifts: Shifts) => shifts.map((shift) => modulo(-shift, size));

/** By Floyd's method, in time that does not depend on the size. */
export function randomShifts(size: number, weight: number, random: Random): Shifts {
  checkInteger('the circulant weight', weight, 1, size);
  const shifts = new Set<number>();
  for (let last = size - weight; last < size; last++) {
    const shift = random.below(last + 1);
    shifts.add(shifts.has(shift) ? last : shift);
  }
  return [...shifts];
}

/** So many rows, each time one whose columns are heaviest, which keeps the columns' weights close together. */
function rowsToRemove(matrix: SparseMatrix, count: number): number[] {
  if (count > 0 && matrix.rowCount > MAX_THINNED_SIZE)
    throw new RangeError(
      `choosing the rows to remove takes up to ${2 * MAX_THINNED_SIZE} qubits, got ${matrix.columnCount}`,
    );
  const rowsOfColumn = transpose(matrix);
  // All rows start alike, so only what their columns have lost counts.
  const losses = new Float64Array(matrix.rowCount);
  return Array.from({ length: count }, () => {
    let best = 0;
    for (let row = 1; row < losses.length; row++) if (losses[row] < losses[best]) best = row;
    losses[best] = Infinity;
    for (const column of rowOf(matrix, best)) for (const row of rowOf(rowsOfColumn, column)) losses[row]++;
    return best;
  });
}

/** MacKay, Mitchison and McFadden: H_X = H_Z = [A, Aᵀ], less some rows. `removed` lists them, or says how many. */
export function bicycleCode(size: number, shifts: Shifts, removed: readonly number[] | number): QuantumCode {
  checkBuildSize(2 * size, 4 * size * shifts.length);
  checkIndices('a', shifts, size);
  const { matrix } = Code.fromShifts(size, [[shifts, transposed(size, shifts)]]);
  const rows =
    typeof removed === 'number' ? rowsToRemove(matrix, removed) : checkIndices('remove', removed, size);
  checkInteger('the number of rows removed', rows.length, 0, size - 1);
  const kept = Array.from(complement(size, rows), (row) => rowOf(matrix, row));
  const half = Code.of(matrixFromRows(2 * size, kept));
  return QuantumCode.fromCss(half, half);
}

/** After Babar et al.: H_X is an even number of circulants, and H_Z their transposes, with the two halves swapped. */
export function bicycleLikeCode(size: number, circulants: readonly Shifts[]): QuantumCode {
  const count = checkEven('the number of circulants', circulants.length, [2, MAX_QUBITS]);
  checkBuildSize(count * size, 2 * size * circulants.flat().length);
  const swapped = circulants.map((_, block) => transposed(size, circulants[(block + count / 2) % count]));
  return QuantumCode.fromCss(Code.fromShifts(size, [circulants]), Code.fromShifts(size, [swapped]));
}

/** What a pair of block columns is made of: the circulant B of the X part and of the Z part, and P. */
export interface TanLiBlock {
  readonly x: Shifts;
  readonly z: Shifts;
  readonly permutation: readonly number[];
}

/** Tan and Li's non-CSS codes. Each part has the blocks [B, BᵀPᵀ]; form `a` has P [Bᵀ, BPᵀ] under each. */
export function tanLiCode(form: 'a' | 'b', size: number, blocks: readonly TanLiBlock[]): QuantumCode {
  const partOf = (part: 'x' | 'z') => {
    const rows = Array.from({ length: form === 'a' ? 2 * size : size }, (): number[] => []);
    for (const [index, { permutation, [part]: shifts }] of blocks.entries()) {
      const first = 2 * size * index;
      const add = (target: number[], row: number, sign: number) => {
        for (const shift of shifts)
          target.push(
            first + modulo(row + sign * shift, size),
            first + size + permutation[modulo(row - sign * shift, size)],
          );
      };
      for (let row = 0; row < size; row++) {
        add(rows[row], row, 1);
        if (form === 'a') add(rows[size + permutation[row]], row, -1);
      }
    }
    return Code.of(matrixFromRows(2 * size * blocks.length, rows));
  };
  return QuantumCode.fromParts(partOf('x'), partOf('z'));
}
