/** Gauss-Jordan elimination over any finite field, on dense rows of its elements. */
import type { GaloisField } from './galois-field.ts';

export type FieldRow = number[] | Uint8Array | Uint16Array | Uint32Array;

/**
 * Brings the rows to reduced echelon form in place, and returns the pivot column of each non-zero one. Pivots
 * come from the first `columnCount` columns, so any further ones are right-hand sides.
 */
export function reduceRows(field: GaloisField, rows: FieldRow[], columnCount: number): number[] {
  const pivots: number[] = [];
  for (let column = 0; column < columnCount; column++) {
    const rank = pivots.length;
    let found = rank;
    while (found < rows.length && rows[found][column] === 0) found++;
    if (found === rows.length) continue;
    const pivotRow = rows[found];
    rows[found] = rows[rank];
    rows[rank] = pivotRow;
    const inverse = field.power(-field.log(pivotRow[column]));
    for (let at = column; at < pivotRow.length; at++) pivotRow[at] = field.multiply(pivotRow[at], inverse);
    for (const row of rows) {
      const factor = row[column];
      if (row === pivotRow || factor === 0) continue;
      for (let at = column; at < row.length; at++) {
        if (pivotRow[at] !== 0) row[at] = field.subtract(row[at], field.multiply(factor, pivotRow[at]));
      }
    }
    pivots.push(column);
  }
  return pivots;
}

/** A basis of the vectors that the rows send to zero, one for each free column. The rows are left reduced. */
export function nullSpace(field: GaloisField, rows: FieldRow[], columnCount: number): number[][] {
  const pivots = reduceRows(field, rows, columnCount);
  const basis: number[][] = [];
  for (let free = 0, passed = 0; free < columnCount; free++) {
    if (pivots[passed] === free) {
      passed++;
      continue;
    }
    const vector = new Array<number>(columnCount).fill(0);
    vector[free] = 1;
    for (let row = 0; row < passed; row++) vector[pivots[row]] = field.negate(rows[row][free]);
    basis.push(vector);
  }
  return basis;
}
