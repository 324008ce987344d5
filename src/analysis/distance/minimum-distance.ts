import { checkOptions } from '../../algebra/checks.ts';
import { Random } from '../../algebra/random.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { transpose } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import { Bounds, type Search, WORK_PER_PAUSE } from './bounds.ts';
import { enumerateCodewords } from './enumeration.ts';
import { encodeSingleBits, searchClusters, searchPeriodic, searchWhole } from './light-words.ts';
import { eliminationWork, MAX_ELIMINATION_WORK } from './systematic-form.ts';
import { searchTree } from './tree-search.ts';

export const DEFAULT_DISTANCE_SECONDS = 10;
/** Below this, the search of the whole code is quick enough to find whatever a subcode holds. */
const MIN_BITS_FOR_SUBCODES = 512;

/** After `seconds`, 10 by default, it settles for bounds. */
export interface DistanceOptions extends SearchLimits {
  /** Fixes the order of the search; the time limit decides only how far it gets. Default 1. */
  seed?: number;
}

/** Weights count the bits that are sent. Both bounds are Infinity if the zero word is the only codeword. */
export interface Distance {
  /** Proven: no non-zero codeword is lighter. */
  lower: number;
  /** The weight of the witness. */
  upper: number;
  /** Whether the bounds meet. If not, the distance can be anywhere from one to the other. */
  exact: boolean;
  /** The positions of the ones of the lightest codeword found, ascending, punctured ones included. */
  witness: number[];
}

/** The searches that suit a code's size, each with its share of the work. */
function chooseSearches(code: Code, bounds: Bounds, random: (stream: number) => Random): [Search, number][] {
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
 * The least weight of a non-zero codeword, or bounds on it if time runs out. A punctured code's distance is 0
 * if two codewords differ only in bits that are not sent.
 */
export async function minimumDistance(code: Code, options: DistanceOptions = {}): Promise<Distance> {
  checkCode(code);
  checkOptions('options', options, [...SEARCH_LIMIT_KEYS, 'seed']);
  const budget = new SearchBudget(options, DEFAULT_DISTANCE_SECONDS);
  const streamSeed = new Random(options.seed ?? 1).uint32();
  const bounds = new Bounds(code);
  if (code.k === 0) return { lower: bounds.upper, upper: bounds.upper, exact: true, witness: [] };

  const singleBits = encodeSingleBits(await createCodec(code), bounds);
  singleBits.next();
  const searches = chooseSearches(code, bounds, (stream) => new Random(streamSeed, stream));
  searches.push([singleBits, 0.25]);
  // Turns go by counted work, not by the clock, so that a seed gives the same sequence on every machine.
  const turns = searches.map(([search, share]) => ({ search, share, spent: 0 }));
  const status = () => `distance from ${bounds.lower} to ${bounds.upper} so far`;
  while (!bounds.isSettled && (await budget.allows(status))) {
    const turn = turns.reduce((least, other) => (other.spent < least.spent ? other : least));
    let work = 0;
    while (work < WORK_PER_PAUSE && !bounds.isSettled)
      work += 1 + (turn.search.next().value ?? Number.POSITIVE_INFINITY);
    turn.spent += work / turn.share;
  }
  return { lower: bounds.lower, upper: bounds.upper, exact: bounds.isSettled, witness: [...bounds.witness] };
}
