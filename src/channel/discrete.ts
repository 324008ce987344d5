import { normalCdf, normalQuantile } from '../algebra/normal.ts';
import type { ChannelModel, DiscreteChannel } from './model.ts';

/** An error probability of 1e-26, which stands in for certainty. */
const MAX_LLR = 60;
/** Keeps a channel at an error rate of one half from erasing its bits. */
const MIN_SYMMETRIC_LLR = 1e-6;

function boundedLlr(given0: number, given1: number): number {
  // Rounding must not give a sign to an output that says nothing.
  if (Math.abs(given0 - given1) <= 1e-12 * given0) return 0;
  return Math.min(Math.max(Math.log(given0 / given1), -MAX_LLR), MAX_LLR);
}

export function outputLlrs({ given0, given1 }: DiscreteChannel): number[] {
  return given0.map((probability, output) => boundedLlr(probability, given1[output]));
}

export function symmetricLlr(errorRate: number): number {
  return Math.max(boundedLlr(1 - errorRate, errorRate), MIN_SYMMETRIC_LLR);
}

export function erasureChannel(erasureRate: number): DiscreteChannel {
  return {
    kind: 'discrete',
    given0: [1 - erasureRate, erasureRate, 0],
    given1: [0, erasureRate, 1 - erasureRate],
  };
}

/** Two equal Gaussians that a read halfway between confuses at `errorRate`, read at even gaps, in deviations. */
export function twoGaussianChannel(errorRate: number, reads: number, gapDeviations: number): ChannelModel {
  if (reads === 1 || errorRate === 0) return { kind: 'bsc', errorRate };
  const mean = -normalQuantile(errorRate);
  const below = Array.from({ length: reads }, (_, read) =>
    normalCdf(gapDeviations * (read - (reads - 1) / 2) - mean),
  );
  const given0 = [...below, 1].map((cumulative, bin) => cumulative - (below[bin - 1] ?? 0));
  return { kind: 'discrete', given0, given1: given0.toReversed() };
}
