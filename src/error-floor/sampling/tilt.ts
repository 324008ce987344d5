/** Exponential tilting of a memoryless channel: each output is made exp(strength × loss) times as likely. */
import { getBit } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import { Categorical, logSumOfExps } from './mixtures.ts';
import type { ChannelOutputs } from './outputs.ts';

/** A frame on its way to the decoder. */
export interface BiasedFrame {
  readonly sentWord: Uint8Array;
  readonly received: Pick<LabFrame, 'overwrite'>;
  readonly random: Random;
}

/** A frame as the decoder got it. */
export interface ReceivedFrame {
  readonly sentWord: Uint8Array;
  readonly llrs: Float32Array;
}

/** The sufficient statistic of some bits: their total loss, and how many were sent as 0 and as 1. */
export interface LossSum {
  readonly loss: number;
  readonly zeros: number;
  readonly ones: number;
}

/** The statistic that a tilt raises, for each output of a channel. Lists of two are for a sent 0 and a sent 1. */
export class BitLoss {
  readonly outputs: ChannelOutputs;
  /** The best output that can happen has 0. */
  readonly values: readonly (readonly number[])[];

  /** `lossOf` takes an LLR that is positive if it is right. */
  constructor(outputs: ChannelOutputs, lossOf: (llr: number) => number) {
    const { probabilities, llrs } = outputs;
    const raw = probabilities.map((_, sent) => llrs.map((llr) => lossOf(sent ? -llr : llr)));
    const least = raw.map((losses, sent) => Math.min(...losses.filter((_, i) => probabilities[sent][i] > 0)));
    this.outputs = outputs;
    this.values = raw.map((losses, sent) => losses.map((loss) => Math.max(loss - least[sent], 0)));
  }

  sumOver(bits: ArrayLike<number>, { sentWord, llrs }: ReceivedFrame): LossSum {
    let loss = 0;
    let ones = 0;
    for (let i = 0; i < bits.length; i++) {
      const sent = getBit(sentWord, bits[i]);
      loss += this.values[sent][this.outputs.outputOf(llrs[bits[i]])];
      ones += sent;
    }
    return { loss, zeros: bits.length - ones, ones };
  }

  /** ln(probability) + strength × loss, of each output. */
  logWeights(strength: number, sent: number): number[] {
    return this.outputs.probabilities[sent].map(
      (probability, output) => Math.log(probability) + strength * this.values[sent][output],
    );
  }

  /** The RBER under a tilt, with erasures counted as errors. */
  rber(strength: number): number {
    const rates = [0, 1].map((sent) => {
      const logs = this.logWeights(strength, sent);
      const wrong = logs.filter((_, output) => this.outputs.llrs[output] * (sent ? -1 : 1) <= 0);
      return Math.exp(logSumOfExps(wrong) - logSumOfExps(logs));
    });
    return (rates[0] + rates[1]) / 2;
  }

  /** The cumulant generating function of a random bit's loss, and that loss's mean and variance under the tilt. */
  moments(strength: number): Moments {
    const logs = [0, 1].flatMap((sent) => this.logWeights(strength, sent));
    const logSum = logSumOfExps(logs);
    let [mean, square] = [0, 0];
    for (const [index, loss] of this.values.flat().entries()) {
      const probability = Math.exp(logs[index] - logSum);
      mean += probability * loss;
      square += probability * loss * loss;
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
 * No loss is negative, so the tilted distribution is a mixture of the true one, with weight 1 / normalizer, and a
 * residual. A frame from the true channel is therefore tilted by redrawing a few of its bits from the residual.
 */
export class Tilt {
  readonly #outputs: ChannelOutputs;
  readonly #strength: number;
  readonly #logNormalizers: number[] = [];
  readonly #residuals: Categorical[] = [];
  readonly #redrawRates: number[] = [];

  constructor(loss: BitLoss, strength: number) {
    this.#outputs = loss.outputs;
    this.#strength = strength;
    for (const [sent, losses] of loss.values.entries()) {
      const logs = loss.logWeights(strength, sent);
      const logNormalizer = logSumOfExps(logs);
      const residual = new Categorical(
        logs.map((log, output) => -Math.exp(log - logNormalizer) * Math.expm1(-strength * losses[output])),
      );
      this.#logNormalizers.push(logNormalizer);
      this.#residuals.push(residual);
      this.#redrawRates.push(Math.min(residual.total, 1));
    }
  }

  /** ln(tilted / true probability) of the outputs of some bits. */
  logRatio({ loss, zeros, ones }: LossSum): number {
    return this.#strength * loss - zeros * this.#logNormalizers[0] - ones * this.#logNormalizers[1];
  }

  apply(bits: ArrayLike<number>, { sentWord, received, random }: BiasedFrame): void {
    const rate = Math.max(this.#redrawRates[0], this.#redrawRates[1]);
    if (rate === 0) return;
    const gapPerLog = 1 / Math.log1p(-rate);
    for (let index = -1; ;) {
      index += 1 + Math.floor(Math.log(random.uniform()) * gapPerLog);
      if (index >= bits.length) return;
      const sent = getBit(sentWord, bits[index]);
      if (random.uniform() * rate >= this.#redrawRates[sent]) continue;
      const output = this.#residuals[sent].draw(random);
      received.overwrite(bits[index], this.#outputs.drawLlr(output, sent, random));
    }
  }
}
