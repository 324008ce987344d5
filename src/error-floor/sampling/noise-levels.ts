/** Ever noisier versions of a channel, for failures that no listed set explains. */
import { bisect } from '../../algebra/bisect.ts';
import { getBit } from '../../algebra/bits.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { Readings } from './outputs.ts';
import { Harm, type Moments, type Target, Tilt } from './tilt.ts';

export const MAX_STRENGTH = 64;
const MAX_EMPHASIS = 4;

/** What the likelihood ratios of a frame depend on, for each group of bits. */
export type Profile = readonly { readonly harm: number; readonly ones: number }[];

export interface Rung {
  readonly strength: number;
  readonly tilts: readonly Tilt[];
}

/** The information that a reading lacks, in nats. Its sum over a frame predicts a failure of the waterfall. */
export function lostInformation(readings: Readings): Harm {
  return new Harm(readings, (llr) => Math.max(-llr, 0) + Math.log1p(Math.exp(-Math.abs(llr))));
}

/** A frame's score is the sum of its bits' harms, each times the emphasis of its group. Rungs tilt by that score. */
export class Ladder {
  readonly #harm: Harm;
  readonly #groups: readonly Uint32Array[];
  readonly #emphases: readonly number[];
  readonly #rungs = new Map<number, Rung>();

  constructor(harm: Harm, groups: readonly Uint32Array[], emphases = groups.map(() => 1)) {
    this.#harm = harm;
    this.#groups = groups;
    this.#emphases = emphases;
  }

  /** Of the score. */
  moments(strength: number): Moments {
    const total = { cumulant: 0, mean: 0, variance: 0 };
    for (const [group, emphasis] of this.#emphases.entries()) {
      const { cumulant, mean, variance } = this.#harm.moments(strength * emphasis);
      const { length } = this.#groups[group];
      total.cumulant += length * cumulant;
      total.mean += length * emphasis * mean;
      total.variance += length * emphasis * emphasis * variance;
    }
    return total;
  }

  /** The channel whose typical frame is about `height` standard deviations out in the true one. */
  rung(height: number): Rung {
    const known = this.#rungs.get(height);
    if (known) return known;
    const isNearer = (trial: number) => {
      const { cumulant, mean } = this.moments(trial);
      return 2 * (trial * mean - cumulant) < height * height;
    };
    const strength = height === 0 ? 0 : bisect(0, MAX_STRENGTH, isNearer);
    const rung = {
      strength,
      tilts: this.#emphases.map((emphasis) => new Tilt(this.#harm, strength * emphasis)),
    };
    this.#rungs.set(height, rung);
    return rung;
  }

  apply({ tilts }: Rung, target: Target): void {
    for (const [group, tilt] of tilts.entries()) tilt.apply(this.#groups[group], target);
  }

  profileOf(sentWord: Uint8Array, llrs: Float32Array): Profile {
    return this.#groups.map((bits) => {
      let [harm, ones] = [0, 0];
      for (let i = 0; i < bits.length; i++) {
        const sent = getBit(sentWord, bits[i]);
        harm += this.#harm.of(llrs[bits[i]], sent);
        ones += sent;
      }
      return { harm, ones };
    });
  }

  scoreOf(profile: Profile): number {
    return sumOf(profile.map(({ harm }, group) => harm * this.#emphases[group]));
  }

  logRatio({ tilts }: Rung, profile: Profile): number {
    return sumOf(
      profile.map(({ harm, ones }, group) =>
        tilts[group].logRatio(harm, this.#groups[group].length - ones, ones),
      ),
    );
  }

  /** A ladder that stresses each group as much as failures on a rung did: a regression of failing on their harms. */
  fittedTo({ strength }: Rung, failures: readonly Profile[]): Ladder {
    const slopes = this.#groups.map(({ length }, group) => {
      const { mean, variance } = this.#harm.moments(strength * this.#emphases[group]);
      const seen = sumOf(failures.map((profile) => profile[group].harm)) / (failures.length * length);
      return (seen - mean) / variance;
    });
    const lengths = this.#groups.map(({ length }) => length);
    const meanSlope = sumOf(slopes.map((slope, group) => slope * lengths[group])) / sumOf(lengths);
    if (!(meanSlope > 0 && Number.isFinite(meanSlope))) return this;
    const emphases = slopes.map((slope) =>
      Math.min(Math.max(slope / meanSlope, 1 / MAX_EMPHASIS), MAX_EMPHASIS),
    );
    return new Ladder(this.#harm, this.#groups, emphases);
  }
}
