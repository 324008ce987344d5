/** A walk through a full array of circulants closes a cycle if its exponents, with alternating signs, sum to 0. */
import { modulo } from '../../algebra/primes.ts';

export interface ArrayShape {
  readonly blockRows: number;
  readonly blockColumns: number;
  readonly girth: number;
}

/** A block column's exponents, one for each block row. The first is 0. */
export type Column = readonly number[];

/**
 * For two block rows, marks at `[from][to][d]` that a further column with exponent(from) - exponent(to) = d
 * would close a cycle shorter than `girth`. Cycles that pass it twice are not seen; they have length 8 or more.
 */
export function closingDifferences(
  columns: readonly Column[],
  liftSize: number,
  girth: number,
): Uint8Array[][] {
  const rows = [...columns[0].keys()];
  return rows.map((from) => {
    const closing = rows.map(() => new Uint8Array(liftSize));
    // Walks that agree in their last step and their sum go on alike, so each such state is followed once.
    const seen = new Set<number>();
    let walks = [{ row: from, column: -1, sum: 0 }];
    for (let length = 4; length < girth; length += 2) {
      const longer: typeof walks = [];
      for (const walk of walks) {
        for (let column = 0; column < columns.length; column++) {
          if (column === walk.column) continue;
          for (const row of rows) {
            if (row === walk.row) continue;
            const sum = modulo(walk.sum + columns[column][walk.row] - columns[column][row], liftSize);
            closing[row][sum] = 1;
            const state = (sum * columns.length + column) * rows.length + row;
            if (length + 2 >= girth || seen.has(state)) continue;
            seen.add(state);
            longer.push({ row, column, sum });
          }
        }
      }
      walks = longer;
    }
    return closing;
  });
}

/** No full array of this shape has the girth at a smaller lift size. */
export function liftSizeBound({ blockRows, blockColumns, girth }: ArrayShape): number {
  // Without 4-cycles, two rows differ by distinct amounts. Without 6-cycles, the variable nodes within three edges of a
  // check node are distinct.
  return girth < 8 ? Math.max(blockRows, blockColumns) : (blockRows - 1) * (blockColumns - 1) + 1;
}
