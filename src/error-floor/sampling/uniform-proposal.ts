/** The uniformly biased proposal: a mixture of noise levels, whose shares adapt to minimize the variance. */

import { exactUpperBound } from '../../algebra/binomial.ts';
import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import { range } from '../../construct/qc-edges.ts';
import { Categorical, defensiveShares, logSumOfExps } from './mixtures.ts';
import type { LossSums, NoiseLevel, TiltFamily } from './noise-levels.ts';

/** Besides the true channel. */
const MAX_LEVELS = 12;
const EVEN_SHARE = 0.15;

export type Part = 'floor' | 'waterfall';

export class UniformProposal {
  readonly family: TiltFamily;
  /** From the true channel up. */
  readonly levels: readonly NoiseLevel[];
  /** For each level, tuning included. */
  readonly counts: readonly { frames: number; failures: number }[];
  readonly #secondMoments: Record<Part, number[]>;
  #shares: number[] = [];
  #choice = new Categorical([]);

  constructor(family: TiltFamily, topDeviations: number) {
    const count = Math.min(topDeviations, MAX_LEVELS);
    const distances = [0, ...range(count, topDeviations - count + 1)];
    this.family = family;
    this.levels = distances.map((deviations) => family.level(deviations));
    this.counts = distances.map(() => ({ frames: 0, failures: 0 }));
    this.#secondMoments = { floor: distances.map(() => 0), waterfall: distances.map(() => 0) };
    this.adapt();
  }

  pick(random: Random): number {
    return this.#choice.draw(random);
  }

  /** ln(proposal / true probability) of a frame, and a way to count its weight towards the next allocation. */
  weigh(sums: LossSums): {
    logRatio: number;
    addSecondMoment(part: Part, weight: number, uniformShare: number): void;
  } {
    const logs = this.levels.map((level, i) => Math.log(this.#shares[i]) + this.family.logRatio(level, sums));
    const logRatio = logSumOfExps(logs);
    return {
      logRatio,
      addSecondMoment: (part, weight, uniformShare) => {
        for (const [i, log] of logs.entries())
          this.#secondMoments[part][i] +=
            (weight * uniformShare) ** 2 * this.#shares[i] * Math.exp(log + Math.log(weight));
      },
    };
  }

  /**
   * Neyman allocation for floor and waterfall. A level also inherits the share of the noisier one above it, since its
   * own rarer failures may be yet unseen.
   */
  adapt(): void {
    const optimumOf = (secondMoments: number[]) => {
      const roots = secondMoments.map(Math.sqrt);
      const inherited = roots.map((root, i) => root + (roots[i + 1] ?? 0));
      return defensiveShares(inherited, 0);
    };
    const optima = Object.values(this.#secondMoments)
      .filter((moments) => sumOf(moments) > 0)
      .map(optimumOf);
    const summed = this.levels.map((_, i) => sumOf(optima.map((optimum) => optimum[i])));
    this.#shares = defensiveShares(summed, EVEN_SHARE);
    this.#choice = new Categorical(this.#shares);
  }

  /** An upper bound on the FER from unweighted counts, assuming that more noise never lowers it. */
  get plainBound(): number {
    const end = this.counts.findIndex(({ failures }, i) => i > 0 && failures > 0);
    const quiet = end < 0 ? this.counts : this.counts.slice(0, end);
    return exactUpperBound(quiet[0].failures, sumOf(quiet.map(({ frames }) => frames)));
  }
}
