/** Reorders a whole H as in section II of Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes". */
import { checkOptions } from '../algebra/checks.ts';
import { type TriangulationName, triangulatorOf } from '../algebra/greedy-triangulations.ts';
import { findPivotColumns } from '../algebra/sparse-elimination.ts';
import { complement, matrixFromRows, rowOf, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../code/code.ts';

export interface TriangularFormOptions {
  /** Default: `practical`. */
  triangulation?: TriangulationName;
  /** For the random choices of algorithms A, B and C. Default: 1. */
  seed?: number;
}

/** H as [A B T; C D E], with T lower triangular and φ = E T⁻¹ B + D of full column rank. */
export interface TriangularForm {
  /** The reordered code. Its data comes first, and its codec has at most this gap. */
  readonly code: Code;
  /** Position i of `code` is position `columnOrder[i]` of the original. */
  readonly columnOrder: Uint32Array;
  /** Likewise for rows: those of T, then the others. */
  readonly rowOrder: Uint32Array;
  /** The columns of B and D. Dependent rows are kept in `code`, but add nothing to the gap. */
  readonly gap: number;
  /** Columns of B and D that were exchanged with data columns because φ was singular. */
  readonly swaps: number;
}

function inverseOf(order: ArrayLike<number>): Uint32Array {
  const places = new Uint32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** The matrix whose column i is column `columnOrder[i]`, and likewise for rows if `rowOrder` is given. */
export function reorderMatrix(
  matrix: SparseMatrix,
  columnOrder: ArrayLike<number>,
  rowOrder?: ArrayLike<number>,
): SparseMatrix {
  const places = inverseOf(columnOrder);
  const renumbered = { ...matrix, columns: matrix.columns.map((column) => places[column]) };
  const rows = Array.from({ length: matrix.rowCount }, (_, row) => rowOf(renumbered, rowOrder?.[row] ?? row));
  return matrixFromRows(matrix.columnCount, rows);
}

export function triangularForm(code: Code, options: TriangularFormOptions = {}): TriangularForm {
  const { matrix, n, punctured } = checkCode(code);
  checkOptions('options', options, ['triangulation', 'seed']);
  const { triangulation = 'practical', seed } = options;
  const { pivotRows, pivotColumns, gapRows, gapColumns } = triangulatorOf(triangulation, seed)(matrix);

  // The φ check. With T last, the columns that are independent of all to their right are T's and a basis for φ.
  const draft = Uint32Array.from([...gapColumns, ...pivotColumns]);
  const parity = findPivotColumns(reorderMatrix(matrix, draft));
  const columnOrder = Uint32Array.from([...complement(n, parity), ...parity], (place) => draft[place]);
  const rowOrder = Uint32Array.from([...pivotRows, ...gapRows]);
  const places = inverseOf(columnOrder);
  return {
    code: Code.of(reorderMatrix(matrix, columnOrder, rowOrder), {
      punctured: punctured.map((position) => places[position]),
    }),
    columnOrder,
    rowOrder,
    gap: parity.length - pivotColumns.length,
    swaps: parity.filter((place) => place < n - parity.length).length,
  };
}
