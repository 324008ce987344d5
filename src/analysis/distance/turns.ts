/** The searches for a distance, and how they share the time. */
import type { Random } from '../../algebra/random.ts';
import { transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import { type Bounds, type Search, WORK_PER_PAUSE } from './bounds.ts';
import { enumerateCodewords } from './enumeration.ts';
import { searchClusters, searchPeriodic, searchWhole } from './light-words.ts';
import { eliminationWork, MAX_ELIMINATION_WORK } from './systematic-form.ts';
import { searchTree } from './tree-search.ts';

/** Below this, the search of the whole code is quick enough to find whatever a subcode holds. */
const MIN_BITS_FOR_SUBCODES = 512;

/** The searches that suit a code's size, each with its share of the work. */
export function chooseSearches(
  code: Code,
  bounds: Bounds,
  random: (stream: number) => Random,
): [Search, number][] {
  const { matrix, m, n } = code;
  const byColumn = transpose(matrix);
  const searches: [Search, number][] = [[searchTree(matrix, byColumn, bounds), 2]];
  if (eliminationWork(m, n) <= MAX_ELIMINATION_WORK) {
    searches.push([enumerateCodewords(byColumn, bounds, random(1)), 1]);
    searches.push([searchWhole(byColumn, bounds, random(2)), n < MIN_BITS_FOR_SUBCODES ? 0.5 : 4]);
  }
  if (n >= MIN_BITS_FOR_SUBCODES) {
    searches.push([searchPeriodic(byColumn, bounds, random(3)), 1]);
    searches.push([searchClusters(matrix, byColumn, bounds, random(4)), 1]);
  }
  return searches;
}

/**
 * A scheduler: each call runs the search that is furthest behind its share, for a few milliseconds. It counts work,
 * not time, so that a seed gives the same sequence on every machine.
 */
export function takeTurns(searches: readonly [Search, number][], bounds: Bounds): () => void {
  const turns = searches.map(([search, share]) => ({ search, share, spent: 0 }));
  return () => {
    const turn = turns.reduce((least, other) => (other.spent < least.spent ? other : least));
    let work = 0;
    while (work < WORK_PER_PAUSE && !bounds.isSettled)
      work += 1 + (turn.search.next().value ?? Number.POSITIVE_INFINITY);
    turn.spent += work / turn.share;
  };
}
