/** Elimination on any sparse matrix: triangulate, then work densely on the small gap that is left. */
import { BitMatrix } from './bit-matrix.ts';
import { countOnes } from './bits.ts';
import type { Triangulation } from './diagonal.ts';
import { complement, type SparseMatrix, selectColumns, transpose } from './sparse-matrix.ts';
import { type Triangulator, transposeTriangulation, triangulateWithLeastGap } from './triangulate.ts';

/** The largest dense remainder, in entries: about a minute of elimination. */
export const MAX_GAP_ENTRIES = 2 ** 29;
const MAX_NULL_SPACE_ENTRIES = 2 ** 32;
/** Gap columns carried through the triangle at once; this bounds the memory it takes. */
const COLUMNS_PER_SWEEP = 512;

function checkDenseSize(rowCount: number, columnCount: number, limit: number): void {
  if (rowCount * columnCount <= limit) return;
  throw new RangeError(
    `H has too little structure for its size: elimination leaves a dense ${rowCount} x ${columnCount} ` +
      `matrix, and the limit is ${limit} entries`,
  );
}

/** Row `target` of `sums` gains the `values` of a row's columns, except column `skipped`. */
function addRowValues(
  matrix: SparseMatrix,
  row: number,
  values: BitMatrix,
  sums: BitMatrix,
  target: number,
  skipped = -1,
): void {
  for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
    if (matrix.columns[entry] !== skipped) sums.addRow(target, values, matrix.columns[entry]);
  }
}

/** Fills in the pivot columns' values, given the gap columns', so that every pivot row sums to zero. */
function substitute(
  matrix: SparseMatrix,
  { pivotRows, pivotColumns }: Triangulation,
  values: BitMatrix,
): void {
  for (let i = 0; i < pivotRows.length; i++) {
    addRowValues(matrix, pivotRows[i], values, values, pivotColumns[i], pivotColumns[i]);
  }
}

/** How each gap row depends on the gap columns after substitution, with `spareColumns` zeros to its right. */
export function gapMatrix(matrix: SparseMatrix, triangulation: Triangulation, spareColumns = 0): BitMatrix {
  const { gapRows, gapColumns } = triangulation;
  checkDenseSize(gapRows.length, gapColumns.length, MAX_GAP_ENTRIES);
  const gap = new BitMatrix(gapRows.length, gapColumns.length + spareColumns);
  for (let first = 0; first < gapColumns.length; first += COLUMNS_PER_SWEEP) {
    const count = Math.min(COLUMNS_PER_SWEEP, gapColumns.length - first);
    const values = new BitMatrix(matrix.columnCount, count);
    const sums = new BitMatrix(gapRows.length, count);
    for (let i = 0; i < count; i++) values.flip(gapColumns[first + i], i);
    substitute(matrix, triangulation, values);
    gapRows.forEach((row, i) => {
      addRowValues(matrix, row, values, sums, i);
      gap.row(i).set(sums.row(i), first / 32);
    });
  }
  return gap;
}

/** A basis of the matrix's null space, as the columns of the result. */
function nullSpace(matrix: SparseMatrix, triangulation: Triangulation): BitMatrix {
  const { gapRows, gapColumns } = triangulation;
  checkDenseSize(gapColumns.length, gapColumns.length - gapRows.length, MAX_GAP_ENTRIES);
  const gapBasis = gapMatrix(matrix, triangulation).nullSpace();
  checkDenseSize(matrix.columnCount, gapBasis.columnCount, MAX_NULL_SPACE_ENTRIES);
  const basis = new BitMatrix(matrix.columnCount, gapBasis.columnCount);
  gapColumns.forEach((column, i) => {
    basis.addRow(column, gapBasis, i);
  });
  substitute(matrix, triangulation, basis);
  return basis;
}

