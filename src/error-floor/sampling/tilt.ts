/** Biasing a memoryless channel: each reading is made exp(strength × harm) times as likely. */
import { getBit } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import { Choice, logSumOfExps } from './mixtures.ts';
import type { Readings } from './outputs.ts';

/** A frame on its way to the decoder. */
export interface Target {
  readonly sentWord: Uint8Array;
  readonly received: Pick<LabFrame, 'overwrite'>;
  readonly random: Random;
}

/** How bad each reading of a channel is. Lists of two are for a sent 0 and a sent 1. */
export class Harm {
  readonly readings: Readings;
  /** The best reading that can happen has 0. */
  readonly values: readonly (readonly number[])[];

  /** `harmOf` takes an LLR that is positive if it is right. */
  constructor(readings: Readings, harmOf: (llr: number) => number) {
    const { probabilities, llrs } = readings;
    const raw = probabilities.map((_, sent) => llrs.map((llr) => harmOf(sent ? -llr : llr)));
    const least = raw.map((harms, sent) => Math.min(...harms.filter((_, i) => probabilities[sent][i] > 0)));
    this.readings = readings;
    this.values = raw.map((harms, sent) => harms.map((harm) => Math.max(harm - least[sent], 0)));
  }

  of(llr: number, sent: number): number {
    return this.values[sent][this.readings.readingOf(llr)];
  }

  /** ln(probability) + strength × harm, of each reading. */
  logWeights(strength: number, sent: number): number[] {
    return this.readings.probabilities[sent].map(
      (probability, reading) => Math.log(probability) + strength * this.values[sent][reading],
    );
  }

  /** The chance under a tilt that a random bit's LLR is wrong or 0. */
  wrongRate(strength: number): number {
    const rates = [0, 1].map((sent) => {
      const logs = this.logWeights(strength, sent);
      const wrong = logs.filter((_, reading) => this.readings.llrs[reading] * (sent ? -1 : 1) <= 0);
      return Math.exp(logSumOfExps(wrong) - logSumOfExps(logs));
    });
    return (rates[0] + rates[1]) / 2;
  }

  /** The cumulant function of the harm of a random bit, and the mean and variance of that harm under a tilt. */
  moments(strength: number): Moments {
    const logs = [0, 1].flatMap((sent) => this.logWeights(strength, sent));
    const logSum = logSumOfExps(logs);
    let [mean, square] = [0, 0];
    for (const [index, harm] of this.values.flat().entries()) {
      const probability = Math.exp(logs[index] - logSum);
      mean += probability * harm;
      square += probability * harm * harm;
    }
    return { cumulant: logSum - Math.LN2, mean, variance: Math.max(square - mean * mean, 0) };
  }
}

export interface Moments {
  readonly cumulant: number;
  readonly mean: number;
  readonly variance: number;
}

/**
 * As no harm is negative, a tilted channel is the true one with probability 1 / normalizer, and otherwise an excess.
 * So a frame from the true channel becomes one from the tilted channel when some of its bits are drawn again.
 */
export class Tilt {
  readonly #readings: Readings;
  readonly #strength: number;
  readonly #logNormalizers: number[] = [];
  readonly #excesses: Choice[] = [];
  readonly #redrawRates: number[] = [];

  constructor(harm: Harm, strength: number) {
    this.#readings = harm.readings;
    this.#strength = strength;
    for (const [sent, harms] of harm.values.entries()) {
      const logs = harm.logWeights(strength, sent);
      const logNormalizer = logSumOfExps(logs);
      const excess = new Choice(
        logs.map((log, reading) => -Math.exp(log - logNormalizer) * Math.expm1(-strength * harms[reading])),
      );
      this.#logNormalizers.push(logNormalizer);
      this.#excesses.push(excess);
      this.#redrawRates.push(Math.min(excess.total, 1));
    }
  }

  /** ln(tilted / true probability) of the readings of some bits, from their total harm and what was sent. */
  logRatio(harm: number, zeros: number, ones: number): number {
    return this.#strength * harm - zeros * this.#logNormalizers[0] - ones * this.#logNormalizers[1];
  }

  apply(bits: ArrayLike<number>, { sentWord, received, random }: Target): void {
    const rate = Math.max(this.#redrawRates[0], this.#redrawRates[1]);
    if (rate === 0) return;
    const gapPerLog = 1 / Math.log1p(-rate);
    for (let index = -1; ; ) {
      index += 1 + Math.floor(Math.log(random.uniform()) * gapPerLog);
      if (index >= bits.length) return;
      const sent = getBit(sentWord, bits[index]);
      if (random.uniform() * rate >= this.#redrawRates[sent]) continue;
      received.overwrite(
        bits[index],
        this.#readings.drawLlr(this.#excesses[sent].draw(random), sent, random),
      );
    }
  }
}
