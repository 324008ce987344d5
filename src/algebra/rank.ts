/** The rank alone. Unlike the parity positions it needs no order of columns, so the whole matrix is triangulated. */
import type { CirculantMatrix } from './circulant-matrix.ts';
import { planBlockSolver } from './elimination.ts';
import { gapMatrix, MAX_GAP_ENTRIES } from './sparse-elimination.ts';
import { type SparseMatrix, transpose } from './sparse-matrix.ts';
import { sumOf } from './sum.ts';
import { triangulateWithLeastGap } from './triangulate.ts';

/** Linear in the ones for a fixed gap. Undefined if the gap is too large. */
export function rankByTriangle(matrix: SparseMatrix): number | undefined {
  // Each gap column is carried through the triangle, and a tall matrix has the fewest.
  const tall = matrix.rowCount < matrix.columnCount ? transpose(matrix) : matrix;
  const triangulation = triangulateWithLeastGap(tall);
  const { pivotRows, gapRows, gapColumns } = triangulation;
  if (gapRows.length * gapColumns.length > MAX_GAP_ENTRIES) return undefined;
  return pivotRows.length + gapMatrix(tall, triangulation).reduce().length;
}

/** The `rank` of a code, which is read only if there is no quicker way. */
export function quickRank(code: { circulants: CirculantMatrix; matrix: SparseMatrix; rank: number }): number {
  const solver = planBlockSolver(code.circulants);
  if (solver) return sumOf(solver.pivots.map(({ parityBits }) => parityBits));
  return rankByTriangle(code.matrix) ?? code.rank;
}
