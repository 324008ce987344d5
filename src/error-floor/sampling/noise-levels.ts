/** Uniformly noisier versions of a channel, as proposals for failures that no listed trapping set explains. */

import { bisect } from '../../algebra/bisect.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { ChannelOutputs } from './outputs.ts';
import { type BiasedFrame, BitLoss, type LossSum, type Moments, type ReceivedFrame, Tilt } from './tilt.ts';

export const MAX_STRENGTH = 64;
const MAX_GROUP_WEIGHT = 4;

/** A frame's sufficient statistics, one for each group of bits. */
export type LossSums = readonly LossSum[];

export interface NoiseLevel {
  readonly strength: number;
  readonly tilts: readonly Tilt[];
}

/** A bit's information loss, ln(1 + e^-LLR) nats. Its sum over a frame predicts a failure in the waterfall. */
export function informationLoss(outputs: ChannelOutputs): BitLoss {
  return new BitLoss(outputs, (llr) => Math.max(-llr, 0) + Math.log1p(Math.exp(-Math.abs(llr))));
}

/**
 * Exponential tilting: the statistic is a weighted sum of per-bit information loss, at several tilt strengths. Bits of
 * one column weight form a group, and share a weight.
 */
export class TiltFamily {
  readonly #loss: BitLoss;
  readonly #groups: readonly Uint32Array[];
  readonly #groupWeights: readonly number[];
  readonly #levels = new Map<number, NoiseLevel>();

  constructor(loss: BitLoss, groups: readonly Uint32Array[], groupWeights = groups.map(() => 1)) {
    this.#loss = loss;
    this.#groups = groups;
    this.#groupWeights = groupWeights;
  }

  /** Of the statistic. */
  moments(strength: number): Moments {
    const total = { cumulant: 0, mean: 0, variance: 0 };
    for (const [group, groupWeight] of this.#groupWeights.entries()) {
      const { cumulant, mean, variance } = this.#loss.moments(strength * groupWeight);
      const { length } = this.#groups[group];
      total.cumulant += length * cumulant;
      total.mean += length * groupWeight * mean;
      total.variance += length * groupWeight * groupWeight * variance;
    }
    return total;
  }

  /** The tilt whose KL divergence from the true channel is `deviations`² / 2, as for a shifted Gaussian. */
  level(deviations: number): NoiseLevel {
    const isNearer = (trial: number) => {
      const { cumulant, mean } = this.moments(trial);
      return 2 * (trial * mean - cumulant) < deviations * deviations;
    };
    return this.#levels.getOrInsertComputed(deviations, () => {
      const strength = deviations === 0 ? 0 : bisect(0, MAX_STRENGTH, isNearer);
      return { strength, tilts: this.#groupWeights.map((weight) => new Tilt(this.#loss, strength * weight)) };
    });
  }

  apply({ tilts }: NoiseLevel, target: BiasedFrame): void {
    for (const [group, tilt] of tilts.entries()) tilt.apply(this.#groups[group], target);
  }

  lossSumsOf(frame: ReceivedFrame): LossSums {
    return this.#groups.map((bits) => this.#loss.sumOver(bits, frame));
  }

  statisticOf(sums: LossSums): number {
    return sumOf(sums.map(({ loss }, group) => loss * this.#groupWeights[group]));
  }

  logRatio({ tilts }: NoiseLevel, sums: LossSums): number {
    return sumOf(sums.map((sum, group) => tilts[group].logRatio(sum)));
  }

  /** Weights each group by its slope in a linear regression of failure on the group's loss, at one noise level. */
  fittedTo({ strength }: NoiseLevel, failures: readonly LossSums[]): TiltFamily {
    const slopes = this.#groups.map(({ length }, group) => {
      const { mean, variance } = this.#loss.moments(strength * this.#groupWeights[group]);
      const seen = sumOf(failures.map((sums) => sums[group].loss)) / (failures.length * length);
      return (seen - mean) / variance;
    });
    const lengths = this.#groups.map(({ length }) => length);
    const meanSlope = sumOf(slopes.map((slope, group) => slope * lengths[group])) / sumOf(lengths);
    if (!(meanSlope > 0 && Number.isFinite(meanSlope))) return this;
    const groupWeights = slopes.map((slope) =>
      Math.min(Math.max(slope / meanSlope, 1 / MAX_GROUP_WEIGHT), MAX_GROUP_WEIGHT),
    );
    return new TiltFamily(this.#loss, this.#groups, groupWeights);
  }
}
