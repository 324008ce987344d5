/** Quasi-cyclic matrices as lists of their circulants' ones, which suits those with heavy or few blocks. */
import type { BlockTerm } from '../algebra/circulant-elimination.ts';
import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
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

export function transposeTerms(
  size: number,
  blockColumns: number,
  rows: readonly (readonly BlockTerm[])[],
): BlockTerm[][] {
  const columns = Array.from({ length: blockColumns }, (): BlockTerm[] => []);
  rows.forEach((terms, row) => {
    for (const { block, shift } of terms) columns[block].push({ block: row, shift: (size - shift) % size });
  });
  return columns;
}
