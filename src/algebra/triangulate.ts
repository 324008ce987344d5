import { complement, rowWeight, type SparseMatrix, transpose } from './sparse-matrix.ts';

/**
 * An approximate lower triangulation (Richardson and Urbanke, "Efficient Encoding of Low-Density
 * Parity-Check Codes"). Given the gap columns, each pivot row in turn determines its pivot column.
 */
export interface Triangulation {
  readonly pivotRows: Uint32Array;
  readonly pivotColumns: Uint32Array;
  readonly gapRows: Uint32Array;
  readonly gapColumns: Uint32Array;
}

/**
 * Greedy: a row with one open column takes it as its pivot; when there is none, the row with the fewest
 * gives its heaviest to the gap. A column listed twice in a row is never that row's pivot.
 */
export function triangulate(matrix: SparseMatrix): Triangulation {
  const byColumn = transpose(matrix);
  const isClosed = new Uint8Array(matrix.columnCount);
  const openCount = new Uint32Array(matrix.rowCount);
  // A row is listed again each time its count falls; stale listings are dropped when they surface.
  const rowsByOpenCount: number[][] = [];
  let fewest = 1;
  const list = (row: number, count: number) => {
    openCount[row] = count;
    if (count === 0) return;
    rowsByOpenCount[count] ??= [];
    rowsByOpenCount[count].push(row);
    fewest = Math.min(fewest, count);
  };
  for (let row = matrix.rowCount - 1; row >= 0; row--) list(row, rowWeight(matrix, row));

  const pivotRows: number[] = [];
  const pivotColumns: number[] = [];
  while (fewest < rowsByOpenCount.length) {
    const row = rowsByOpenCount[fewest]?.pop();
    if (row === undefined) fewest++;
    if (row === undefined || openCount[row] !== fewest) continue;
    let heaviest = -1;
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      const column = matrix.columns[entry];
      if (isClosed[column]) continue;
      if (heaviest < 0 || rowWeight(byColumn, column) > rowWeight(byColumn, heaviest)) heaviest = column;
    }
    if (fewest === 1) {
      pivotRows.push(row);
      pivotColumns.push(heaviest);
    }
    isClosed[heaviest] = 1;
    for (let entry = byColumn.rowStart[heaviest]; entry < byColumn.rowStart[heaviest + 1]; entry++) {
      const neighbour = byColumn.columns[entry];
      list(neighbour, openCount[neighbour] - 1);
    }
  }
  return {
    pivotRows: Uint32Array.from(pivotRows),
    pivotColumns: Uint32Array.from(pivotColumns),
    gapRows: complement(matrix.rowCount, pivotRows),
    gapColumns: complement(matrix.columnCount, pivotColumns),
  };
}

/** The matching triangulation of the transposed matrix. */
export function transposeTriangulation(triangulation: Triangulation): Triangulation {
  return {
    pivotRows: triangulation.pivotColumns.toReversed(),
    pivotColumns: triangulation.pivotRows.toReversed(),
    gapRows: triangulation.gapColumns,
    gapColumns: triangulation.gapRows,
  };
}
