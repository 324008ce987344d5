import { checkInteger, checkList } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { LIMITS } from '../../code/limits.ts';
import { type BlockEdge, codeFromEdges } from '../qc-edges.ts';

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

/**
 * Replaces each symbol by its permutation matrix of `parts` x `parts` circulants, and -1 by zeros. `placeOf` gives
 * the column, within the permutation, of the one in the first row of each part.
 */
export function expandSymbols(
  symbols: SymbolTable,
  size: number,
  parts: number,
  placeOf: (symbol: number, part: number) => number,
): Code {
  const edges: BlockEdge[] = [];
  symbols.forEach((cells, row) => {
    cells.forEach((symbol, column) => {
      if (symbol < 0) return;
      for (let part = 0; part < parts; part++) {
        const place = placeOf(symbol, part);
        const block = column * parts + Math.floor(place / size);
        edges.push({ row: row * parts + part, column: block, shift: place % size });
      }
    });
  });
  const shape = { size, blockRows: symbols.length * parts, blockColumns: symbols[0].length * parts };
  return codeFromEdges(shape, edges);
}
