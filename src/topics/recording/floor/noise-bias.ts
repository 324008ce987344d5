/**
 * The proposal for one error pattern on the simplified recording channel: noise biased towards it. Each sample
 * belongs to the nearest of the pattern's bits, and bits are biased independently, so the likelihood ratio factors.
 *
 * `shift` adds S times the error to the sample of each bit, as the thesis does. `tilt` moves the means and the
 * deviations of all samples that the error changes, and may flip neighbours with the bit, as a detector's errors do.
 */

import type { Random } from '../../../algebra/random.ts';
import { meanOf, sumOf } from '../../../algebra/sum.ts';
import { Categorical, defensiveShares, logSumOfExps } from '../../../error-floor/sampling/mixtures.ts';
import type { Readback } from '../kernels/track.ts';
import {
  applyTilt,
  type Difference,
  differencesOf,
  logRatioOfTilt,
  pairwiseErrorOf,
  type SampledChannel,
} from './error-event.ts';
import type { PullKind } from './spec.ts';

/** The thesis's range of S, and 0.3 for a decoder that errs early. At 0.5 the samples lie halfway between the words. */
export const STRENGTHS = [0.3, 0.4, 0.5, 0.6, 0.7];
/** The most neighbours that flip with a bit. */
const MAX_NEIGHBOURS = 4;
/** The bits to each side on which a bit's pairwise error probability depends. */
const CONTEXT_BITS = MAX_NEIGHBOURS + 1;
/** Defensive mixture weights: a single-bit event, which dominates once the neighbours are known, and no bias. */
const FIXED_SHARES = { alone: 0.2, untouched: 0.05 };
/** Keeps the sum over a group of objects above 0. */
const LEAST_PAIRWISE_ERROR = 1e-300;

/** A component of one bit's mixture: an error event, and its mixture weight. */
interface Component {
  readonly share: number;
  readonly differences: readonly Difference[];
}

export class NoiseBias {
  readonly #channel: SampledChannel;
  readonly #kind: PullKind;
  /** How far from a bit its bias can change samples. */
  readonly #reach: number;
  /** For each context of a bit, with the earliest bit highest. */
  readonly #pairwiseErrors: number[];
  #byPlace = new Float64Array(0);
  /** Of one bit in random data. */
  readonly meanPairwiseError: number;

  constructor(channel: SampledChannel, kind: PullKind) {
    this.#channel = channel;
    this.#kind = kind;
    this.#reach = MAX_NEIGHBOURS + Math.max(channel.response.length >> 1, 1);
    const middle = this.#reach + CONTEXT_BITS;
    const levels = new Float32Array(2 * middle + 1).fill(1);
    this.#pairwiseErrors = Array.from({ length: 2 ** (2 * CONTEXT_BITS + 1) }, (_, context) => {
      for (let age = 0; age <= 2 * CONTEXT_BITS; age++)
        levels[middle + CONTEXT_BITS - age] = (context >> age) & 1 ? -1 : 1;
      return sumOf(this.#runsThrough(middle, [middle], levels).map(pairwiseErrorOf));
    });
    this.meanPairwiseError = meanOf(this.#pairwiseErrors);
  }

  /** The pairwise error probability of flipping bits that lie far apart, on these levels. Valid until the next call. */
  pairwiseErrorsOn(levels: Float32Array): (places: readonly number[]) => number {
    if (this.#byPlace.length !== levels.length) this.#byPlace = new Float64Array(levels.length);
    const byPlace = this.#byPlace;
    for (let at = 0, context = 0; at < levels.length; at++) {
      context = (2 * context + Number(levels[at] < 0)) & (this.#pairwiseErrors.length - 1);
      if (at >= CONTEXT_BITS) byPlace[at - CONTEXT_BITS] = this.#pairwiseErrors[context];
    }
    return (places) => {
      let product = 1;
      for (let i = 0; i < places.length; i++) product *= byPlace[places[i]];
      return Math.max(product, LEAST_PAIRWISE_ERROR);
    };
  }

  /** `places` ascend. */
  apply(places: readonly number[], strength: number, readback: Readback, random: Random): void {
    for (const place of places) {
      const components = this.#componentsOf(place, this.#near(place, places), readback.levels);
      const { differences } = components[new Categorical(components.map(({ share }) => share)).draw(random)];
      applyTilt(differences, strength, readback);
    }
  }

  /** Gives ln(proposal / true density) of this noise, for a pattern at any places and each of `STRENGTHS`. */
  logRatiosOn({ levels, noise }: Readback): (places: readonly number[]) => number[] {
    const known = new Map<string, number[]>();
    const ofBit = (place: number, near: readonly number[]) => {
      const components = this.#componentsOf(place, near, levels);
      return STRENGTHS.map((strength) =>
        logSumOfExps(
          components.map(
            ({ share, differences }) => Math.log(share) + logRatioOfTilt(differences, strength, noise),
          ),
        ),
      );
    };
    return (places) => {
      const byBit = places.map((place) => {
        const near = this.#near(place, places);
        return known.getOrInsertComputed(`${place}:${near}`, () => ofBit(place, near));
      });
      return STRENGTHS.map((_, at) => sumOf(byBit.map((logRatios) => logRatios[at])));
    };
  }

  /** Those of `places` that could claim one of the same samples. */
  #near(place: number, places: readonly number[]): number[] {
    return places.filter((other) => Math.abs(other - place) <= 2 * this.#reach);
  }

  #componentsOf(place: number, near: readonly number[], levels: Float32Array): Component[] {
    if (this.#kind === 'shift') {
      const [own] = differencesOf(this.#channel, levels, [place], [place, place]);
      return [{ share: 1, differences: [{ ...own, wrongDeviation: own.deviation }] }];
    }
    const { alone, untouched } = FIXED_SHARES;
    const runs = this.#runsThrough(place, near, levels);
    const components = defensiveShares(runs.map(pairwiseErrorOf), 0).map((share, at) => ({
      share: (1 - alone - untouched) * share + (at === 0 ? alone : 0),
      differences: runs[at],
    }));
    return [...components, { share: untouched, differences: [] }];
  }

  /** The error events of a bit: its own samples if all of `near` and a run through it flip. The bit alone is first. */
  #runsThrough(place: number, near: readonly number[], levels: Float32Array): Difference[][] {
    const index = near.indexOf(place);
    const ownSamples = [
      index > 0 ? ((near[index - 1] + place) >> 1) + 1 : place - this.#reach,
      index < near.length - 1 ? (place + near[index + 1]) >> 1 : place + this.#reach,
    ];
    const runs: Difference[][] = [];
    for (let before = 0; before <= MAX_NEIGHBOURS; before++) {
      for (let after = 0; before + after <= MAX_NEIGHBOURS; after++) {
        const flips = [...near];
        for (let at = place - before; at <= place + after; at++) if (!near.includes(at)) flips.push(at);
        runs.push(differencesOf(this.#channel, levels, flips, ownSamples));
      }
    }
    return runs;
  }
}
