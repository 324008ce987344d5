/** A mixture of the rungs of a ladder, which learns where frames are best spent. */
import { exactUpperBound } from '../../algebra/binomial.ts';
import type { Random } from '../../algebra/random.ts';
import { sumOf } from '../../algebra/sum.ts';
import { blend, Choice, logSumOfExps } from './mixtures.ts';
import type { Ladder, Profile, Rung } from './noise-levels.ts';

/** Besides the true channel. */
const MAX_RUNGS = 12;
const EVEN_SHARE = 0.15;

export type Part = 'floor' | 'waterfall';

export class RungMixture {
  readonly ladder: Ladder;
  /** From the true channel up. */
  readonly rungs: readonly Rung[];
  /** Of all time. */
  readonly counts: readonly { frames: number; failures: number }[];
  readonly #credits: Record<Part, number[]>;
  #shares: number[] = [];
  #choice = new Choice([]);

  constructor(ladder: Ladder, topHeight: number) {
    const count = Math.min(topHeight, MAX_RUNGS);
    const heights = [0, ...Array.from({ length: count }, (_, i) => topHeight - count + 1 + i)];
    this.ladder = ladder;
    this.rungs = heights.map((height) => ladder.rung(height));
    this.counts = heights.map(() => ({ frames: 0, failures: 0 }));
    this.#credits = { floor: heights.map(() => 0), waterfall: heights.map(() => 0) };
    this.adapt();
  }

  pick(random: Random): number {
    return this.#choice.draw(random);
  }

  /** ln(mixture / true probability) of a frame, and what credits the rungs with a failure of some weight. */
  weigh(profile: Profile): { logRatio: number; credit(part: Part, weight: number, rungShare: number): void } {
    const logs = this.rungs.map((rung, i) => Math.log(this.#shares[i]) + this.ladder.logRatio(rung, profile));
    const logRatio = logSumOfExps(logs);
    return {
      logRatio,
      credit: (part, weight, rungShare) => {
        for (const [i, log] of logs.entries())
          this.#credits[part][i] +=
            (weight * rungShare) ** 2 * this.#shares[i] * Math.exp(log + Math.log(weight));
      },
    };
  }

  /** Neyman's allocation for each part, leaning to the rung below, whose rarer failures may be yet unseen. */
  adapt(): void {
    const wishes = Object.values(this.#credits)
      .filter((credits) => sumOf(credits) > 0)
      .map((credits) =>
        blend(
          credits.map((credit, i) => Math.sqrt(credit) + Math.sqrt(credits[i + 1] ?? 0)),
          0,
        ),
      );
    this.#shares = blend(
      this.rungs.map((_, i) => sumOf(wishes.map((wish) => wish[i]))),
      EVEN_SHARE,
    );
    this.#choice = new Choice(this.#shares);
  }

  /** A bound on the whole frame error rate from counts alone, given that more noise brings no fewer failures. */
  get plainBound(): number {
    const end = this.counts.findIndex(({ failures }, i) => i > 0 && failures > 0);
    const quiet = end < 0 ? this.counts : this.counts.slice(0, end);
    return exactUpperBound(quiet[0].failures, sumOf(quiet.map(({ frames }) => frames)));
  }
}
