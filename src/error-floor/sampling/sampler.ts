/**
 * Importance sampling of one point, from a mixture of proposals. The uniformly biased proposal covers every failure; a
 * trapping set's proposal biases only its own bits, and covers only small failures that overlap it. A failure counts
 * if the proposal that drew it covers it. Its weight is its true probability over that under all proposals that cover
 * it (the balance heuristic), so each failure is counted once in expectation.
 */
import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import { type FloorContext, isSlowConvergence, withWrongNeighbours } from './context.ts';
import { logSumOfExps } from './mixtures.ts';
import type { ChannelOutputs } from './outputs.ts';
import { type SetComponent, SetProposal } from './set-proposal.ts';
import type { BiasedFailure, FrameSource } from './source.ts';
import { type PointSampler, WeightedTally } from './tally.ts';
import type { FloorPoint, PartRate, Rate } from './types.ts';
import type { UniformProposal } from './uniform-proposal.ts';
import { waterfallRate } from './waterfall.ts';
import { UNSEEN_FACTOR } from './weights.ts';

/** The mixture weight of the sets' proposal. It follows the floor's share of the confidence interval. */
const SET_SHARES = { least: 0.3, first: 0.6, most: 0.9 };
/** Of the weight so far. Lighter failures face Russian roulette, since classifying one takes several decodings. */
const NEGLIGIBLE_SHARE = 1e-3;
const MAX_NEW_SETS_PER_ROUND = 200;
/**
 * Of the sets' frames, the share that tests listed sets with all their bits misread. It is larger while that case
 * dominates the upper limit.
 */
const WORST_CASE_SHARES = { dominant: 0.6, otherwise: 0.1 };

export class Sampler implements PointSampler {
  tally: WeightedTally;
  readonly #context: FloorContext;
  readonly #source: FrameSource;
  readonly #uniform: UniformProposal;
  readonly #sets: SetProposal;
  readonly #newSets: (readonly number[])[] = [];
  /** Of the frames. */
  #setShare = 0;

  constructor(context: FloorContext, outputs: ChannelOutputs, source: FrameSource, uniform: UniformProposal) {
    this.#context = context;
    this.#source = source;
    this.#uniform = uniform;
    this.#sets = new SetProposal(context.catalogue, outputs, context.isSent);
    this.tally = new WeightedTally(context.classifier);
    this.adapt();
  }

