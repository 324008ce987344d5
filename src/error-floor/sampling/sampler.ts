/**
 * Importance sampling of one point. A frame comes from a mixture of biased channels: each makes one small set read
 * badly, or is a noisier channel throughout. Any rung answers for any failure, and a set only for a small one that it
 * overlaps. A failure counts if its own channel answers for it, with the true probability of its noise over that
 * under all channels that do. Those depend on the frame alone, so every failure is counted once, in expectation.
 */
import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import { isRemnant, type Rig, withWrongNeighbours } from './context.ts';
import { logSumOfExps } from './mixtures.ts';
import type { Readings } from './outputs.ts';
import { type Plant, SetMixture } from './set-proposal.ts';
import type { BiasedFailure, FrameSource } from './source.ts';
import { type PointSampler, WeightedTally } from './tally.ts';
import type { FloorPoint, PartRate, Rate } from './types.ts';
import type { RungMixture } from './uniform-proposal.ts';
import { waterfallRate } from './waterfall.ts';
import { UNSEEN_FACTOR } from './weights.ts';

const SET_SHARES = { least: 0.3, first: 0.6, most: 0.9 };
/** A failure with less than this share of the weight so far is not worth much time. */
const SLIGHT_SHARE = 1e-3;
const MAX_NEW_SETS_PER_ROUND = 200;
/** Of the sets' frames, to learn whether a listed set fails if all of it reads wrong: if that is the main doubt, and if not. */
const GUARD_SHARES = { inDoubt: 0.6, otherwise: 0.1 };

export class Sampler implements PointSampler {
  readonly #rig: Rig;
  readonly #source: FrameSource;
  readonly #rungs: RungMixture;
  readonly #sets: SetMixture;
  readonly #newSets: (readonly number[])[] = [];
  #tally: WeightedTally;
  /** Of the frames. */
  #setShare = 0;

  constructor(rig: Rig, readings: Readings, source: FrameSource, rungs: RungMixture) {
    this.#rig = rig;
    this.#source = source;
    this.#rungs = rungs;
    this.#sets = new SetMixture(rig.catalogue, readings, rig.isSent);
    this.#tally = new WeightedTally(rig.classifier);
    this.adapt();
  }

