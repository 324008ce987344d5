import { bisect } from '../../../algebra/bisect.ts';
import { checkChoice, checkInteger, checkList, checkNumber, checkOptions } from '../../../algebra/checks.ts';
import { normalCdf } from '../../../algebra/normal.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { checkPageCount } from '../check-types.ts';
import {
  errorAfterVote,
  pageGraphOf,
  type RandomPageEnsemble,
  startEvolution,
  type VoteRule,
  WEIGHTINGS,
  type Weighting,
} from './evolution.ts';
import type { PageEnsemble } from './profile.ts';

export const GALLAGER_DECODERS = ['gallager-b', 'gallager-a'] as const;
const MAX_ITERATIONS = 100_000;
/** Messages that are wrong this rarely count as decoded. */
const TARGET_ERROR_RATE = 1e-6;
/** A relative change below this is a fixed point. */
const STALL = 1e-9;

/** Pages whose raw error rates grow with one number, from 0 to `worst`. */
export interface PageChannel {
  errorRatesAt(noise: number): readonly number[];
  readonly worst: number;
}

export interface PageEvolutionOptions {
  /** Default `gallager-b`. */
  decoder?: (typeof GALLAGER_DECODERS)[number];
  /** Default `edges`. */
  weighting?: Weighting;
  /** Default 100. */
  iterations?: number;
  /**
   * Gallager B: how many of a bit's other checks overrule its read. By default a majority of them and the read;
   * `best` is Gallager's choice for each iteration, here also for each page.
   */
  votes?: number | 'best';
}

export interface PageThreshold {
  /** The most noise that decodes, up to the channel's worst. Null if no raw error rate above 1e-4 does. */
  readonly threshold: number | null;
  /** Each page's raw error rate there. */
  readonly errorRates: readonly number[] | null;
}

/**
 * States 2 apart in Gaussian noise of deviation σ, counting errors into a neighbouring state only. `levels` are
 * those that each page reads: `[1, 2]` gives Q(1/σ)/2 and Q(1/σ).
 */
export function grayPamChannel(levels: readonly number[]): PageChannel {
  const states = 2 ** checkPageCount(checkList('levels', levels).length);
  for (const count of levels) checkInteger("a page's levels", count, 1, states / 2);
  if (sumOf(levels) !== states - 1)
    throw new RangeError(`${levels.length} pages must read ${states - 1} levels, got ${sumOf(levels)}`);
  return {
    errorRatesAt: (sigma) => levels.map((count) => ((2 * count) / states) * normalCdf(-1 / sigma)),
    worst: 4,
  };
}

function voteRuleOf({ decoder = 'gallager-b', votes }: PageEvolutionOptions): VoteRule {
  const all = (weight: number) => Math.max(1, weight - 1);
  if (checkChoice('the decoder', decoder, GALLAGER_DECODERS) === 'gallager-a') {
    if (votes !== undefined) throw new RangeError('the decoder gallager-a takes no votes');
    return all;
  }
  const least = (weight: number) => Math.ceil(weight / 2);
  if (votes === 'best') {
    return (weight, checkError, readError) => {
      const errorOf = (count: number) => errorAfterVote(count, weight - 1, checkError, readError);
      let count = least(weight);
      while (count < all(weight) && errorOf(count + 1) < errorOf(count)) count++;
      return count;
    };
  }
  if (votes !== undefined) checkInteger('votes', votes, 1, 4096);
  return (weight) => Math.min(Math.max(votes ?? Math.floor(weight / 2) + 1, least(weight)), all(weight));
}

function prepare(ensemble: PageEnsemble | RandomPageEnsemble, options: PageEvolutionOptions) {
  checkOptions('options', options, ['decoder', 'weighting', 'iterations', 'votes']);
  const graph = pageGraphOf(ensemble, checkChoice('the weighting', options.weighting ?? 'edges', WEIGHTINGS));
  const rule = voteRuleOf(options);
  const iterations = checkInteger('iterations', options.iterations ?? 100, 1, MAX_ITERATIONS);
  /** Whether the decoder gets there. `onIteration` can ask for the pages' bit error rates. */
  return (readErrors: readonly number[], onIteration?: (bitErrors: () => number[]) => void): boolean => {
    const pages = graph.bits.length;
    if (checkList('the error rates', readErrors).length !== pages)
      throw new RangeError(
        `there must be an error rate for each of ${pages} pages, got ${readErrors.length}`,
      );
    for (const errorRate of readErrors) checkNumber("a page's error rate", errorRate, 0, 1);
    const iterate = startEvolution(graph, rule, readErrors);
    let before = readErrors;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const { messages, bitErrors } = iterate();
      onIteration?.(bitErrors);
      if (Math.max(...messages) < TARGET_ERROR_RATE) return true;
      if (messages.every((now, page) => Math.abs(now - before[page]) <= STALL * now)) break;
      before = messages;
    }
    return false;
  };
}

/** The worst channel on which Gallager's decoder corrects an endless code that is spread over pages. */
export function pageThreshold(
  ensemble: PageEnsemble | RandomPageEnsemble,
  channel: PageChannel,
  options: PageEvolutionOptions = {},
): PageThreshold {
  const decodes = prepare(ensemble, options);
  checkOptions('the channel', channel, ['errorRatesAt', 'worst']);
  const worst = checkNumber("the channel's worst", channel.worst, 0, Number.MAX_VALUE);
  const decodesAt = (noise: number) => decodes(channel.errorRatesAt(noise));
  const threshold = decodesAt(worst) ? worst : bisect(0, worst, decodesAt);
  const errorRates = channel.errorRatesAt(threshold);
  const isReal = decodesAt(0) && Math.max(...errorRates) > 100 * TARGET_ERROR_RATE;
  return isReal ? { threshold, errorRates } : { threshold: null, errorRates: null };
}

/** Each page's bit error rate after each iteration, until the code has decoded or is stuck. */
export function evolvePageErrorRates(
  ensemble: PageEnsemble | RandomPageEnsemble,
  errorRates: readonly number[],
  options: PageEvolutionOptions = {},
): number[][] {
  const history: number[][] = [];
  prepare(ensemble, options)(errorRates, (bitErrors) => history.push(bitErrors()));
  return history;
}