  sample(frames: number): void {
    const { family, levels, counts } = this.#uniform;
    const failures = this.#source.failuresIn(frames, (target, isRedraw) => {
      const component = this.#pick(target.random);
      if (typeof component !== 'number') return this.#sets.apply(component, target);
      if (!isRedraw) counts[component].frames++;
      family.apply(levels[component], target);
    });
    for (const failure of failures) this.#count(failure);
    this.tally.frames += frames;
  }

  /** Adapts the proposal. Frames before and after give unbiased estimates alike, so they share one tally. */
  adapt(): void {
    const { catalogue } = this.#context;
    const isWorstCaseDominant = this.#setShare > 0 && this.#unseenWeight > this.tally.small.largest;
    for (const bits of this.#newSets.splice(0))
      if (!catalogue.has(bits)) catalogue.add(`${bits.length} bits`, bits, false);
    this.#sets.adapt(isWorstCaseDominant ? WORST_CASE_SHARES.dominant : WORST_CASE_SHARES.otherwise);
    this.#uniform.adapt();
    if (catalogue.classes.length === 0) return;
    const { floor, waterfall } = this.parts;
    const share = (floor.high - floor.low) / (floor.high - floor.low + waterfall.high - waterfall.low);
    this.#setShare =
      this.tally.frames > 0 && share >= 0
        ? Math.min(Math.max(share, SET_SHARES.least), SET_SHARES.most)
        : SET_SHARES.first;
  }

  /** Discards the tuning phase's failures, whose weights vary most, and keeps the tuned proposal. */
  restartTally(): void {
    this.tally = new WeightedTally(this.#context.classifier);
  }

  get addedOrbits(): number {
    return sumOf(
      this.#context.catalogue.classes.map(({ isListed, orbits }) => (isListed ? 0 : orbits.length)),
    );
  }

  get parts(): Pick<FloorPoint, 'floor' | 'waterfall'> {
    const { family, levels, plainBound } = this.#uniform;
    const { frames, large } = this.tally;
    const canBeLarge = this.#context.code.n > this.#context.classifier.smallLimit;
    const waterfall = waterfallRate(family, levels[levels.length - 1].strength, large, {
      frames,
      plainBound: canBeLarge ? plainBound : 0,
    });
    return { floor: this.#floorRate(plainBound, waterfall), waterfall };
  }

  /** The weight of a failure on the least sampled listed set with all its bits misread; 0 if none is listed. */
  get #unseenWeight(): number {
    const ratio = this.#setShare * this.#sets.leastRatioOfWrongSet;
    return ratio > 0 ? 1 / ratio : 0;
  }

  #floorRate(plainBound: number, waterfall: Rate): PartRate {
    const { frames, small } = this.tally;
    const seenWeight = UNSEEN_FACTOR * small.largest;
    const rate = small.rateIn(frames, Math.max(this.#unseenWeight, seenWeight));
    // With no set listed, only the uniform proposal bounds the floor.
    const high = this.#unseenWeight > 0 ? rate.high : Math.max(rate.high, waterfall.high - waterfall.fer);
    const ceiling = Math.max(plainBound, small.rateIn(frames, seenWeight).high);
    return { ...rate, high: high > 0 ? Math.min(high, ceiling) : ceiling };
  }

  /** A component of the proposal: a set, or the index of a noise level. */
  #pick(random: Random): SetComponent | number {
    return random.uniform() < this.#setShare ? this.#sets.pick(random) : this.#uniform.pick(random);
  }

  #count(failure: BiasedFailure): void {
    const { random, sentWord, llrs } = failure;
    const [setShare, uniformShare] = [this.#setShare, 1 - this.#setShare];
    const component = this.#pick(random);
    const isFromSet = typeof component !== 'number';
    const negligibleWeight = NEGLIGIBLE_SHARE * this.tally.small.sum;
    // Russian roulette: most failures of negligible weight are dropped, and the survivors weigh more.
    const survival =
      isFromSet && negligibleWeight > 0
        ? Math.min(1 / (setShare * this.#sets.ratioOf(component, failure) * negligibleWeight), 1)
        : 1;
    if (!isFromSet) this.#uniform.counts[component].failures++;
    if (survival < 1 && failure.rouletteDraw >= survival) return;

    const { classifier } = this.#context;
    const { bits, isSmall } = classifier.locate(sentWord, llrs);
    const support = isSmall ? withWrongNeighbours(this.#context, bits, failure) : [];
    if (isFromSet && !(isSmall && this.#sets.covers(component, support))) return;
    const sums = this.#uniform.family.lossSumsOf(failure);
    const byUniform = this.#uniform.weigh(sums);
    const bySets = this.#sets.weigh(support, failure);
    const logRatios = [Math.log(uniformShare) + byUniform.logRatio, Math.log(setShare * bySets.ratio)];
    const logWeight = -logSumOfExps(logRatios);
    const weight = Math.exp(logWeight);
    const isFloor =
      isSmall && (logRatios[1] > logRatios[0] || !isSlowConvergence(this.#context, bits, failure));
    byUniform.addSecondMoment(isFloor ? 'floor' : 'waterfall', weight, uniformShare);
    if (isFloor) {
      this.tally.addSmall(bits, weight / survival);
      bySets.addSecondMoment(weight, setShare);
    } else {
      const statistic = this.#uniform.family.statisticOf(sums);
      this.tally.large.push({ statistic, logWeight: logWeight - Math.log(survival) });
    }
    if (isSmall && (!isFromSet || weight > negligibleWeight) && this.#newSets.length < MAX_NEW_SETS_PER_ROUND)
      this.#newSets.push(...classifier.trappingComponentsOf(bits));
  }
}