  sample(frames: number): void {
    const { ladder, rungs, counts } = this.#rungs;
    const failures = this.#source.failuresIn(frames, (target, isAgain) => {
      const channel = this.#pick(target.random);
      if (typeof channel !== 'number') return this.#sets.apply(channel, target);
      if (!isAgain) counts[channel].frames++;
      ladder.apply(rungs[channel], target);
    });
    for (const failure of failures) this.#count(failure);
    this.#tally.frames += frames;
  }

  /** Changes the mixture. Frames before and after are unbiased alike, so they share one tally. */
  adapt(): void {
    const { catalogue } = this.#rig;
    const isInDoubt = this.#setShare > 0 && this.#unseenWeight > this.#tally.small.largest;
    for (const bits of this.#newSets.splice(0))
      if (!catalogue.has(bits)) catalogue.add(`${bits.length} bits`, bits, false);
    this.#sets.adapt(isInDoubt ? GUARD_SHARES.inDoubt : GUARD_SHARES.otherwise);
    this.#rungs.adapt();
    if (catalogue.classes.length === 0) return;
    const { floor, waterfall } = this.parts;
    const share = (floor.high - floor.low) / (floor.high - floor.low + waterfall.high - waterfall.low);
    this.#setShare =
      this.#tally.frames > 0 && share >= 0
        ? Math.min(Math.max(share, SET_SHARES.least), SET_SHARES.most)
        : SET_SHARES.first;
  }

  /** Forgets the failures so far, whose weights vary most, and keeps what they taught. */
  restartTally(): void {
    this.#tally = new WeightedTally(this.#rig.classifier);
  }

  get tally(): WeightedTally {
    return this.#tally;
  }

  get addedOrbits(): number {
    return sumOf(this.#rig.catalogue.classes.map(({ isListed, orbits }) => (isListed ? 0 : orbits.length)));
  }

  get parts(): Pick<FloorPoint, 'floor' | 'waterfall'> {
    const { ladder, rungs, plainBound } = this.#rungs;
    const { frames, large } = this.#tally;
    const canBeLarge = this.#rig.code.n > this.#rig.classifier.smallLimit;
    const waterfall = waterfallRate(ladder, rungs[rungs.length - 1].strength, large, {
      frames,
      plainBound: canBeLarge ? plainBound : 0,
    });
    return { floor: this.#floorRate(plainBound, waterfall), waterfall };
  }

  /** Of a failure on the least sampled of the listed sets, all of it read wrong; 0 if none is listed. */
  get #unseenWeight(): number {
    const ratio = this.#setShare * this.#sets.leastRatioOfWrongSet;
    return ratio > 0 ? 1 / ratio : 0;
  }

  #floorRate(plainBound: number, waterfall: Rate): PartRate {
    const { frames, small } = this.#tally;
    const seenWeight = UNSEEN_FACTOR * small.largest;
    const rate = small.rateIn(frames, Math.max(this.#unseenWeight, seenWeight));
    // With no set listed, the floor is known no better than the noisier channels tell.
    const high = this.#unseenWeight > 0 ? rate.high : Math.max(rate.high, waterfall.high - waterfall.fer);
    const ceiling = Math.max(plainBound, small.rateIn(frames, seenWeight).high);
    return { ...rate, high: high > 0 ? Math.min(high, ceiling) : ceiling };
  }

  /** A set, or the index of a rung. */
  #pick(random: Random): Plant | number {
    return random.uniform() < this.#setShare ? this.#sets.pick(random) : this.#rungs.pick(random);
  }

  #count(failure: BiasedFailure): void {
    const { random, sentWord, llrs } = failure;
    const [setShare, rungShare] = [this.#setShare, 1 - this.#setShare];
    const channel = this.#pick(random);
    const isPlanted = typeof channel !== 'number';
    const slightWeight = SLIGHT_SHARE * this.#tally.small.sum;
    // Russian roulette: a failure that is sure to be slight is mostly dropped, and else counts for more.
    const survival =
      isPlanted && slightWeight > 0
        ? Math.min(1 / (setShare * this.#sets.ratioOf(channel, failure) * slightWeight), 1)
        : 1;
    if (!isPlanted) this.#rungs.counts[channel].failures++;
    if (survival < 1 && failure.luck >= survival) return;

    const { classifier } = this.#rig;
    const { bits, isSmall } = classifier.locate(sentWord, llrs);
    const seat = isSmall ? withWrongNeighbours(this.#rig, bits, failure) : [];
    if (isPlanted && !(isSmall && this.#sets.answersFor(channel, seat))) return;
    const profile = this.#rungs.ladder.profileOf(sentWord, llrs);
    const byRungs = this.#rungs.weigh(profile);
    const bySets = this.#sets.weigh(seat, failure);
    const logRatios = [Math.log(rungShare) + byRungs.logRatio, Math.log(setShare * bySets.ratio)];
    const logWeight = -logSumOfExps(logRatios);
    const weight = Math.exp(logWeight);
    const isFloor = isSmall && (logRatios[1] > logRatios[0] || !isRemnant(this.#rig, bits, failure));
    byRungs.credit(isFloor ? 'floor' : 'waterfall', weight, rungShare);
    if (isFloor) {
      this.#tally.addSmall(bits, weight / survival);
      bySets.credit(weight, setShare);
    } else {
      const score = this.#rungs.ladder.scoreOf(profile);
      this.#tally.large.push({ score, logWeight: logWeight - Math.log(survival) });
    }
    if (isSmall && (!isPlanted || weight > slightWeight) && this.#newSets.length < MAX_NEW_SETS_PER_ROUND)
      this.#newSets.push(...classifier.knotsIn(bits));
  }
}
