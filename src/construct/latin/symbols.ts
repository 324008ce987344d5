import type { Code } from '../../code/code.ts';
import { type BlockEdge, codeFromEdges } from '../qc-edges.ts';

/** One entry for each block of H. */
export type SymbolTable = readonly (readonly number[])[];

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
