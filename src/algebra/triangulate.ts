/** The triangulations that the codec uses. None of them draws random numbers. */
import { Diagonal, type Triangulation, triangulationOf } from './diagonal.ts';
import { rowWeight, type SparseMatrix, transpose } from './sparse-matrix.ts';

export type Triangulator = (matrix: SparseMatrix) => Triangulation;

/** Greedy and serial: when the diagonal stops, the row with the fewest open columns gives up its heaviest. */
export function triangulate(matrix: SparseMatrix): Triangulation {
  const diagonal = new Diagonal(matrix);
  const heavier = (a: number, b: number) =>
    rowWeight(diagonal.byColumn, b) > rowWeight(diagonal.byColumn, a) ? b : a;
  for (;;) {
    diagonal.extend();
    const [row] = diagonal.lightestRows(1);
    if (row === undefined) return diagonal.triangulation;
    diagonal.declareKnown(diagonal.openColumnsOf(row).reduce(heavier));
  }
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

/** A triangulation of the matrix, from one of its transpose. */
export function triangulateTranspose(matrix: SparseMatrix, triangulator: Triangulator): Triangulation {
  return transposeTriangulation(triangulator(transpose(matrix)));
}

/** The practical algorithm of Richardson and Urbanke's section III-D. */
export function triangulatePractically(matrix: SparseMatrix): Triangulation {
  return triangulateTranspose(matrix, triangulate);
}

/** Finds the triangle that the columns are in already: each is the pivot of the first row that ends in it. */
export function triangulateInOrder(matrix: SparseMatrix): Triangulation {
  const rowEndingIn = new Int32Array(matrix.columnCount).fill(-1);
  for (let row = matrix.rowCount - 1; row >= 0; row--) {
    if (rowWeight(matrix, row) > 0) rowEndingIn[matrix.columns[matrix.rowStart[row + 1] - 1]] = row;
  }
  const rows: number[] = [];
  const columns: number[] = [];
  rowEndingIn.forEach((row, column) => {
    if (row < 0) return;
    rows.push(row);
    columns.push(column);
  });
  return triangulationOf(matrix, rows, columns);
}

/** No one of the three is best for all matrices, and each takes only linear time. */
export function triangulateWithLeastGap(matrix: SparseMatrix): Triangulation {
  let best = triangulateInOrder(matrix);
  for (const triangulator of [triangulate, triangulatePractically]) {
    if (best.gapColumns.length === 0) break;
    const other = triangulator(matrix);
    if (other.gapColumns.length < best.gapColumns.length) best = other;
  }
  return best;
}
