import { checkInteger } from '../../algebra/checks.ts';
import { type CirculantMatrix, transposeCirculants } from '../../algebra/circulant-matrix.ts';
import { maxRowWeight, rowWeight, rowWeights } from '../../algebra/sparse-matrix.ts';

/** The kernel counts a bit's checks in half a word. */
const MAX_COLUMN_WEIGHT = 2 ** 14;
/** About a second. */
const MAX_OVERLAP_WORK = 2 ** 27;

export interface ColumnOrder {
  /** The block columns. The search takes them from the last to the first, and drops each when it is done. */
  readonly order: number[];
  readonly weights: number[];
  /** No two bits share more checks than this. */
  readonly overlap: number;
  /** So many of `order` have no 4-cycle among them, unless one of them was asked to be last. */
  readonly plainCount: number;
}

/** For each block column, the most checks that one of its bits shares with a bit of it or of an earlier one. */
function overlapsOf({ size, blocks, shifts }: CirculantMatrix, byColumn: CirculantMatrix): number[] {
  const shared = new Uint16Array(blocks.columnCount * size);
  const { rowStart, columns: rows } = byColumn.blocks;
  const overlaps = new Array<number>(blocks.columnCount).fill(1);
  for (let column = 0; column < blocks.columnCount; column++) {
    for (const change of [1, -1]) {
      for (let edge = rowStart[column]; edge < rowStart[column + 1]; edge++) {
        const end = blocks.rowStart[rows[edge] + 1];
        for (
          let entry = blocks.rowStart[rows[edge]];
          entry < end && blocks.columns[entry] <= column;
          entry++
        ) {
          const bit = blocks.columns[entry] * size + ((byColumn.shifts[edge] + shifts[entry]) % size);
          shared[bit] += change;
          if (bit !== column * size) overlaps[column] = Math.max(overlaps[column], shared[bit]);
        }
      }
    }
  }
  return overlaps;
}

/**
 * Puts last the columns that the rest of the search is better off without: those on 4-cycles, which loosen
 * every bound, and before them the heavy ones, which are in few sets but on many checks.
 */
export function orderColumns(matrix: CirculantMatrix, lastColumn?: number): ColumnOrder {
  const { blocks } = matrix;
  const byColumn = transposeCirculants(matrix);
  checkInteger('the largest column weight', maxRowWeight(byColumn.blocks), 0, MAX_COLUMN_WEIGHT);
  const weights = [...rowWeights(byColumn.blocks)];
  let work = 0;
  for (let row = 0; row < blocks.rowCount; row++) work += rowWeight(blocks, row) ** 2;
  const overlaps = work > MAX_OVERLAP_WORK ? weights : overlapsOf(matrix, byColumn);
  const groupOf = (column: number) => (column === lastColumn ? 2 : Number(overlaps[column] > 1));
  return {
    order: [...weights.keys()].sort((a, b) => groupOf(a) - groupOf(b) || weights[a] - weights[b]),
    weights,
    overlap: overlaps.reduce((most, overlap) => Math.max(most, overlap), 1),
    plainCount: overlaps.filter((overlap) => overlap <= 1).length,
  };
}
