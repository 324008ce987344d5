/**
 * Arrays of permutations from any Latin square: Nguyen, Chilappagari, Marcellin and Vasić, "LDPC Codes from
 * Latin Squares Free of Small Trapping Sets", II. A symbol's block has its ones where the square has the symbol.
 */

import { checkBoolean, checkOptions } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { checkArraySize, range } from '../qc-edges.ts';
import { checkTable } from '../table.ts';
import { expandSymbols, type SymbolTable } from './symbols.ts';

export interface LatinSquareOptions {
  /** Has each of the symbols from 0 to q - 1 once in every row and column. */
  square: SymbolTable;
  /** The symbol of each block of H, or -1 for a zero block. */
  symbols: SymbolTable;
  /** By default the square's rows and columns are reordered to make circulants. This leaves them as they are. */
  keepOrder?: boolean;
}

/** The cycles of a permutation of the square's rows, and of one of its columns, that together keep its symbols. */
interface Symmetry {
  readonly rowCycles: number[][];
  readonly columnCycles: number[][];
}

/** For each symbol, its column in each row. */
function permutationsOf(square: SymbolTable): Int32Array[] {
  const order = checkTable('the square', square, 0, square?.length - 1).length;
  if (square[0].length !== order)
    throw new RangeError(`the square must have ${order} columns like its rows, got ${square[0].length}`);
  const columnOf = square.map(() => new Int32Array(order).fill(-1));
  const isInColumn = new Uint8Array(order * order);
  square.forEach((symbols, row) => {
    symbols.forEach((symbol, column) => {
      if (columnOf[symbol][row] >= 0 || isInColumn[symbol * order + column]++) {
        const line = columnOf[symbol][row] >= 0 ? `row ${row}` : `column ${column}`;
        throw new RangeError(`${line} of a Latin square must have each symbol once, got ${symbol} twice`);
      }
      columnOf[symbol][row] = column;
    });
  });
  return columnOf;
}

function cyclesOf(next: readonly number[]): number[][] {
  const isSeen = new Uint8Array(next.length);
  return next.flatMap((_, first) => {
    const cycle: number[] = [];
    for (let item = first; !isSeen[item]++; item = next[item]) cycle.push(item);
    return cycle.length > 0 ? [cycle] : [];
  });
}

/**
 * The symmetry with the longest cycles. Each is fixed by the row that it sends row 0 to, and none but the
 * identity leaves a row or a column in place, so all its cycles are equally long.
 */
function longestSymmetry(square: SymbolTable, columnOf: readonly Int32Array[], targets: number): Symmetry {
  const rowOfZero = range(square.length).sort((a, b) => columnOf[0][a] - columnOf[0][b]);
  let best: Symmetry = { rowCycles: [], columnCycles: [] };
  for (let target = 0; target < targets && best.rowCycles.length !== 1; target++) {
    const nextColumn = square[0].map((symbol) => columnOf[symbol][target]);
    const nextRow = Array.from(columnOf[0], (column) => rowOfZero[nextColumn[column]]);
    const rowCycles = cyclesOf(nextRow);
    if (target > 0 && rowCycles.length >= best.rowCycles.length) continue;
    const keepsSymbols = square.every((symbols, row) =>
      symbols.every((symbol, column) => square[nextRow[row]][nextColumn[column]] === symbol),
    );
    if (keepsSymbols) best = { rowCycles, columnCycles: cyclesOf(nextColumn) };
  }
  return best;
}

export function latinSquareCode(options: LatinSquareOptions): Code {
  checkOptions('options', options, ['square', 'symbols', 'keepOrder']);
  const { square, symbols, keepOrder = false } = options;
  const columnOf = permutationsOf(square);
  checkTable('the symbols', symbols, -1, square.length - 1);
  checkArraySize(symbols.length, symbols[0].length, square.length);
  const targets = checkBoolean('keepOrder', keepOrder) ? 1 : square.length;
  const { rowCycles, columnCycles } = longestSymmetry(square, columnOf, targets);
  const size = rowCycles[0].length;
  const parts = rowCycles.length;
  const placeOf = new Uint32Array(square.length);
  columnCycles.flat().forEach((column, place) => {
    placeOf[column] = place;
  });
  return expandSymbols(symbols, size, parts, (symbol, part) => placeOf[columnOf[symbol][rowCycles[part][0]]]);
}
