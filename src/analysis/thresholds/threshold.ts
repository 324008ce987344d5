import { type Analysis, prepareAnalysis, type ThresholdMethod, type ThresholdOptions } from './analysis.ts';
import { shannonNoise } from './channels.ts';
import { edgeDistribution, erasureThreshold } from './erasure.ts';
import { hasErrorFloor } from './error-floor.ts';
import { errorRatesOf } from './evolution.ts';
import { stableNoise } from './stability.ts';
import type { ThresholdSubject } from './subject.ts';

/** Channel values are Eb/N0 in dB for `awgn`, the erasure rate for `bec`, and otherwise the RBER. */
export interface Threshold {
  /** The worst channel on which decoding succeeds as the length goes to infinity; null if there is none. */
  readonly threshold: number | null;
  /** Whether an error floor sets the threshold, so that a higher target would give a better one. */
  readonly isSetByFloor: boolean;
  readonly shannonLimit: number;
  /** How far the threshold falls short of the limit. */
  readonly gap: number | null;
  /**
   * For sum-product on an ensemble with variable nodes of degree 2: beyond this channel, errors can fall to the
   * target but not to zero. Otherwise null.
   */
  readonly stabilityLimit: number | null;
  readonly rate: number;
  readonly method: ThresholdMethod;
  /** The method with its graph and settings, in words. */
  readonly description: string;
}

/** A channel whose raw errors are this close to the target would pass with hardly any decoding. */
const MIN_NOISE_PER_TARGET = 10;
const FLOOR_PROBE = { noiseFactor: 1.05, maxPerTarget: 100, maxPerNoise: 0.01 };

/** Bisects for the highest noise at which the evolution reaches its target, or 0. */
function searchNoise({ channel, evolution, stopRule, tolerance }: Analysis, limit: number): number {
  const decodes = (noise: number) =>
    (errorRatesOf(evolution, channel.modelOf(noise), stopRule).at(-1) as number) <= stopRule.targetErrorRate;
  const narrow = (good: number, bad: number): [good: number, bad: number] => {
    const noise = (good + bad) / 2;
    if (bad - good <= tolerance * bad) return [good, bad];
    if (good === 0 && noise < MIN_NOISE_PER_TARGET * stopRule.targetErrorRate) return [good, bad];
    return decodes(noise) ? narrow(noise, bad) : narrow(good, noise);
  };
  const [good, bad] = narrow(0, limit);
  // Dependent rows or a loose target can put the answer beyond the Shannon limit.
  return bad < limit ? good : narrow(good, channel.maxNoise)[0];
}

/** Just beyond a waterfall the fixed point is of the order of the RBER. On an error floor it is near the target. */
function hasFloorAt({ channel, evolution, stopRule }: Analysis, noise: number): boolean {
  const model = channel.modelOf(Math.min(channel.maxNoise, noise * FLOOR_PROBE.noiseFactor));
  const errorRate = errorRatesOf(evolution, model, stopRule).at(-1) as number;
  return (
    errorRate < Math.min(FLOOR_PROBE.maxPerTarget * stopRule.targetErrorRate, FLOOR_PROBE.maxPerNoise * noise)
  );
}

function thresholdNoise(analysis: Analysis, options: ThresholdOptions, limit: number): number {
  // A target that the caller chose may well lie above a floor.
  if (options.targetErrorRate !== undefined) return searchNoise(analysis, limit);
  if (hasErrorFloor(analysis.graph)) return 0;
  if (analysis.method === 'erasure-evolution' && !analysis.usesBase && options.iterations === undefined) {
    const { columns, rows } = analysis.structure.profile();
    if (columns.every(({ role }) => role === 'sent'))
      return erasureThreshold(edgeDistribution(columns), edgeDistribution(rows));
  }
  return searchNoise(analysis, limit);
}

/** A quasi-cyclic code is taken as its base matrix, and any other as its degree distribution. */
export function decodingThreshold(subject: ThresholdSubject, options: ThresholdOptions): Threshold {
  const analysis = prepareAnalysis(subject, options);
  const { channel, method, description } = analysis;
  const { rate } = analysis.structure;
  const limit = shannonNoise(channel, rate);
  const noise = thresholdNoise(analysis, options, limit);
  const shannonLimit = channel.pointOf(limit);
  const threshold = noise > 0 ? channel.pointOf(noise) : null;
  const gap = threshold === null ? null : (shannonLimit - threshold) * (channel.name === 'awgn' ? -1 : 1);
  const stable =
    analysis.decoder === 'sum-product' &&
    !analysis.usesBase &&
    stableNoise(analysis.structure.profile(), channel);
  const stabilityLimit = stable ? channel.pointOf(stable) : null;
  const isSetByFloor = noise > 0 && hasFloorAt(analysis, noise);
  return { threshold, isSetByFloor, shannonLimit, gap, stabilityLimit, rate, method, description };
}

/** The asymptotic bit error rate after each iteration on one channel, until it has decoded or is stuck. */
export function evolveErrorRates(subject: ThresholdSubject, at: number, options: ThresholdOptions): number[] {
  const { evolution, channel, stopRule } = prepareAnalysis(subject, options);
  return errorRatesOf(evolution, channel.modelOf(channel.noiseAt(at)), stopRule);
}
