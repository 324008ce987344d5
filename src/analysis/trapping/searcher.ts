import { checkBoolean, checkChoice, checkInteger } from '../../algebra/checks.ts';
import { type CirculantMatrix, transposeCirculants } from '../../algebra/circulant-matrix.ts';
import { maxRowWeight, rowWeight } from '../../algebra/sparse-matrix.ts';
import { LIMITS } from '../../code/limits.ts';
import { type LabExports, openLab } from '../../wasm/lab.ts';
import { SetKernel, type SetOrbit } from '../../wasm/lab-sets.ts';
import { KIND_RULES, SET_KINDS, type SetKind } from './kinds.ts';
import { OddFloor } from './odd-floor.ts';

export type { SetOrbit };

export const MAX_SET_SIZE = 64;
/** The kernel counts a bit's checks in half a word. */
const MAX_COLUMN_WEIGHT = 2 ** 14;
/** About a second. */
const MAX_OVERLAP_WORK = 2 ** 27;
const ORBITS_PER_SLICE = 1024;
const NO_COUNTS = new Float64Array(1);

/** The (a, b) sets with a from `minSize`, 1 by default, to `maxSize`, and b up to `maxOdd`. */
export interface SetRange {
  readonly minSize?: number;
  readonly maxSize: number;
  readonly maxOdd: number;
}

/** Which connected sets to look for. */
export interface SetQuery {
  /** A set counts if it is in any of these. */
  readonly ranges: readonly SetRange[];
  /** Default leafless. */
  readonly kind?: SetKind;
  /** Whether no check may hold more than two of the bits. Default true. */
  readonly elementary?: boolean;
  /** Only sets with a bit in this block column. */
  readonly blockColumn?: number;
}

/** A few milliseconds of a search. */
export interface SetSlice {
  /** The size in hand. All smaller ones are done. */
  readonly size: number;
  /** The share of the block columns that are done for this size. It is 1 in the size's last slice. */
  readonly shareDone: number;
  /** The sets of this size so far, by their number of odd checks. Valid until the next slice. */
  readonly counts: Float64Array;
  /** Those that this slice found. */
  readonly orbits: SetOrbit[];
}

/** The most checks that two bits share: 1 unless there are 4-cycles. For a huge dense matrix, only a bound. */
function largestOverlap({ size, blocks, shifts }: CirculantMatrix, byColumn: CirculantMatrix): number {
  let work = 0;
  for (let row = 0; row < blocks.rowCount; row++) work += rowWeight(blocks, row) ** 2;
  if (work > MAX_OVERLAP_WORK) return maxRowWeight(byColumn.blocks);
  const shared = new Uint16Array(blocks.columnCount * size);
  const { rowStart, columns: rows } = byColumn.blocks;
  let largest = 1;
  for (let column = 0; column < blocks.columnCount; column++) {
    for (const change of [1, -1]) {
      for (let edge = rowStart[column]; edge < rowStart[column + 1]; edge++) {
        for (let entry = blocks.rowStart[rows[edge]]; entry < blocks.rowStart[rows[edge] + 1]; entry++) {
          const bit = blocks.columns[entry] * size + ((byColumn.shifts[edge] + shifts[entry]) % size);
          shared[bit] += change;
          if (bit !== column * size) largest = Math.max(largest, shared[bit]);
        }
      }
    }
  }
  return largest;
}

/** For each size, the most odd checks that the ranges allow, or -1. */
function maxOddBySize(ranges: readonly SetRange[]): number[] {
  const limits = [-1];
  for (const { minSize = 1, maxSize, maxOdd } of ranges) {
    checkInteger('maxSize', maxSize, 1, MAX_SET_SIZE);
    checkInteger('minSize', minSize, 1, maxSize);
    checkInteger('maxOdd', maxOdd, 0, LIMITS.rows);
    while (limits.length <= maxSize) limits.push(-1);
    for (let size = minSize; size <= maxSize; size++) limits[size] = Math.max(limits[size], maxOdd);
  }
  return limits;
}

/** Adds a slice's counts to a table keyed "a,b". */
export function copyCounts({ size, counts }: SetSlice, table: Record<string, number>): void {
  counts.forEach((count, odd) => {
    if (count > 0) table[`${size},${odd}`] = count;
  });
}

