/** A memoryless channel as importance sampling sees it: its outputs, their LLRs and transition probabilities. */
import { normalCdf } from '../../algebra/normal.ts';
import type { Random } from '../../algebra/random.ts';
import { outputLlrs, symmetricLlr } from '../../channel/discrete.ts';
import type { ChannelModel } from '../../channel/model.ts';

const BINS_PER_DEVIATION = 16;
/** Beyond this many deviations from a signal, Gaussian noise has a probability of 1e-19. */
const REACH_DEVIATIONS = 9;

/** A channel's outputs as a finite list. A continuous one is cut into bins. */
export interface ChannelOutputs {
  /** P(output | 0) and P(output | 1). */
  readonly probabilities: readonly (readonly number[])[];
  /** Of each output, or of the middle of its bin. */
  readonly llrs: readonly number[];
  outputOf(llr: number): number;
  /** An LLR from the channel's own distribution, conditioned on an output's bin. */
  drawLlr(output: number, sent: number, random: Random): number;
}

function listed(probabilities: ChannelOutputs['probabilities'], llrs: readonly number[]): ChannelOutputs {
  const rounded = llrs.map(Math.fround);
  return {
    probabilities,
    llrs,
    outputOf: (llr) => rounded.indexOf(llr),
    drawLlr: (output) => llrs[output],
  };
}

function binned(deviation: number): ChannelOutputs {
  // Positions are in deviations, which puts the signals at plus and minus `signal`.
  const signal = 1 / deviation;
  const half = Math.ceil((signal + REACH_DEVIATIONS) * BINS_PER_DEVIATION);
  const position = (bin: number) => (bin - half) / BINS_PER_DEVIATION;
  const given0 = Array.from({ length: 2 * half }, (_, bin) => {
    const [low, high] = [position(bin) - signal, position(bin + 1) - signal];
    return low < 0 ? normalCdf(high) - normalCdf(low) : normalCdf(-low) - normalCdf(-high);
  });
  return {
    probabilities: [given0, given0.toReversed()],
    llrs: given0.map((_, bin) => 2 * signal * position(bin + 0.5)),
    outputOf: (llr) =>
      Math.min(Math.max(Math.floor((llr / (2 * signal)) * BINS_PER_DEVIATION) + half, 0), 2 * half - 1),
    drawLlr(bin, sent, random) {
      const mean = sent ? -signal : signal;
      const peak = Math.min(Math.max(mean, position(bin)), position(bin + 1));
      for (;;) {
        const value = position(bin + random.uniform());
        if (2 * Math.log(random.uniform()) < (peak - mean) ** 2 - (value - mean) ** 2)
          return 2 * signal * value;
      }
    },
  };
}

export function outputsOf(model: ChannelModel): ChannelOutputs {
  if (model.kind === 'awgn') return binned(model.deviation);
  if (model.kind === 'discrete') return listed([model.given0, model.given1], outputLlrs(model));
  const given0 = [1 - model.errorRate, model.errorRate];
  const llr = symmetricLlr(model.errorRate);
  return listed([given0, given0.toReversed()], [llr, -llr]);
}