/** Of `count` vectors, which `addVector` adds to row 0, those independent of all before them. */
function firstIndependent(
  count: number,
  dimension: number,
  addVector: (index: number, into: BitMatrix) => void,
): number[] {
  // Keeping what is orthogonal to the span, not the span, makes the long tail of dependent vectors cheap.
  const orthogonal = new BitMatrix(dimension, dimension);
  for (let i = 0; i < dimension; i++) orthogonal.flip(i, i);
  const vector = new BitMatrix(1, dimension);
  const { words, wordsPerRow } = orthogonal;
  const independent: number[] = [];
  for (let index = 0; index < count && independent.length < dimension; index++) {
    vector.words.fill(0);
    addVector(index, vector);
    if (vector.words.every((word) => word === 0)) continue;
    const remaining = dimension - independent.length;
    let spent = -1;
    for (let row = 0; row < remaining; row++) {
      let product = 0;
      for (let word = 0; word < wordsPerRow; word++)
        product ^= words[row * wordsPerRow + word] & vector.words[word];
      if (countOnes(product) % 2 === 0) continue;
      if (spent < 0) spent = row;
      else orthogonal.addRow(row, orthogonal, spent);
    }
    if (spent < 0) continue;
    orthogonal.row(spent).set(orthogonal.row(remaining - 1));
    independent.push(index);
  }
  return independent;
}

/** The columns that are independent of all columns to their right, ascending. */
export function findPivotColumns(matrix: SparseMatrix): Uint32Array {
  // Most or all of the answer lies in the last m columns, which triangulate with a small gap.
  const firstColumn = Math.max(0, matrix.columnCount - matrix.rowCount);
  const lastColumns = Uint32Array.from(
    { length: matrix.columnCount - firstColumn },
    (_, i) => firstColumn + i,
  );
  const square = selectColumns(matrix, lastColumns);
  const triangulation = triangulateWithLeastGap(square);

  const dependencies = nullSpace(square, triangulation);
  const redundant = firstIndependent(square.columnCount, dependencies.columnCount, (column, into) =>
    into.addRow(0, dependencies, column),
  );
  const kept = complement(square.columnCount, redundant).map((column) => firstColumn + column);
  if (redundant.length === 0 || firstColumn === 0) return kept;

  // An earlier column adds to the rank if it is not orthogonal to the left null space of the columns so far.
  const leftNullSpace = nullSpace(transpose(square), transposeTriangulation(triangulation));
  const byColumn = transpose(matrix);
  const added = firstIndependent(firstColumn, leftNullSpace.columnCount, (back, into) =>
    addRowValues(byColumn, firstColumn - 1 - back, leftNullSpace, into, 0),
  );
  const pivots = new Uint32Array(added.length + kept.length);
  pivots.set(added.map((back) => firstColumn - 1 - back).reverse());
  pivots.set(kept, added.length);
  return pivots;
}

/** What it takes to find the pivot columns' bits from the syndrome that the other bits leave. */
export interface SparseSolver {
  /** The pivot columns of H alone; the triangulation's columns are numbered as here. */
  readonly parityPart: SparseMatrix;
  /** Its gap rows are as many as its gap columns: dependent ones are left out. */
  readonly triangulation: Triangulation;
  /** Row i holds the gap columns to flip when gap row i fails after substitution. */
  readonly gapInverse: BitMatrix;
}

export function planSparseSolver(
  matrix: SparseMatrix,
  pivotColumns: Uint32Array,
  triangulator: Triangulator = triangulateWithLeastGap,
): SparseSolver {
  const parityPart = selectColumns(matrix, pivotColumns);
  const full = triangulator(parityPart);
  const gap = full.gapColumns.length;
  const identityWord = Math.ceil(full.gapRows.length / 32);
  const spareColumns = 32 * identityWord - full.gapRows.length + gap;
  const augmented = gapMatrix(transpose(parityPart), transposeTriangulation(full), spareColumns);
  for (let i = 0; i < gap; i++) augmented.flip(i, 32 * identityWord + i);
  const gapRows = Uint32Array.from(augmented.reduce(), (independent) => full.gapRows[independent]);
  const gapInverse = new BitMatrix(gap, gap);
  for (let i = 0; i < gap; i++) gapInverse.row(i).set(augmented.row(i).subarray(identityWord));
  return { parityPart, triangulation: { ...full, gapRows }, gapInverse };
}