/**
 * The exhaustive search for trapping sets, smallest first. It works on the shifts and never expands the
 * matrix, so a design loop can ask it about one candidate after another. It runs one search at a time.
 */
export class SetSearcher {
  readonly #kernels: LabExports;
  #current: SetKernel | undefined;

  private constructor(kernels: LabExports) {
    this.#kernels = kernels;
  }

  static async open(): Promise<SetSearcher> {
    return new SetSearcher((await openLab()).kernels);
  }

  /** A smallest set that the query describes and `accepts` agrees to, if there is one. */
  first(
    matrix: CirculantMatrix,
    query: SetQuery,
    accepts?: (orbit: SetOrbit) => boolean,
  ): SetOrbit | undefined {
    for (const { orbits } of this.slices(matrix, query, Number.POSITIVE_INFINITY, 1)) {
      const found = accepts ? orbits.find(accepts) : orbits[0];
      if (found) return found;
    }
    return undefined;
  }

  /** The number of sets in each class that has any, keyed "a,b". */
  count(matrix: CirculantMatrix, query: SetQuery): Record<string, number> {
    const counts = {};
    for (const slice of this.slices(matrix, query)) if (slice.shareDone === 1) copyCounts(slice, counts);
    return counts;
  }

  #checkCurrent(kernel: SetKernel): void {
    if (this.#current !== kernel) throw new Error('a searcher cannot resume a search after starting another');
  }

  /** The search in slices, which list up to `maxListed` orbits of each class. It may be dropped at any one. */
  *slices(
    matrix: CirculantMatrix,
    { ranges, kind = 'leafless', elementary = true, blockColumn }: SetQuery,
    maxListed = 0,
    orbitsPerSlice = ORBITS_PER_SLICE,
  ): Generator<SetSlice, void> {
    const limits = maxOddBySize(ranges);
    const rule = KIND_RULES[checkChoice('kind', kind, SET_KINDS)];
    const byColumn = transposeCirculants(matrix);
    const { columnCount } = matrix.blocks;
    checkInteger('the largest column weight', maxRowWeight(byColumn.blocks), 0, MAX_COLUMN_WEIGHT);
    if (blockColumn !== undefined) checkInteger('blockColumn', blockColumn, 0, columnCount - 1);

    // Heavy columns go last, and so are searched first: they are in few sets, and the rest is spared them.
    const weightOf = (column: number) => rowWeight(byColumn.blocks, column);
    const keyOf = (column: number) => (column === blockColumn ? MAX_COLUMN_WEIGHT + 1 : weightOf(column));
    const order = Array.from({ length: columnCount }, (_, column) => column).sort(
      (a, b) => keyOf(a) - keyOf(b),
    );
    const rootCount = blockColumn === undefined ? columnCount : 1;
    const kernel = new SetKernel(this.#kernels, {
      matrix,
      order,
      isElementary: checkBoolean('elementary', elementary),
      overlap: largestOverlap(matrix, byColumn),
      maxSize: limits.length - 1,
      orbitsPerSlice,
    });
    this.#current = kernel;

    const usableWeights = order.map(weightOf).filter((weight) => weight > 0 && rule.oddInside(weight) >= 0);
    const floor = new OddFloor(
      kernel,
      columnCount,
      usableWeights.reduce((a, b) => Math.min(a, b), MAX_COLUMN_WEIGHT),
    );
    for (const [size, maxOdd] of limits.entries()) {
      if (maxOdd < 0) continue;
      for (const _ of floor.raise(size)) {
        yield { size, shareDone: 0, counts: NO_COUNTS, orbits: [] };
        this.#checkCurrent(kernel);
      }
      kernel.start({ rule, size, maxOdd, leastOdd: floor.below(size), maxListed });
      for (let done = 0; done < rootCount; ) {
        if (!kernel.grow(columnCount - 1 - done)) done++;
        yield { size, shareDone: done / rootCount, counts: kernel.counts, orbits: kernel.orbits() };
        this.#checkCurrent(kernel);
      }
    }
  }
}
