/** Guards bit flipping against variable nodes that share many check nodes. docs/reference/arithmetic.md has the rules. */
import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
import { gcd } from '../algebra/primes.ts';
import { rowOf, rowWeight, transpose } from '../algebra/sparse-matrix.ts';
import type { Arena } from './arena.ts';
import type { CodeShape, PlanFields } from './core-spec.ts';
import { EXTRA_PEELING_PASSES, GUARD_NEVER, GUARD_NONE, GUARD_SOLE_ERROR } from './generated/plan.ts';

/** So few checks make H too dense for anything but a lookup. */
const MAX_LOOKUP_CHECKS = 32;
/** Pairs of entries in a row. More would take over a second to go through. */
const MAX_PAIRS = 2 ** 27;

interface Overlap {
  /** The most checks that a bit shares with one other. */
  readonly most: number;
  readonly hasEqual: boolean;
}

/** For the first bit of each block column. `columns` is the transpose of `rows`. */
function countOverlaps(rows: CirculantMatrix, columns: CirculantMatrix): (column: number) => Overlap {
  const { size, shifts } = rows;
  const { rowStart, columns: blockOf, columnCount } = rows.blocks;
  // A bit's count of shared checks is its tally less the floor, which rises with each column so that none is cleared.
  const tallies = new Int32Array(columnCount * size);
  return (column) => {
    const [floor, end] = columns.blocks.rowStart.subarray(column, column + 2);
    const own = column * size;
    let top = floor;
    let hasEqual = false;
    for (let edge = floor; edge < end; edge++) {
      const row = columns.blocks.columns[edge];
      const check = columns.shifts[edge];
      for (let entry = rowStart[row], last = rowStart[row + 1]; entry < last; entry++) {
        const bit = blockOf[entry] * size + ((check + shifts[entry]) % size);
        if (bit === own) continue;
        const tally = Math.max(tallies[bit], floor) + 1;
        tallies[bit] = tally;
        if (tally > top) top = tally;
        if (tally === end) hasEqual ||= rowWeight(columns.blocks, blockOf[entry]) === end - floor;
      }
    }
    return { most: top - floor, hasEqual };
  };
}

/** Assumes the worst of every column, and looks only for equal ones. */
function boundOverlaps({ matrix }: CodeShape, { size, skippedColumns }: CirculantMatrix) {
  const checks = transpose(matrix);
  const keyOf = (bit: number) => rowOf(checks, bit).join();
  const counts = new Map<string, number>();
  for (let bit = 0; bit < checks.rowCount; bit++) counts.set(keyOf(bit), (counts.get(keyOf(bit)) ?? 0) + 1);
  return (column: number): Overlap => {
    const lastBit = (column + 1) * size - 1 - skippedColumns;
    return { most: rowWeight(checks, lastBit), hasEqual: counts.get(keyOf(lastBit)) !== 1 };
  };
}

export function planGuards(
  arena: Arena,
  code: CodeShape,
  rows: CirculantMatrix,
  columns: CirculantMatrix,
): PlanFields {
  let pairs = 0;
  for (let row = 0; row < rows.blocks.rowCount; row++) pairs += rowWeight(rows.blocks, row) ** 2;
  const overlapOf = pairs <= MAX_PAIRS ? countOverlaps(rows, columns) : boundOverlaps(code, rows);
  const copies = rows.shifts.reduce(gcd, rows.size);
  const isShort = code.m / copies <= MAX_LOOKUP_CHECKS && code.punctured.length === 0;
  const guards = new Uint8Array(columns.blocks.rowCount).fill(isShort ? GUARD_SOLE_ERROR : GUARD_NONE);
  let leastStoppingSet = EXTRA_PEELING_PASSES;
  for (let column = 0; column < guards.length; column++) {
    const weight = rowWeight(columns.blocks, column);
    const { most, hasEqual } = overlapOf(column);
    if (2 * most > weight) guards[column] = hasEqual ? GUARD_NEVER : GUARD_SOLE_ERROR;
    // In a stopping set, each of a bit's checks has another member.
    leastStoppingSet = Math.min(leastStoppingSet, 1 + Math.ceil(weight / Math.max(most, 1)));
  }
  return {
    flipGuards: guards.some((guard) => guard !== GUARD_NONE) ? arena.table(guards) : 0,
    leastStoppingSet,
    ...(isShort && { lookupCopies: copies, flipWeightLimit: code.m }),
  };
}
