import { rowOf, type SparseMatrix, transpose } from './sparse-matrix.ts';

/** The matrix with a one at each row and column, given in any order. `onRepeat` hears of one that is there twice. */
export function matrixFromCoordinates(
  { rowCount, columnCount }: Pick<SparseMatrix, 'rowCount' | 'columnCount'>,
  rowOfOne: Uint32Array,
  columnOfOne: Uint32Array,
  onRepeat: (row: number, column: number) => void,
): SparseMatrix {
  // Transposing one long row of row numbers is a counting sort by row.
  const columns = new Uint32Array(columnOfOne.length);
  const longRow = {
    rowCount: 1,
    columnCount: rowCount,
    rowStart: Uint32Array.of(0, columns.length),
    columns: rowOfOne,
  };
  const { rowStart } = transpose(longRow, (from, to) => {
    columns[to] = columnOfOne[from];
  });
  const matrix = { rowCount, columnCount, rowStart, columns };
  for (let row = 0; row < rowCount; row++) {
    if (rowStart[row + 1] - rowStart[row] > 1) rowOf(matrix, row).sort();
    for (let entry = rowStart[row] + 1; entry < rowStart[row + 1]; entry++) {
      if (columns[entry] === columns[entry - 1]) onRepeat(row, columns[entry]);
    }
  }
  return matrix;
}
