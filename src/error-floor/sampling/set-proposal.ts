/** The proposal of the trapping sets: a mixture whose components each tilt the bits of one set. */

import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { Catalogue } from './catalogue.ts';
import type { ChannelOutputs } from './outputs.ts';
import { SetAllocation } from './set-allocation.ts';
import { type BiasedFrame, BitLoss, type ReceivedFrame, Tilt } from './tilt.ts';

/** Tilt strengths. At 0.5 a bit is as likely to be misread as not; at 1 it reads as if its opposite was sent. */
const STRENGTHS = [0.3, 0.4, 0.5, 0.62, 0.8];
const STRENGTH_COUNT = STRENGTHS.length;

/** One shift of an orbit, at one of `STRENGTHS`. */
export interface SetComponent {
  readonly orbit: number;
  readonly shift: number;
  readonly level: number;
}

export interface SetWeighing {
  /** Proposal over true probability, counting only the sets that cover the failure. */
  readonly ratio: number;
  addSecondMoment(weight: number, setShare: number): void;
}

/** A set covers a failure if they share half of the smaller of them, and two bits if both have two. */
function overlapsEnough(overlap: number, setSize: number, supportSize: number): boolean {
  const smaller = Math.min(setSize, supportSize);
  return overlap > 0 && 2 * overlap >= smaller && overlap >= Math.min(smaller, 2);
}

export class SetProposal {
  readonly #catalogue: Catalogue;
  readonly #isSent: Uint8Array;
  readonly #loss: BitLoss;
  readonly #tilts: Tilt[];
  readonly #shares: SetAllocation;

  /** Call `adapt` before use, and whenever the catalogue has grown. */
  constructor(catalogue: Catalogue, outputs: ChannelOutputs, isSent: Uint8Array) {
    this.#catalogue = catalogue;
    this.#isSent = isSent;
    this.#loss = new BitLoss(outputs, (llr) => -llr);
    this.#tilts = STRENGTHS.map((strength) => new Tilt(this.#loss, strength));
    this.#shares = new SetAllocation(catalogue, STRENGTH_COUNT);
  }

  pick(random: Random): SetComponent {
    const { orbit, level } = this.#shares.pick(random);
    return { orbit, level, shift: random.below(this.#catalogue.period) };
  }

  apply({ orbit, shift, level }: SetComponent, target: BiasedFrame): void {
    this.#tilts[level].apply(this.#sentBitsOf(orbit, shift), target);
  }

  covers({ orbit, shift }: SetComponent, support: readonly number[]): boolean {
    const bits = this.#catalogue.bitsOf(orbit, shift);
    return overlapsEnough(bits.filter((bit) => support.includes(bit)).length, bits.length, support.length);
  }

  /** What one set adds to the mixture's ratio. */
  ratioOf({ orbit, shift }: SetComponent, frame: ReceivedFrame): number {
    return this.#addTerms(orbit, shift, frame, new Float64Array(this.#shares.length));
  }

  /** `support` has the wrong bits of the failure. */
  weigh(support: readonly number[], frame: ReceivedFrame): SetWeighing {
    const parts = new Float64Array(this.#shares.length);
    let [topOrbit, topRatio] = [0, 0];
    this.#catalogue.forEachOverlapping(support, (orbit, shift, overlap, size) => {
      if (!overlapsEnough(overlap, size, support.length)) return;
      const ratio = this.#addTerms(orbit, shift, frame, parts);
      if (ratio > topRatio) [topOrbit, topRatio] = [orbit, ratio];
    });
    const ratio = sumOf(parts);
    return {
      ratio,
      addSecondMoment: (weight, setShare) => {
        const setWeight = weight * setShare;
        const chances = parts.map((part) => part * setWeight);
        if (ratio > 0 && Number.isFinite(ratio)) this.#shares.addSecondMoment(setWeight, chances, topOrbit);
      },
    };
  }

  /** `worstCaseShare` of the frames misread whole listed sets, each in proportion to the true chance of that. */
  adapt(worstCaseShare: number): void {
    const logRate = Math.log(this.#loss.rber(0));
    const logs = this.#catalogue.classes.map(({ size, isListed, orbits }) =>
      isListed ? Math.log(orbits.length) + size * logRate : Number.NEGATIVE_INFINITY,
    );
    const top = Math.max(...logs);
    const worstCaseWeights = logs.map((log) => Math.exp(log - top) || 0);
    this.#shares.adapt(worstCaseShare, worstCaseWeights);
  }

  /** The least likelihood ratio of the event that a listed set is wholly misread; 0 if none is listed. */
  get leastRatioOfWrongSet(): number {
    const { classes, period } = this.#catalogue;
    const gains = STRENGTHS.map((strength) => this.#loss.rber(strength) / this.#loss.rber(0));
    const ratios = classes.flatMap(({ size, isListed }, index) => {
      const terms = gains.map((gain, level) => this.#shares.ofLevel(index, level) * gain ** size);
      return isListed ? [(sumOf(terms) * this.#shares.leastOfOrbit(index)) / period] : [];
    });
    return ratios.length > 0 ? Math.min(...ratios) : 0;
  }

  #sentBitsOf(orbit: number, shift: number): number[] {
    return this.#catalogue.bitsOf(orbit, shift).filter((bit) => bit >= 0 && this.#isSent[bit] === 1);
  }

  /** Adds a set's ratio at each level to `parts`, by class and then level, and returns their sum. */
  #addTerms(orbit: number, shift: number, frame: ReceivedFrame, parts: Float64Array): number {
    const lossSum = this.#loss.sumOver(this.#sentBitsOf(orbit, shift), frame);
    const index = this.#catalogue.classOfOrbit[orbit];
    const share = this.#shares.ofOrbit(orbit) / this.#catalogue.period;
    let sum = 0;
    for (let level = 0; level < STRENGTH_COUNT; level++) {
      const logRatio = this.#tilts[level].logRatio(lossSum);
      const term = share * this.#shares.ofLevel(index, level) * Math.exp(logRatio);
      parts[index * STRENGTH_COUNT + level] += term;
      sum += term;
    }
    return sum;
  }
}
