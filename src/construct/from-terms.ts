/** Quasi-cyclic matrices as lists of their circulants' ones, which suits those with heavy or few blocks. */
import { type BlockTerm, termsOfRow } from '../algebra/circulant-elimination.ts';
import { type CirculantMatrix, transposeCirculants } from '../algebra/circulant-matrix.ts';
import { matrixFromRows } from '../algebra/sparse-matrix.ts';

/** Each block row's terms, in any order. Nothing is validated. */
export function circulantsFromTerms(
  size: number,
  blockColumns: number,
  rows: readonly (readonly BlockTerm[])[],
): CirculantMatrix {
  const sorted = rows.map((terms) => terms.toSorted((a, b) => a.block - b.block || a.shift - b.shift));
  const columns = sorted.map((terms) => terms.map(({ block }) => block));
  const shifts = Uint32Array.from(sorted.flat(), ({ shift }) => shift);
  return { size, blocks: matrixFromRows(blockColumns, columns), shifts, skippedColumns: 0 };
}

export function termsByRow(matrix: CirculantMatrix): BlockTerm[][] {
  return Array.from({ length: matrix.blocks.rowCount }, (_, row) => termsOfRow(matrix, row));
}

/** The block rows of the transpose. */
export function termsByColumn(matrix: CirculantMatrix): BlockTerm[][] {
  return termsByRow(transposeCirculants(matrix));
}
