/**
 * Gallager's decoders on an endless code whose pages have different error rates: section III of Haymaker and
 * Kelley, "Structured Bit-Interleaved LDPC Codes for MLC Flash Memory".
 */
import { binomialUpperTail } from '../../../algebra/binomial.ts';
import { checkInteger, checkList, checkObject } from '../../../algebra/checks.ts';
import {
  checkDistribution,
  type DegreeDistribution,
  nodeShares,
} from '../../../algebra/degree-distribution.ts';
import { sumOf } from '../../../algebra/sum.ts';
import type { Ensemble } from '../../../analysis/thresholds/subject.ts';
import { type CheckType, checkPageCount, readCheckTypes } from '../check-types.ts';
import type { PageEnsemble } from './profile.ts';

const MAX_SUMMED_TRIALS = 64;

/**
 * How messages are averaged over kinds of nodes.
 * - `edges`: by the edges that they have on the page, which is what a bit meets in a real graph.
 * - `checks`: by their numbers, among the checks that touch the page. This gives the paper's tables.
 * - `all-checks`: the paper's equations to the letter, where a check with no bit on the page counts too.
 */
export const WEIGHTINGS = ['edges', 'checks', 'all-checks'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

/** Degrees, with every bit on a random page. All weightings agree on it. */
export interface RandomPageEnsemble extends Ensemble {
  readonly pages: number;
}

export interface PageGraph {
  /** For each page: column weights, with the share of its messages that they send, and of its bits. */
  readonly senders: readonly DegreeDistribution[];
  readonly bits: readonly DegreeDistribution[];
  /** For each page, the share of wrong messages from checks, given those to checks. */
  checkErrors(bitErrors: readonly number[]): number[];
}

/** How many of a bit's other checks must contradict its read for it to pass on the opposite. */
export type VoteRule = (weight: number, checkError: number, readError: number) => number;

/** ln(1 - 2p), which adds over the bits of a check. Logarithms keep the digits of small rates. */
function logBias(errorRate: number): number {
  return Math.log1p(-2 * Math.min(errorRate, 0.5 - Number.EPSILON));
}

/** The chance of an odd number of errors, by Gallager's lemma: (1 - Π(1 - 2p)) / 2. */
function oddChance(logOfBias: number): number {
  return -Math.expm1(logOfBias) / 2;
}

function randomGraph({ pages, lambda, rho }: RandomPageEnsemble): PageGraph {
  const forEachPage = <Value>(value: Value) => new Array<Value>(checkPageCount(pages)).fill(value);
  const columns = checkDistribution('lambda', lambda);
  const rows = checkDistribution('rho', rho);
  return {
    senders: forEachPage(columns),
    bits: forEachPage(nodeShares(columns)),
    checkErrors(bitErrors) {
      const log = logBias(sumOf(bitErrors) / pages);
      return forEachPage(sumOf(rows.map(([weight, share]) => share * oddChance((weight - 1) * log))));
    },
  };
}

function sharesSeenFrom(page: number, types: readonly CheckType[], weighting: Weighting): number[] {
  if (types.every(({ neighbours }) => neighbours[page] === 0))
    throw new RangeError(`some check type must have a neighbour on page ${page}, got none`);
  const weights = types.map(
    ({ neighbours, share }) =>
      share * { edges: neighbours[page], checks: Math.sign(neighbours[page]), 'all-checks': 1 }[weighting],
  );
  const sum = sumOf(weights);
  return weights.map((weight) => weight / sum);
}

function bitsOfPages(columnWeights: PageEnsemble['columnWeights'], pages: number): DegreeDistribution[] {
  const byPage =
    typeof columnWeights === 'number'
      ? new Array(pages).fill({ [checkInteger('the column weight', columnWeights, 1, 4096)]: 1 })
      : checkList('columnWeights', columnWeights);
  if (byPage.length !== pages)
    throw new RangeError(`columnWeights must have shares for each of ${pages} pages, got ${byPage.length}`);
  return byPage.map((shares, page) => checkDistribution(`the column weights of page ${page}`, shares));
}

function edgeShares(byNode: DegreeDistribution): DegreeDistribution {
  const mean = sumOf(byNode.map(([weight, share]) => weight * share));
  return byNode.map(([weight, share]) => [weight, (weight * share) / mean]);
}

export function pageGraphOf(ensemble: PageEnsemble | RandomPageEnsemble, weighting: Weighting): PageGraph {
  checkObject('the ensemble', ensemble);
  if (!('checkTypes' in ensemble)) return randomGraph(ensemble);
  const types = readCheckTypes(ensemble.checkTypes);
  const bits = bitsOfPages(ensemble.columnWeights, types[0].neighbours.length);
  const shares = bits.map((_, page) => sharesSeenFrom(page, types, weighting));
  return {
    senders: weighting === 'edges' ? bits.map(edgeShares) : bits,
    bits,
    checkErrors(bitErrors) {
      const logs = bitErrors.map(logBias);
      const totals = types.map(({ neighbours }) =>
        sumOf(neighbours.map((count, page) => count * logs[page])),
      );
      return logs.map((own, page) =>
        // `all-checks` divides by a bias that a check does not have, and so can fall below 0.
        Math.max(0, sumOf(totals.map((total, type) => shares[page][type] * oddChance(total - own)))),
      );
    },
  };
}

/** For few trials a plain sum is several times as fast, which a ranking of a thousand label sets needs. */
function chanceOfAtLeast(count: number, trials: number, chance: number): number {
  if (trials > MAX_SUMMED_TRIALS) return binomialUpperTail(count, trials, chance);
  // Horner's rule in the chance, from all trials down to `count` of them.
  let sum = 0;
  for (let hits = trials, term = 1; hits >= count; hits--) {
    sum = sum * chance + term;
    term *= ((1 - chance) * hits) / (trials - hits + 1);
  }
  for (let hits = 0; hits < count; hits++) sum *= chance;
  return sum;
}

/** The chance that a bit is wrong, if `votes` of `voters` checks overrule its read. */
export function errorAfterVote(votes: number, voters: number, checkError: number, readError: number): number {
  const staysWrong = chanceOfAtLeast(voters - votes + 1, voters, checkError);
  return readError * staysWrong + (1 - readError) * chanceOfAtLeast(votes, voters, checkError);
}

/** A function that runs one more iteration, and gives each page's share of wrong messages and of wrong bits. */
export function startEvolution(graph: PageGraph, rule: VoteRule, readErrors: readonly number[]) {
  let messages = readErrors;
  return () => {
    const checkErrors = graph.checkErrors(messages);
    const average = (
      weights: readonly DegreeDistribution[],
      errorOf: (weight: number, checkError: number, readError: number) => number,
    ) =>
      weights.map((shares, page) =>
        sumOf(shares.map(([weight, share]) => share * errorOf(weight, checkErrors[page], readErrors[page]))),
      );
    messages = average(graph.senders, (weight, check, read) =>
      errorAfterVote(rule(weight, check, read), weight - 1, check, read),
    );
    // As in the simulator, a bit follows most of its checks, and its read in a tie.
    const bitErrors = () =>
      average(graph.bits, (weight, check, read) =>
        errorAfterVote(Math.floor(weight / 2) + 1, weight, check, read),
      );
    return { messages, bitErrors };
  };
}
