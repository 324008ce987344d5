import { normalCdf, normalQuantile } from '../algebra/normal.ts';
import type { ChannelModel, DiscreteChannel } from './model.ts';

/** An error probability of 1e-26, which stands in for certainty. */
const MAX_LLR = 60;
/** Keeps a channel at an error rate of one half from erasing its bits. */
const MIN_SYMMETRIC_LLR = 1e-6;

/** ln(given0 / given1), clipped to ±`limit`. An output that never occurs gives 0. */
export function boundedLlr(given0: number, given1: number, limit: number): number {
  return given0 === given1 ? 0 : Math.min(Math.max(Math.log(given0 / given1), -limit), limit);
}

export function outputLlrs({ given0, given1 }: DiscreteChannel): number[] {
  // Rounding must not give a sign to an output that says nothing.
  return given0.map((zero, output) =>
    Math.abs(zero - given1[output]) <= 1e-12 * zero ? 0 : boundedLlr(zero, given1[output], MAX_LLR),
  );
}

export function symmetricLlr(errorRate: number): number {
  return Math.max(boundedLlr(1 - errorRate, errorRate, MAX_LLR), MIN_SYMMETRIC_LLR);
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
