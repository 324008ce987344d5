import { planBandSolver } from './band-elimination.ts';
import { type CirculantSolver, planCirculantSolver } from './circulant-elimination.ts';
import { type CirculantMatrix, expandCirculants } from './circulant-matrix.ts';
import { findPivotColumns } from './sparse-elimination.ts';

/** Smaller circulants are not worth treating as blocks, here or in the kernels. */
export const MIN_BLOCK_SIZE = 8;

export interface Elimination {
  /** The columns that are independent of all columns to their right, ascending: the parity positions. */
  readonly pivotColumns: Uint32Array;
  /** Present if the parity can be computed block by block. */
  readonly circulantSolver: CirculantSolver | undefined;
}

export function planBlockSolver(matrix: CirculantMatrix): CirculantSolver | undefined {
  if (matrix.size < MIN_BLOCK_SIZE) return undefined;
  return planCirculantSolver(matrix) ?? planBandSolver(matrix);
}

export function eliminate(matrix: CirculantMatrix): Elimination {
  const { size, skippedColumns } = matrix;
  const circulantSolver = planBlockSolver(matrix);
  if (!circulantSolver) {
    const pivotColumns = findPivotColumns(size === 1 ? matrix.blocks : expandCirculants(matrix));
    return { pivotColumns, circulantSolver };
  }
  const pivotColumns = new Uint32Array(
    circulantSolver.pivots.reduce((sum, { parityBits }) => sum + parityBits, 0),
  );
  let count = 0;
  for (const { column, parityBits } of circulantSolver.pivots) {
    const blockEnd = (column + 1) * size - skippedColumns;
    for (let position = blockEnd - parityBits; position < blockEnd; position++)
      pivotColumns[count++] = position;
  }
  return { pivotColumns, circulantSolver };
}
