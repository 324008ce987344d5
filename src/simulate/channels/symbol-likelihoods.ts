/** From what cells were read as to the likelihoods of symbols, which need not line up with the cells. */
import { givenPages } from '../../channel/cells.ts';
import type { CellChannel } from '../../channel/model.ts';

/** Below the chance of any draw. It keeps a product of a symbol's pieces from ruling a value out. */
const MIN_LIKELIHOOD = 1e-12;
const NO_CELL = -1;

/** Bits of one symbol that lie in one cell, or a bit that is punctured. */
interface Piece {
  readonly cell: number;
  readonly valueCount: number;
  /** For each output, the likelihood of each value, the largest being 1. */
  readonly table: Float32Array;
}

function likelihoodTable(given: readonly (readonly number[])[]): Float32Array {
  return Float32Array.from(
    given[0].flatMap((_, output) => {
      const chances = given.map((outputs) => outputs[output]);
      const largest = Math.max(...chances);
      return chances.map((chance) => (largest > 0 ? Math.max(chance / largest, MIN_LIKELIHOOD) : 1));
    }),
  );
}

/** `places` has each bit's place among those stored, or -1 if it is punctured. */
function piecesOf(cells: CellChannel, places: Int32Array, bitsPerSymbol: number): Piece[] {
  const { pageCount } = cells;
  const tables = Array.from({ length: pageCount }, (_, first) =>
    Array.from({ length: pageCount - first }, (_, more) =>
      likelihoodTable(givenPages(cells, first, more + 1)),
    ),
  );
  const unknown = { cell: NO_CELL, valueCount: 2, table: Float32Array.of(1, 1) };
  const pieces: Piece[] = [];
  for (let bit = 0, length = 1; bit < places.length; bit += length) {
    const place = places[bit];
    const page = place % pageCount;
    const room = place < 0 ? 1 : Math.min(pageCount - page, bitsPerSymbol - (bit % bitsPerSymbol));
    for (length = 1; length < room && places[bit + length] >= 0;) length++;
    const cell = Math.floor(place / pageCount);
    pieces.push(place < 0 ? unknown : { cell, valueCount: 2 ** length, table: tables[page][length - 1] });
  }
  return pieces;
}

/** The function's result is a buffer that its next call overwrites. */
export function createSymbolReader(
  cells: CellChannel,
  places: Int32Array,
  bitsPerSymbol: number,
): (outputs: Uint8Array) => Float32Array {
  const fieldSize = 2 ** bitsPerSymbol;
  const pieces = piecesOf(cells, places, bitsPerSymbol);
  const likelihoods = new Float32Array((places.length / bitsPerSymbol) * fieldSize);
  return (outputs) => {
    for (let start = 0, next = 0; start < likelihoods.length; start += fieldSize) {
      likelihoods[start] = 1;
      for (let known = 1; known < fieldSize; next++) {
        const { cell, valueCount, table } = pieces[next];
        const row = cell === NO_CELL ? 0 : outputs[cell] * valueCount;
        // Downwards, so that each product lands on a value that has been used.
        for (let high = known - 1; high >= 0; high--) {
          const factor = likelihoods[start + high];
          const target = start + high * valueCount;
          for (let low = 0; low < valueCount; low++) likelihoods[target + low] = factor * table[row + low];
        }
        known *= valueCount;
      }
    }
    return likelihoods;
  };
}
