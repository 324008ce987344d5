import { checkInteger, checkList } from '../../algebra/checks.ts';
import { LIMITS } from '../../code/limits.ts';

/** One entry for each block of H. */
export type SymbolTable = readonly (readonly number[])[];

/** Checks a rectangular table of whole numbers from `min` to `max`. */
export function checkTable(name: string, table: SymbolTable, min: number, max: number): SymbolTable {
  checkInteger(`the number of rows of ${name}`, checkList(name, table).length, 1, LIMITS.rows);
  for (const row of table) {
    checkInteger(
      `the length of a row of ${name}`,
      checkList(`a row of ${name}`, row).length,
      1,
      LIMITS.columns,
    );
    if (row.length !== table[0].length)
      throw new RangeError(`each row of ${name} must have ${table[0].length} entries, got ${row.length}`);
    for (const entry of row) checkInteger(`an entry of ${name}`, entry, min, max);
  }
  return table;
}

/** Checks that a full array of permutations is within the library's limits. */
export function checkArraySize(blockRows: number, blockColumns: number, blockSize: number): void {
  checkInteger('the number of columns', blockColumns * blockSize, 1, LIMITS.columns);
  checkInteger('the number of rows', blockRows * blockSize, 1, LIMITS.rows);
  checkInteger('the number of ones', blockRows * blockColumns * blockSize, 1, LIMITS.edges);
}
