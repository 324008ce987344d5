/** Which bits share a cell, once each has its page. */
import type { Random } from '../../../algebra/random.ts';
import { rowOf, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';

export const CELL_RULES = ['in-order', 'random', 'apart', 'together'] as const;
export type CellRule = (typeof CELL_RULES)[number];
/** Bits looked at for a cell before it takes one that shares a check. */
const MAX_APART_TRIES = 256;

/** Fills each cell's later pages, one by one, with bits that do or do not share a check with those it has. */
function matchCells(matrix: SparseMatrix, bitsByPage: number[][], isTogether: boolean): void {
  const rowsOfBit = transpose(matrix);
  const cellOfRow = new Int32Array(matrix.rowCount);
  for (let page = 1; page < bitsByPage.length; page++) {
    const bits = bitsByPage[page];
    const placeOfBit = new Int32Array(matrix.columnCount).fill(-1);
    for (const [place, bit] of bits.entries()) placeOfBit[bit] = place;
    cellOfRow.fill(-1);
    for (let cell = 0; cell < bits.length; cell++) {
      const rows = bitsByPage.slice(0, page).flatMap((earlier) => [...rowOf(rowsOfBit, earlier[cell])]);
      for (const row of rows) cellOfRow[row] = cell;
      const chosen = isTogether
        ? rows.flatMap((row) => [...rowOf(matrix, row)]).find((bit) => placeOfBit[bit] >= cell)
        : bits
            .slice(cell, cell + MAX_APART_TRIES)
            .find((bit) => rowOf(rowsOfBit, bit).every((row) => cellOfRow[row] !== cell));
      if (chosen === undefined) continue;
      const [place, displaced] = [placeOfBit[chosen], bits[cell]];
      [bits[place], placeOfBit[displaced]] = [displaced, place];
      [bits[cell], placeOfBit[chosen]] = [chosen, cell];
    }
  }
}

/** The bits cell by cell. No page may have more bits than one before it, nor two fewer than the first. */
export function orderOfCells(
  matrix: SparseMatrix,
  bitsByPage: readonly (readonly number[])[],
  rule: CellRule,
  random: Random,
): Uint32Array {
  const lists = bitsByPage.map((bits) => [...bits]);
  if (rule === 'random') for (const bits of lists.slice(1)) random.shuffle(bits);
  else if (rule !== 'in-order') matchCells(matrix, lists, rule === 'together');
  const order = new Uint32Array(lists.reduce((sum, { length }) => sum + length, 0));
  return order.map((_, slot) => lists[slot % lists.length][Math.floor(slot / lists.length)]);
}
