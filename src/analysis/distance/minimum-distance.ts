import { Random } from '../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import { Bounds } from './bounds.ts';
import { encodeSingleBits } from './light-words.ts';
import { chooseSearches, takeTurns } from './turns.ts';

export const DEFAULT_DISTANCE_SECONDS = 10;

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

/**
 * The least weight of a non-zero codeword, or bounds on it if time runs out. A punctured code's distance is 0
 * if two codewords differ only in bits that are not sent.
 */
export async function minimumDistance(code: Code, options: DistanceOptions = {}): Promise<Distance> {
  checkCode(code);
  checkSearchOptions(options, ['seed']);
  const budget = new SearchBudget(options, DEFAULT_DISTANCE_SECONDS);
  const streamSeed = new Random(options.seed ?? 1).uint32();
  const bounds = new Bounds(code);
  if (code.k === 0) return { lower: bounds.upper, upper: bounds.upper, exact: true, witness: [] };

  const singleBits = encodeSingleBits(await createCodec(code), bounds);
  singleBits.next();
  const searches = chooseSearches(code, bounds, (stream) => new Random(streamSeed, stream));
  searches.push([singleBits, 0.25]);
  const status = () => `distance from ${bounds.lower} to ${bounds.upper} so far`;
  await budget.repeat(takeTurns(searches, bounds), () => bounds.isSettled, status);
  return { lower: bounds.lower, upper: bounds.upper, exact: bounds.isSettled, witness: [...bounds.witness] };
}
