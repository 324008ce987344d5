/**
 * Full arrays of circulants without chosen leafless elementary trapping sets, after Karimi and Banihashemi,
 * "Construction of QC-LDPC Codes with Low Error Floor by Efficient Systematic Search and Elimination of Trapping
 * Sets", section V.
 */
import { checkBoolean, checkInteger, checkList, checkOptions } from '../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import type { Code } from '../../code/code.ts';
import { type ExponentMatrix, exponentCode, exponentRecipe } from '../../construct/exponent-matrix.ts';
import { checkGirth, MAX_COLUMN_WEIGHT, MAX_STRUCTURE_SIZE } from '../../error-floor/structures/ontology.ts';
import type { Effort } from './attempt.ts';
import { type Forbidden, openScreen } from './screen.ts';
import {
  atOneSize,
  leastByExhaustion,
  leastFromBothEnds,
  MAX_LIFT_SIZE,
  type Outcome,
} from './strategies.ts';

export const DEFAULT_LIFT_SECONDS = 60;
const MAX_BLOCK_COLUMNS = 256;

export interface LiftOptions extends SearchLimits {
  /** The column weight. */
  blockRows: number;
  blockColumns: number;
  /** At least. Default 6. */
  girth?: number;
  /** Ranges and single structures of leafless elementary sets. */
  avoid?: readonly Forbidden[];
  /** Search at this size only. By default, for the least size. */
  liftSize?: number;
  /** With `liftSize`: also avoid sets with at most this many odd checks, up to as large a size as possible. */
  widenOdd?: number;
  /** Only backtrack through all matrices, from the least lift size up. What it finds is then proven. */
  exhaustive?: boolean;
  seed?: number;
}

export interface LiftedCode extends ExponentMatrix {
  readonly code: Code;
  readonly recipe: string;
  /** With `widenOdd`: the size up to which it has no such sets. */
  readonly maxSize?: number;
}

export interface LiftDesign {
  /** The best so far, if there is any. */
  readonly best?: LiftedCode;
  /** Whether the question is settled: nothing better exists, or without `best`, nothing at all. */
  readonly complete: boolean;
  /** In a search for the least lift size: every size below this one is impossible. */
  readonly lowerBound?: number;
  /** Candidate columns tested. */
  readonly tests: number;
}

async function widest(
  liftSize: number,
  maxOdd: number,
  avoid: readonly Forbidden[],
  effort: Effort,
): Promise<Outcome & { maxSize?: number }> {
  let best: { matrix: ExponentMatrix; maxSize: number } | undefined;
  // No leafless set is smaller than the shortest cycle.
  for (let maxSize = effort.shape.girth / 2 - 1; maxSize <= MAX_STRUCTURE_SIZE; maxSize++) {
    const screen = await openScreen(effort.shape, [...avoid, { maxSize, maxOdd }], effort.budget);
    if (best && (await screen.passes(best.matrix))) best.maxSize = maxSize;
    else {
      const { matrix, complete } = await atOneSize(liftSize, screen, effort);
      if (!matrix) return { ...best, complete };
      best = { matrix, maxSize };
    }
    effort.headline = `free up to size ${maxSize}; `;
  }
  return { ...best, complete: false };
}

async function search(options: LiftOptions, effort: Effort): Promise<Outcome & { maxSize?: number }> {
  const { avoid = [], liftSize, widenOdd } = options;
  if (liftSize !== undefined && widenOdd !== undefined) return widest(liftSize, widenOdd, avoid, effort);
  const screen = await openScreen(effort.shape, avoid, effort.budget);
  if (liftSize !== undefined) return atOneSize(liftSize, screen, effort);
  return (effort.exhaustive ? leastByExhaustion : leastFromBothEnds)(screen, effort);
}

/** The least lift size that avoids a range, a matrix at a given size, or the largest range that a size can avoid. */
export async function designLift(options: LiftOptions): Promise<LiftDesign> {
  const keys = ['blockRows', 'blockColumns', 'girth', 'avoid', 'liftSize', 'widenOdd', 'exhaustive', 'seed'];
  checkOptions('the options', options, [...keys, ...SEARCH_LIMIT_KEYS]);
  const {
    blockRows,
    blockColumns,
    girth = 6,
    avoid = [],
    liftSize,
    widenOdd,
    exhaustive = false,
    seed = 1,
  } = options;
  checkInteger('the number of block rows', blockRows, 2, MAX_COLUMN_WEIGHT);
  checkInteger('the number of block columns', blockColumns, blockRows + 1, MAX_BLOCK_COLUMNS);
  if (checkGirth(girth) > 12)
    throw new RangeError(`a full array of circulants has girth at most 12, got ${girth}`);
  checkList('avoid', avoid);
  checkBoolean('exhaustive', exhaustive);
  if (liftSize !== undefined) checkInteger('the lift size', liftSize, 2, MAX_LIFT_SIZE);
  else if (widenOdd !== undefined) throw new RangeError('widening a range needs a lift size, got none');
  const effort: Effort = {
    shape: { blockRows, blockColumns, girth },
    seed: checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER),
    exhaustive,
    budget: new SearchBudget(options, DEFAULT_LIFT_SECONDS),
    tests: 0,
    headline: '',
  };
  const { matrix, maxSize, complete, lowerBound } = await search(options, effort);
  const outcome = { complete, lowerBound, tests: effort.tests };
  if (!matrix) return outcome;
  const recipe = exponentRecipe(matrix);
  return { best: { ...matrix, recipe, code: exponentCode(matrix).named(recipe), maxSize }, ...outcome };
}
