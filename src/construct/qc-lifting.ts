/** Chooses the shifts of a quasi-cyclic matrix, one at a time, so that each closes the fewest short cycles. */
import type { Random } from '../algebra/random.ts';

/** Cycles up to this length are avoided, as far as the walks that close them can be listed in time. */
const LONGEST_CYCLE = 12;
const MIN_SIZE_FOR_BYTE_SHIFTS = 256;
const WALK_BUDGET = 2e8;

interface Edge {
  readonly row: number;
  readonly column: number;
  readonly shift: number;
}

/** The number of cycle lengths (4, 6, ...) whose walks fit the budget; at least the 4-cycles. */
function affordableLengths(mask: readonly number[][], rowCount: number): number {
  const edges = mask.reduce((sum, rows) => sum + rows.length, 0);
  const columnBranching = Math.max(1, edges / mask.length - 1);
  const branching = columnBranching * Math.max(1, edges / rowCount - 1);
  let lengths = 1;
  while (
    2 * lengths + 2 < LONGEST_CYCLE &&
    edges * columnBranching * branching ** (lengths + 1) <= WALK_BUDGET
  )
    lengths++;
  return lengths;
}

/** The shift table for a mask that lists the rows of each block column. */
export function liftMask(
  mask: readonly number[][],
  rowCount: number,
  size: number,
  random: Random,
): number[][] {
  const table = Array.from({ length: rowCount }, () => new Array<number>(mask.length).fill(-1));
  const edgesOfRow = table.map((): Edge[] => []);
  const edgesOfColumn = mask.map((): Edge[] => []);
  // closedBy[i][s] counts the cycles of length 4 + 2i that shift s would close.
  const closedBy = Array.from({ length: affordableLengths(mask, rowCount) }, () => new Uint32Array(size));

  /** Extends a walk that has reached check `offset` of a block row, having started from bit 0 of a column. */
  const walk = (last: Edge, offset: number, depth: number, targetRow: number): void => {
    for (const across of edgesOfRow[last.row]) {
      if (across === last) continue;
      for (const next of edgesOfColumn[across.column]) {
        if (next === across) continue;
        const reached = (offset + across.shift + size - next.shift) % size;
        if (next.row === targetRow) closedBy[depth][(size - reached) % size]++;
        if (depth + 1 < closedBy.length) walk(next, reached, depth + 1, targetRow);
      }
    }
  };

  // Parity shifts of whole bytes spare the encoder its bit shifts, and leave the inverse of the gap an eighth
  // of its terms. The parity part is sparse enough to avoid short cycles with the shifts that remain.
  const hasByteShifts = size % 8 === 0 && size >= MIN_SIZE_FOR_BYTE_SHIFTS;

  // The parity columns go first: the light ones among them suffer most from short cycles.
  for (let column = mask.length - 1; column >= 0; column--) {
    for (const row of mask[column]) {
      for (const counts of closedBy) counts.fill(0);
      for (const first of edgesOfColumn[column]) walk(first, (size - first.shift) % size, 0, row);
      const stride = column >= mask.length - rowCount && hasByteShifts ? 8 : 1;
      let best = Array.from({ length: size / stride }, (_, i) => i * stride);
      for (const counts of closedBy) {
        const fewest = best.reduce(
          (least, shift) => Math.min(least, counts[shift]),
          Number.POSITIVE_INFINITY,
        );
        best = best.filter((shift) => counts[shift] === fewest);
      }
      const edge = { row, column, shift: best[random.below(best.length)] };
      edgesOfRow[row].push(edge);
      edgesOfColumn[column].push(edge);
      table[row][column] = edge.shift;
    }
  }
  return table;
}
