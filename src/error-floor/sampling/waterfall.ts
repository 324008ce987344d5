/** The rate of large failures, from those seen on the rungs of a ladder. */
import { bisect } from '../../algebra/bisect.ts';
import { sumOf } from '../../algebra/sum.ts';
import { logSumOfExps } from './mixtures.ts';
import { type Ladder, MAX_STRENGTH } from './noise-levels.ts';
import type { FloorPoint } from './types.ts';
import { DEVIATIONS_95, UNSEEN_FACTOR, Weights } from './weights.ts';

/** Effective ones. With fewer, a run that missed the heaviest failures looks more precise than it is. */
const ENOUGH_FAILURES = 50;
const FEWEST_FAILURES = 20;
const STRENGTH_STEPS = 100;

export interface LargeFailure {
  readonly score: number;
  readonly logWeight: number;
}

/** The failures as the channel of one strength would have them. */
function reweigh(failures: readonly LargeFailure[], strength: number) {
  const logs = failures.map(({ score, logWeight }) => logWeight + strength * score);
  const logSum = logSumOfExps(logs);
  const shares = logs.map((log) => Math.exp(log - logSum));
  const mean = sumOf(failures.map(({ score }, i) => shares[i] * score));
  const variance = sumOf(failures.map(({ score }, i) => shares[i] * (score - mean) ** 2));
  return { strength, logSum, mean, variance, count: 1 / sumOf(shares.map((share) => share * share)) };
}

/**
 * Continues from the least noisy channel that the failures describe well to the true one. If the logarithm of the
 * chance to fail is concave in the score, its tangent bounds it: that is the upper limit. The estimate lets it bend
 * as much as the failures' scores spread less than they would under the tangent.
 */
function extrapolate(ladder: Ladder, seen: ReturnType<typeof reweigh>, frames: number) {
  const { strength, logSum, mean, variance, count } = seen;
  const rateFor = (meanScore: number, bends: boolean) => {
    const matching = bisect(strength, MAX_STRENGTH, (trial) => ladder.moments(trial).mean < meanScore);
    const there = ladder.moments(matching);
    const gain = ladder.moments(matching - strength).cumulant - there.cumulant + strength * meanScore;
    const kept = bends && variance < there.variance ? variance / there.variance : 1;
    return Math.exp(logSum - strength * meanScore + kept * gain) / frames;
  };
  const margin = DEVIATIONS_95 / Math.sqrt(count);
  return {
    fer: rateFor(mean, true),
    high: (1 + margin) * rateFor(mean - margin * Math.sqrt(variance), false),
  };
}

/** `plainBound` holds for all failures, and stands in where too few were seen on any rung. */
export function waterfallRate(
  ladder: Ladder,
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
    const further = extrapolate(ladder, seen, frames);
    const fer = Math.max(direct.fer, Math.min(further.fer, plainBound));
    const high = Math.max(direct.high, fer, Math.min(further.high, plainBound));
    return { ...direct, fer, high, extrapolated: true };
  }
  return { ...direct, high: Math.max(direct.high, plainBound), extrapolated: false };
}
