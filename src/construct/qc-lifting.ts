/** Chooses the shifts of a quasi-cyclic matrix, one at a time, so that each closes the fewest short cycles. */
import type { Random } from '../algebra/random.ts';
import { STEP_LANES } from '../wasm/generated/plan.ts';
import type { BlockEdge } from './qc-edges.ts';

/** Cycles up to this length are avoided, as far as the walks that close them can be listed in time. */
const LONGEST_CYCLE = 12;
const MIN_SIZE_FOR_BYTE_SHIFTS = 256;
export const WALK_BUDGET = 2e8;

/** The mean number of onward edges, degree - 1, at a variable node and at a check node. */
export interface Branching {
  readonly column: number;
  readonly row: number;
}

export interface LiftOptions {
  readonly branching: Branching;
  /** How many of the last columns are known to be parity. */
  readonly parityColumns?: number;
}

/** About how many walks it takes to count the cycles of the first `lengths` lengths (4, 6, ...). */
export function walkCount(edges: number, { column, row }: Branching, lengths: number): number {
  return edges * column * (column * row) ** lengths;
}

/** The number of cycle lengths whose walks fit the budget; at least the 4-cycles. */
function affordableLengths(edges: number, branching: Branching): number {
  let lengths = 1;
  while (2 * lengths + 2 < LONGEST_CYCLE && walkCount(edges, branching, lengths + 1) <= WALK_BUDGET)
    lengths++;
  return lengths;
}

/**
 * Parity shifts of whole bytes spare the encoder its bit shifts, and leave the inverse of the gap an eighth
 * of its terms. The parity part is sparse enough to avoid short cycles with the shifts that remain.
 */
export function parityStride(size: number): number {
  return size % 8 === 0 && size >= MIN_SIZE_FOR_BYTE_SHIFTS ? 8 : 1;
}

function cheapest(shifts: number[], costOf: (shift: number) => number): number[] {
  const least = shifts.reduce((cost, shift) => Math.min(cost, costOf(shift)), Number.POSITIVE_INFINITY);
  return shifts.filter((shift) => costOf(shift) === least);
}

/**
 * A shift for each edge of a mask that lists the rows of each block column. A row that is listed several
 * times, `size` at most, gets that many distinct shifts.
 */
export function liftMask(
  mask: readonly number[][],
  rowCount: number,
  size: number,
  random: Random,
  { branching, parityColumns = 0 }: LiftOptions,
): BlockEdge[] {
  const edgesOfRow = Array.from({ length: rowCount }, (): BlockEdge[] => []);
  const edgesOfColumn = mask.map((): BlockEdge[] => []);
  // closedBy[i][s] counts the cycles of length 4 + 2i that shift s would close.
  const closedBy = Array.from(
    { length: affordableLengths(mask.flat().length, branching) },
    () => new Uint32Array(size),
  );

  /** Extends a walk that has reached check `offset` of a block row, having started from bit 0 of a column. */
  const walk = (last: BlockEdge, offset: number, depth: number, targetRow: number): void => {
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

  /** Of `shifts`, those that suit a circulant which already has the shifts `taken`. */
  const beside = (shifts: number[], taken: number[]): number[] => {
    // The walks miss the 4-cycles that use the new edge twice: 2s = a + b.
    for (const a of taken) {
      for (const b of taken) {
        for (const twice of [a + b, a + b + size]) if (twice % 2 === 0) closedBy[0][(twice / 2) % size]++;
      }
    }
    const free = shifts.filter((shift) => !taken.includes(shift));
    const isNear = (a: number, b: number) => Math.min(Math.abs(a - b), size - Math.abs(a - b)) < STEP_LANES;
    // Near shifts cost the code its fastest decoder, which only 4-cycles outweigh.
    return cheapest(
      cheapest(free, (shift) => closedBy[0][shift]),
      (shift) => Number(taken.some((other) => isNear(shift, other))),
    );
  };

  // The last columns go first: they are the light ones, which suffer most from short cycles.
  for (let column = mask.length - 1; column >= 0; column--) {
    for (const row of mask[column]) {
      for (const counts of closedBy) counts.fill(0);
      for (const first of edgesOfColumn[column]) walk(first, (size - first.shift) % size, 0, row);
      const stride = column >= mask.length - parityColumns ? parityStride(size) : 1;
      let best = Array.from({ length: size / stride }, (_, i) => i * stride);
      const taken = edgesOfColumn[column].filter((edge) => edge.row === row).map(({ shift }) => shift);
      if (taken.length > 0) best = beside(best, taken);
      for (const counts of closedBy) best = cheapest(best, (shift) => counts[shift]);
      const edge = { row, column, shift: best[random.below(best.length)] };
      edgesOfRow[row].push(edge);
      edgesOfColumn[column].push(edge);
    }
  }
  return edgesOfColumn.flat();
}
