import { checkBoolean, checkCallback, checkInteger, checkOptions } from '../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import { type Code, checkCode } from '../../code/code.ts';
import type { SetKind } from './kinds.ts';
import { copyCounts, type SetOrbit, SetSearcher } from './searcher.ts';

export type { SetKind, SetOrbit };

export const DEFAULT_MAX_LISTED = 100_000;
export const MAX_LISTED = 1_000_000;

export interface TrappingSetOptions extends SearchLimits {
  /** The most bits in a set. */
  maxSize: number;
  /** The most checks that hold an odd number of its bits. */
  maxOdd: number;
  /** Default leafless. */
  kind?: SetKind;
  /** Whether no check may hold more than two of its bits. Default true. */
  elementary?: boolean;
  /** Whether to return `orbits`. */
  list?: boolean;
  /** The most orbits of each class to return. Default 100000. */
  maxListed?: number;
  /** Hears of every orbit as it is found, whatever is listed. */
  onOrbit?: (orbit: SetOrbit) => void;
}

export interface TrappingSets {
  /** The number of sets in each class that has any, keyed "a,b". */
  counts: Record<string, number>;
  /** If not, the search was cut short, and the counts above `completeSize` are lower bounds. */
  complete: boolean;
  /** The counts are exact for sets of up to this many bits. */
  completeSize: number;
  /** With `list`: by size, then by odd checks. A class is all there if its multiplicities add up to its count. */
  orbits?: SetOrbit[];
}

const OPTION_KEYS = ['maxSize', 'maxOdd', 'kind', 'elementary', 'list', 'maxListed', 'onOrbit'];

/** How many sets of each class to list. */
export function listRoom(options: Pick<TrappingSetOptions, 'list' | 'maxListed'>, usual: number): number {
  const { list = false, maxListed = usual } = options;
  checkInteger('maxListed', maxListed, 1, MAX_LISTED);
  return checkBoolean('list', list) ? maxListed : 0;
}

/** Counts every connected set of a kind within a range, smallest first. Punctured bits count like any other. */
export async function findTrappingSets(
  code: Code,
  options: TrappingSetOptions & { list: true },
): Promise<Required<TrappingSets>>;
export async function findTrappingSets(code: Code, options: TrappingSetOptions): Promise<TrappingSets>;
export async function findTrappingSets(code: Code, options: TrappingSetOptions): Promise<TrappingSets> {
  const { circulants } = checkCode(code);
  checkOptions('options', options, [...OPTION_KEYS, ...SEARCH_LIMIT_KEYS]);
  const { maxSize, maxOdd, kind, elementary, list, onOrbit } = options;
  const kept = listRoom(options, DEFAULT_MAX_LISTED);
  checkCallback('onOrbit', onOrbit);
  const budget = new SearchBudget(options);
  const searcher = await SetSearcher.open();
  const query = { ranges: [{ maxSize, maxOdd }], kind, elementary };

  const counts: Record<string, number> = {};
  const listed: SetOrbit[][][] = [];
  let completeSize = 0;
  for (const slice of searcher.slices(circulants, query, onOrbit ? Number.POSITIVE_INFINITY : kept)) {
    const { size, shareDone } = slice;
    listed[size] ??= [];
    for (const orbit of slice.orbits) {
      onOrbit?.(orbit);
      listed[size][orbit.odd] ??= [];
      if (listed[size][orbit.odd].length < kept) listed[size][orbit.odd].push(orbit);
    }
    if (shareDone === 1) completeSize = size;
    const status = () =>
      `size ${size} of ${maxSize}: ${Math.floor(100 * shareDone)}% of the columns, ${sumOf(slice.counts)} sets`;
    const goesOn = await budget.allows(status);
    if (shareDone === 1 || !goesOn) copyCounts(slice, counts);
    if (!goesOn) break;
  }
  return {
    counts,
    complete: completeSize === maxSize,
    completeSize,
    ...(list && { orbits: listed.flat(2) }),
  };
}

/** `bits` with each moved on by `steps` within its circulant, ascending. A bit in the skipped columns is negative. */
export function shiftBits(bits: readonly number[], steps: number, size: number, skipped = 0): number[] {
  const shift = (bit: number) => bit - ((bit + skipped) % size) + ((bit + skipped + steps) % size);
  return bits.map(shift).sort((a, b) => a - b);
}

/** The size of an ascending set's orbit, or 0 if a shift of it comes earlier. Its first bit starts a circulant. */
export function multiplicityOf(bits: readonly number[], size: number): number {
  let fixingShifts = 1;
  for (let i = 1; bits[i] < bits[0] + size; i++) {
    const shifted = shiftBits(bits, size - (bits[i] % size), size);
    const place = shifted.findIndex((bit, j) => bit !== bits[j]);
    if (place < 0) fixingShifts++;
    else if (shifted[place] < bits[place]) return 0;
  }
  return size / fixingShifts;
}

/** The sets that an orbit of this code stands for, each ascending. */
export function setsOfOrbit(code: Code, { bits, multiplicity }: SetOrbit): number[][] {
  const { size, skippedColumns } = checkCode(code).circulants;
  const sets: number[][] = [];
  for (let shift = 0; shift < size && sets.length < multiplicity; shift++) {
    const shifted = shiftBits(bits, shift, size, skippedColumns);
    if (shifted.every((bit) => bit >= 0)) sets.push(shifted);
  }
  return sets;
}
