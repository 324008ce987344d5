/** Tables of whole numbers with an entry for each block of H: masks, symbols and base matrices. */

import { checkInteger, checkList } from '../algebra/checks.ts';
import { matrixFromRows, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { sumOf } from '../algebra/sum.ts';
import { LIMITS } from '../code/limits.ts';

export type Table = readonly (readonly number[])[];

/** Checks a rectangular table of whole numbers from `min` to `max`. */
export function checkTable(name: string, table: Table, min: number, max: number): Table {
  checkInteger(`the number of rows of ${name}`, checkList(name, table).length, 1, LIMITS.rows);
  for (const [index, row] of table.entries()) {
    const { length } = checkList(`a row of ${name}`, row);
    if (checkInteger(`the length of a row of ${name}`, length, 1, LIMITS.columns) !== table[0].length)
      throw new RangeError(`each row of ${name} must have ${table[0].length} entries, got ${length}`);
    const entryName = `an entry in row ${index} of ${name}`;
    for (const entry of row) checkInteger(entryName, entry, min, max);
  }
  return table;
}

/** Checks a protograph's edge counts. In the result, parallel edges repeat their column. */
export function baseMatrixOf(base: Table, maxParallel: number, maxEdges: number): SparseMatrix {
  const [{ length: width }] = checkTable('base', base, 0, maxParallel);
  checkInteger('the number of columns of base', width, 1, maxEdges);
  const empty = base.findIndex((counts) => !counts.some(Boolean));
  if (empty >= 0) throw new RangeError(`row ${empty} of base must have an edge, got none`);
  checkInteger('the number of edges of base', sumOf(base.map(sumOf)), 1, maxEdges);
  const rows = base.map((counts) => counts.flatMap((count, column) => new Array<number>(count).fill(column)));
  return matrixFromRows(width, rows);
}
