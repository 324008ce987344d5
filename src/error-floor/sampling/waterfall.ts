/** The rate of waterfall failures, from those seen under the uniformly biased proposal. */
import { bisect } from '../../algebra/bisect.ts';
import { sumOf } from '../../algebra/sum.ts';
import { logSumOfExps } from './mixtures.ts';
import { MAX_STRENGTH, type TiltFamily } from './noise-levels.ts';
import type { FloorPoint } from './types.ts';
import { DEVIATIONS_95, UNSEEN_FACTOR, Weights } from './weights.ts';

/** Effective sample sizes. With fewer, a run that missed the heaviest failures looks more precise than it is. */
const ENOUGH_FAILURES = 50;
const FEWEST_FAILURES = 20;
const STRENGTH_STEPS = 100;

export interface LargeFailure {
  readonly statistic: number;
  readonly logWeight: number;
}

/** Reweights the failures to the channel of another tilt strength. */
function reweigh(failures: readonly LargeFailure[], strength: number) {
  const logs = failures.map(({ statistic, logWeight }) => logWeight + strength * statistic);
  const logSum = logSumOfExps(logs);
  const shares = logs.map((log) => Math.exp(log - logSum));
  const mean = sumOf(failures.map(({ statistic }, i) => shares[i] * statistic));
  const variance = sumOf(failures.map(({ statistic }, i) => shares[i] * (statistic - mean) ** 2));
  return { strength, logSum, mean, variance, count: 1 / sumOf(shares.map((share) => share * share)) };
}

/**
 * Extrapolates from the weakest tilt with enough effective failures to the true channel. If ln P(failure | statistic)
 * is concave, its tangent gives the upper limit. The estimate adds a curvature, fitted to how much less the statistic
 * varies among failures than the tangent predicts.
 */
function extrapolate(family: TiltFamily, seen: ReturnType<typeof reweigh>, frames: number) {
  const { strength, logSum, mean, variance, count } = seen;
  const rateFor = (meanStatistic: number, bends: boolean) => {
    const matching = bisect(strength, MAX_STRENGTH, (trial) => family.moments(trial).mean < meanStatistic);
    const there = family.moments(matching);
    const gain = family.moments(matching - strength).cumulant - there.cumulant + strength * meanStatistic;
    const kept = bends && variance < there.variance ? variance / there.variance : 1;
    return Math.exp(logSum - strength * meanStatistic + kept * gain) / frames;
  };
  const margin = DEVIATIONS_95 / Math.sqrt(count);
  return {
    fer: rateFor(mean, true),
    high: (1 + margin) * rateFor(mean - margin * Math.sqrt(variance), false),
  };
}

/** `plainBound` bounds the whole FER from unweighted counts, and stands in if no tilt saw enough failures. */
export function waterfallRate(
  family: TiltFamily,
  topStrength: number,
  failures: readonly LargeFailure[],
  { frames, plainBound }: { frames: number; plainBound: number },
): FloorPoint['waterfall'] {
  const weights = new Weights();
  for (const { logWeight } of failures) weights.add(Math.exp(logWeight));
  const direct = weights.rateIn(frames, UNSEEN_FACTOR * weights.largest);
  if (direct.effectiveFailures >= ENOUGH_FAILURES) return { ...direct, extrapolated: false };
  const needed = Math.max(Math.min(ENOUGH_FAILURES, failures.length / 4), FEWEST_FAILURES);
  for (let step = 1; step <= STRENGTH_STEPS && failures.length >= needed; step++) {
    const seen = reweigh(failures, (topStrength * step) / STRENGTH_STEPS);
    if (seen.count < needed) continue;
    const further = extrapolate(family, seen, frames);
    const fer = Math.max(direct.fer, Math.min(further.fer, plainBound));
    const high = Math.max(direct.high, fer, Math.min(further.high, plainBound));
    return { ...direct, fer, high, extrapolated: true };
  }
  return { ...direct, high: Math.max(direct.high, plainBound), extrapolated: false };
}
