/** What a decoder makes of every error pattern of one weight. */

import { checkInteger, checkOptions } from '../../algebra/checks.ts';
import { pick } from '../../algebra/options.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { complement } from '../../algebra/sparse-matrix.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { DECODER_KEYS, type DecoderOptions, type DecoderSettings } from '../../simulate/decoders/settings.ts';
import { planSimulation } from '../../simulate/simulate.ts';
import { multiplicityOf } from '../trapping-sets/find-sets.ts';
import { openPatternDecoder } from './pattern-decoder.ts';

export const DEFAULT_PATTERN_SECONDS = 60;
const MAX_LISTED_ORBITS = 1000;
const MAX_ORBITS_PER_BATCH = 2 ** 16;

/** The decoder is `gallager-a` by default. After `seconds`, 60 by default, it settles for the patterns so far. */
export interface PatternOptions extends DecoderOptions, SearchLimits {
  /** The errors in each pattern. */
  weight: number;
  /** The raw error rate that a soft decoder assumes. Default `weight` / sent bits. */
  at?: number;
  /** For the data that is sent. Default 1. */
  seed?: number;
}

/** Stands for `multiplicity` patterns: itself and its shifts along the circulants. */
export interface PatternOrbit {
  bits: number[];
  multiplicity: number;
}

export interface PatternCheck {
  decoder: DecoderSettings;
  weight: number;
  at: number;
  /** All the patterns of this weight, and those covered. They differ only if the check was cut short. */
  patterns: number;
  checked: number;
  complete: boolean;
  /** Patterns that did not end in the codeword sent; a lower bound unless `complete`. */
  failures: number;
  /** The first 1,000 orbits of them. */
  failed: PatternOrbit[];
}

/** Counts must stay exact, so a weight with more patterns than a number can count is refused. */
function countPatterns(bitCount: number, weight: number): number {
  let count = 1n;
  for (let chosen = 0; chosen < Math.min(weight, bitCount - weight); chosen++) {
    count = (count * BigInt(bitCount - chosen)) / BigInt(chosen + 1);
    if (count > Number.MAX_SAFE_INTEGER) {
      throw new RangeError(
        `the weight must be at most ${chosen} for the patterns in ${bitCount} bits to be counted, got ${weight}`,
      );
    }
  }
  return Number(count);
}

function* orbitsOfWeight(bitCount: number, weight: number, size: number): Generator<PatternOrbit> {
  for (let first = 0; first + weight <= bitCount; first += size) {
    const bits = Array.from({ length: weight }, (_, i) => first + i);
    for (let moved = weight; moved > 0;) {
      const multiplicity = multiplicityOf(bits, size);
      if (multiplicity > 0) yield { bits: [...bits], multiplicity };
      moved = bits.findLastIndex((bit, i) => i === 0 || bit < bitCount - weight + i);
      bits[moved]++;
      for (let i = moved + 1; i < weight; i++) bits[i] = bits[i - 1] + 1;
    }
  }
}

/** Decodes every pattern of `weight` errors in the bits that are sent, one from each orbit where that is enough. */
export function decodeEveryPattern(code: Code, options: PatternOptions): Promise<PatternCheck> {
  return decodeSelectedPatterns(code, options, () => true);
}

/** As `decodeEveryPattern`, for a caller who knows that a pattern is corrected unless `mayFail` accepts it. */
export async function decodeSelectedPatterns(
  code: Code,
  options: PatternOptions,
  mayFail: (bits: number[]) => boolean,
): Promise<PatternCheck> {
  checkOptions('options', options, [...DECODER_KEYS, ...SEARCH_LIMIT_KEYS, 'weight', 'at', 'seed']);
  const budget = new SearchBudget(options, DEFAULT_PATTERN_SECONDS);
  const sent = complement(checkCode(code).n, code.punctured);
  const weight = checkInteger('the weight', options.weight, 1, sent.length);
  const patterns = countPatterns(sent.length, weight);
  const plan = planSimulation(code, {
    ...pick(options, [...DECODER_KEYS, 'seed']),
    decoder: options.decoder ?? 'gallager-a',
    channel: 'bsc',
    at: [options.at ?? Math.min(weight / sent.length, 0.5)],
    frames: 1,
  });
  const { decoder } = plan.experiment;
  const [at] = plan.at;
  const { orbitSize, batchSize, corrects } = await openPatternDecoder(code, decoder, plan.seed);
  const orbits = orbitsOfWeight(sent.length, weight, orbitSize);
  const failed: PatternOrbit[] = [];
  let checked = 0;
  let failures = 0;
  const status = () => `${((100 * checked) / patterns).toFixed(1)}% of the patterns, ${failures} failures`;
  while (checked < patterns && (await budget.allows(status))) {
    const batch: PatternOrbit[] = [];
    let reached = checked;
    for (
      let seen = 0;
      seen < MAX_ORBITS_PER_BATCH && batch.length < batchSize && reached < patterns;
      seen++
    ) {
      const { bits, multiplicity }: PatternOrbit = orbits.next().value;
      const positions = bits.map((index) => sent[index]);
      if (mayFail(positions)) batch.push({ bits: positions, multiplicity });
      reached += multiplicity;
    }
    const errors = batch.map(({ bits }) => bits);
    const isCorrected = budget.attempt(() => corrects(errors, at));
    if (!isCorrected) break;
    checked = reached;
    for (const orbit of batch.filter((_, i) => !isCorrected[i])) {
      failures += orbit.multiplicity;
      if (failed.length < MAX_LISTED_ORBITS) failed.push(orbit);
    }
  }
  return { decoder, weight, at, patterns, checked, complete: checked === patterns, failures, failed };
}
