/** A mixture of channels that each bias the bits of one small set. */
import { getBit } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import type { Catalogue } from './catalogue.ts';
import type { Readings } from './outputs.ts';
import { SetShares } from './set-allocation.ts';
import { Harm, type Target, Tilt } from './tilt.ts';

/** At 0.5 a bit of the set is as likely to read wrong as right; at 1 it reads as if its opposite was sent. */
const STRENGTHS = [0.3, 0.4, 0.5, 0.62, 0.8];
const LEVELS = STRENGTHS.length;

/** One channel of the mixture. */
export interface Plant {
  readonly orbit: number;
  readonly shift: number;
  readonly level: number;
}

export interface Arrival {
  readonly sentWord: Uint8Array;
  readonly llrs: Float32Array;
}

export interface SetWeighing {
  /** Mixture over true probability, counting only the sets that answer for the failure. */
  readonly ratio: number;
  credit(weight: number, setShare: number): void;
}

/** A set answers for a failure if they share half of the smaller of them, and two bits if both have two. */
function isEnough(overlap: number, setSize: number, seatSize: number): boolean {
  const smaller = Math.min(setSize, seatSize);
  return overlap > 0 && 2 * overlap >= smaller && overlap >= Math.min(smaller, 2);
}

export class SetMixture {
  readonly #catalogue: Catalogue;
  readonly #isSent: Uint8Array;
  readonly #harm: Harm;
  readonly #tilts: Tilt[];
  readonly #shares: SetShares;

  /** Call `adapt` before use, and whenever the catalogue has grown. */
  constructor(catalogue: Catalogue, readings: Readings, isSent: Uint8Array) {
    this.#catalogue = catalogue;
    this.#isSent = isSent;
    this.#harm = new Harm(readings, (llr) => -llr);
    this.#tilts = STRENGTHS.map((strength) => new Tilt(this.#harm, strength));
    this.#shares = new SetShares(catalogue, LEVELS);
  }

  pick(random: Random): Plant {
    const { orbit, level } = this.#shares.pick(random);
    return { orbit, level, shift: random.below(this.#catalogue.period) };
  }

  apply({ orbit, shift, level }: Plant, target: Target): void {
    this.#tilts[level].apply(this.#sentBitsOf(orbit, shift), target);
  }

  answersFor({ orbit, shift }: Plant, seat: readonly number[]): boolean {
    const bits = this.#catalogue.bitsOf(orbit, shift);
    return isEnough(bits.filter((bit) => seat.includes(bit)).length, bits.length, seat.length);
  }

  /** What one set adds to the mixture's ratio. */
  ratioOf({ orbit, shift }: Plant, arrival: Arrival): number {
    return this.#addTerms(orbit, shift, arrival, new Float64Array(this.#shares.length));
  }

  /** `seat` has the bits at which the frame fails. */
  weigh(seat: readonly number[], arrival: Arrival): SetWeighing {
    const parts = new Float64Array(this.#shares.length);
    let [topOrbit, topRatio] = [0, 0];
    this.#catalogue.forEachOverlapping(seat, (orbit, shift, overlap, size) => {
      if (!isEnough(overlap, size, seat.length)) return;
      const ratio = this.#addTerms(orbit, shift, arrival, parts);
      if (ratio > topRatio) [topOrbit, topRatio] = [orbit, ratio];
    });
    const ratio = sumOf(parts);
    return {
      ratio,
      credit: (weight, setShare) => {
        const setWeight = weight * setShare;
        if (ratio > 0 && ratio < Number.POSITIVE_INFINITY)
          this.#shares.credit(
            setWeight,
            parts.map((part) => part * setWeight),
            topOrbit,
          );
      },
    };
  }

  /** `guardShare` of the frames go to reading listed sets wholly wrong, as often as the true channel does each. */
  adapt(guardShare: number): void {
    const logRate = Math.log(this.#harm.wrongRate(0));
    const logs = this.#catalogue.classes.map(({ size, isListed, orbits }) =>
      isListed ? Math.log(orbits.length) + size * logRate : Number.NEGATIVE_INFINITY,
    );
    const top = Math.max(...logs);
    this.#shares.adapt(
      guardShare,
      logs.map((log) => Math.exp(log - top) || 0),
    );
  }

  /** The least ratio of mixture to true channel in how often a listed set reads wholly wrong; 0 if none is listed. */
  get leastRatioOfWrongSet(): number {
    const { classes, period } = this.#catalogue;
    const gains = STRENGTHS.map((strength) => this.#harm.wrongRate(strength) / this.#harm.wrongRate(0));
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
  #addTerms(orbit: number, shift: number, { sentWord, llrs }: Arrival, parts: Float64Array): number {
    const bits = this.#sentBitsOf(orbit, shift);
    let harm = 0;
    let ones = 0;
    for (const bit of bits) {
      const sent = getBit(sentWord, bit);
      harm += this.#harm.of(llrs[bit], sent);
      ones += sent;
    }
    const index = this.#catalogue.classOfOrbit[orbit];
    const share = this.#shares.ofOrbit(orbit) / this.#catalogue.period;
    let sum = 0;
    for (let level = 0; level < LEVELS; level++) {
      const logRatio = this.#tilts[level].logRatio(harm, bits.length - ones, ones);
      const term = share * this.#shares.ofLevel(index, level) * Math.exp(logRatio);
      parts[index * LEVELS + level] += term;
      sum += term;
    }
    return sum;
  }
}
