/** A binary matrix by rows: row r has its ones in `columns[rowStart[r]]` up to `columns[rowStart[r + 1] - 1]`. */
export interface SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly rowStart: Uint32Array;
  /** Ascending within each row. */
  readonly columns: Uint32Array;
}

/** A view of the columns in which a row has its ones. */
export function rowOf(matrix: SparseMatrix, row: number): Uint32Array {
  return matrix.columns.subarray(matrix.rowStart[row], matrix.rowStart[row + 1]);
}

/** A view of each row. */
export function rowsOf(matrix: SparseMatrix): Uint32Array[] {
  return Array.from({ length: matrix.rowCount }, (_, row) => rowOf(matrix, row));
}

export function rowWeight(matrix: SparseMatrix, row: number): number {
  return matrix.rowStart[row + 1] - matrix.rowStart[row];
}

export function rowWeights({ rowStart }: SparseMatrix): Uint32Array {
  return rowStart.subarray(1).map((end, row) => end - rowStart[row]);
}

export function maxRowWeight(matrix: SparseMatrix): number {
  let max = 0;
  for (let row = 0; row < matrix.rowCount; row++) max = Math.max(max, rowWeight(matrix, row));
  return max;
}

/** Builds a matrix from the columns of each row, in any order. Nothing is validated. */
export function matrixFromRows(columnCount: number, rows: readonly ArrayLike<number>[]): SparseMatrix {
  const rowStart = new Uint32Array(rows.length + 1);
  for (let row = 0; row < rows.length; row++) rowStart[row + 1] = rowStart[row] + rows[row].length;
  const matrix = {
    rowCount: rows.length,
    columnCount,
    rowStart,
    columns: new Uint32Array(rowStart[rows.length]),
  };
  for (let row = 0; row < rows.length; row++) {
    matrix.columns.set(rows[row], rowStart[row]);
    rowOf(matrix, row).sort();
  }
  return matrix;
}

/**
 * The transpose, whose rows come out ascending even if the input's are not.
 * `onMove` hears where each entry went, for callers that keep a value beside it.
 */
export function transpose(matrix: SparseMatrix, onMove?: (from: number, to: number) => void): SparseMatrix {
  const rowStart = new Uint32Array(matrix.columnCount + 1);
  for (let entry = 0; entry < matrix.columns.length; entry++) rowStart[matrix.columns[entry] + 1]++;
  for (let column = 0; column < matrix.columnCount; column++) rowStart[column + 1] += rowStart[column];
  const next = rowStart.slice();
  const columns = new Uint32Array(matrix.columns.length);
  for (let row = 0; row < matrix.rowCount; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const destination = next[matrix.columns[entry]]++;
      columns[destination] = row;
      onMove?.(entry, destination);
    }
  }
  return { rowCount: matrix.columnCount, columnCount: matrix.rowCount, rowStart, columns };
}

/** Moves each one to the column that `columnOf` gives, which must keep those of a row distinct. */
export function mapColumns(matrix: SparseMatrix, columnOf: (column: number) => number): SparseMatrix {
  const moved = { ...matrix, columns: matrix.columns.map(columnOf) };
  for (let row = 0; row < moved.rowCount; row++) rowOf(moved, row).sort();
  return moved;
}

/** The submatrix of the given ascending columns, renumbered from 0. */
export function selectColumns(matrix: SparseMatrix, kept: ArrayLike<number>): SparseMatrix {
  const renumbered = new Int32Array(matrix.columnCount).fill(-1);
  for (let i = 0; i < kept.length; i++) renumbered[kept[i]] = i;
  const rowStart = new Uint32Array(matrix.rowCount + 1);
  const columns = new Uint32Array(matrix.columns.length);
  let count = 0;
  for (let row = 0; row < matrix.rowCount; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const column = renumbered[matrix.columns[entry]];
      if (column >= 0) columns[count++] = column;
    }
    rowStart[row + 1] = count;
  }
  return { rowCount: matrix.rowCount, columnCount: kept.length, rowStart, columns: columns.slice(0, count) };
}

/** The numbers from 0 to `count` - 1 that are not in `excluded`, ascending. */
export function complement(count: number, excluded: ArrayLike<number>): Uint32Array {
  const isExcluded = new Uint8Array(count);
  for (let i = 0; i < excluded.length; i++) isExcluded[excluded[i]] = 1;
  const rest = new Uint32Array(count);
  let length = 0;
  for (let index = 0; index < count; index++) if (!isExcluded[index]) rest[length++] = index;
  return rest.slice(0, length);
}
