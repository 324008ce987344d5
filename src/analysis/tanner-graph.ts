import { type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../code/code.ts';

/** A code's Tanner graph. Nodes below `bitCount` are variable nodes, and the rest check nodes. */
export interface TannerGraph {
  readonly bitCount: number;
  /** Row v lists the neighbours of node v. */
  readonly adjacency: SparseMatrix;
  /** Each run of this many variable nodes is one orbit of the cyclic automorphism. */
  readonly orbitSize: number;
}

export function tannerGraph(code: Code): TannerGraph {
  const { n, m, edges, matrix, circulants } = checkCode(code);
  const byColumn = transpose(matrix);
  const rowStart = new Uint32Array(n + m + 1);
  rowStart.set(byColumn.rowStart);
  rowStart.set(
    matrix.rowStart.map((entry) => edges + entry),
    n,
  );
  const columns = new Uint32Array(2 * edges);
  columns.set(byColumn.columns.map((row) => n + row));
  columns.set(matrix.columns, edges);
  return {
    bitCount: n,
    adjacency: { rowCount: n + m, columnCount: n + m, rowStart, columns },
    orbitSize: circulants.skippedColumns === 0 ? circulants.size : 1,
  };
}
