import { checkBoolean, checkChoice, checkInteger } from '../../algebra/checks.ts';
import type { CirculantMatrix } from '../../algebra/circulant-matrix.ts';
import { LIMITS } from '../../code/limits.ts';
import { type LabExports, openLab } from '../../wasm/lab.ts';
import { SetKernel, type SetOrbit } from '../../wasm/lab-sets.ts';
import { orderColumns } from './column-order.ts';
import { KIND_RULES, SET_KINDS, type SetKind } from './kinds.ts';
import { OddBound } from './odd-bound.ts';

export type { SetOrbit };

export const MAX_SET_SIZE = 64;
const ORBITS_PER_SLICE = 1024;
const NO_COUNTS = new Float64Array(1);

/** The (a, b) sets with a from `minSize`, 1 by default, to `maxSize`, and b up to `maxOdd`. */
export interface SetRange {
  readonly minSize?: number;
  readonly maxSize: number;
  readonly maxOdd: number;
}

export function rangesOf(...classes: [maxSize: number, maxOdd: number][]): SetRange[] {
  return classes.map(([maxSize, maxOdd]) => ({ maxSize, maxOdd }));
}

/** Which connected sets to look for. */
export interface SetQuery {
  /** A set counts if it is in any of these. */
  readonly ranges: readonly SetRange[];
  /** Default leafless. */
  readonly kind?: SetKind;
  /** Whether no check may hold more than two of the bits. Default true. */
  readonly elementary?: boolean;
  /**
   * In place of `kind`, for a graph whose labels may satisfy any check with two or more of the bits. Only checks
   * with one then count as odd, and this is the most of them that a bit of a given weight may be on.
   */
  readonly loneInside?: (weight: number) => number;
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
    { ranges, kind = 'leafless', elementary = true, loneInside, blockColumn }: SetQuery,
    maxListed = 0,
    orbitsPerSlice = ORBITS_PER_SLICE,
  ): Generator<SetSlice, void> {
    const limits = maxOddBySize(ranges);
    const rule = loneInside ? { oddInside: loneInside } : KIND_RULES[checkChoice('kind', kind, SET_KINDS)];
    const { columnCount } = matrix.blocks;
    if (blockColumn !== undefined) checkInteger('blockColumn', blockColumn, 0, columnCount - 1);
    const { order, weights, overlap, plainCount } = orderColumns(matrix, blockColumn);
    const isElementary = checkBoolean('elementary', elementary);
    const maxSize = limits.length - 1;
    const countsLone = loneInside !== undefined && !isElementary;
    const plan = { matrix, order, isElementary, countsLone, maxSize, orbitsPerSlice };
    const kernel = new SetKernel(this.#kernels, plan);
    this.#current = kernel;

    const rootCount = blockColumn === undefined ? columnCount : 1;
    const leastWeight = weights.reduce(
      (least, weight) => (weight > 0 && rule.oddInside(weight) >= 0 ? Math.min(least, weight) : least),
      LIMITS.rows,
    );
    const bounds = [new OddBound(kernel, columnCount, overlap, leastWeight)];
    if (rootCount > 1 && plainCount < columnCount)
      bounds.push(new OddBound(kernel, plainCount, 1, leastWeight));

    let searchWork = 0;
    for (const [size, maxOdd] of limits.entries()) {
      if (maxOdd < 0) continue;
      // A size takes several times the work of all before it, so that much again on its bounds is little.
      for (const bound of bounds) {
        for (const _ of bound.raise(size, searchWork)) {
          yield { size, shareDone: 0, counts: NO_COUNTS, orbits: [] };
          this.#checkCurrent(kernel);
        }
      }
      const startWork = kernel.work;
      kernel.start({ rule, size, maxOdd, maxListed });
      for (let done = 0; done < rootCount;) {
        const bound = bounds.find((candidate) => candidate.columnCount === columnCount - done);
        if (bound) kernel.assume(bound.boundsBelow(size));
        if (!kernel.grow(columnCount - 1 - done)) done++;
        yield { size, shareDone: done / rootCount, counts: kernel.counts, orbits: kernel.orbits() };
        this.#checkCurrent(kernel);
      }
      searchWork += kernel.work - startWork;
    }
  }
}
