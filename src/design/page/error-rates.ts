/** The RBERs at which to measure a code's waterfall and floor, placed by its decoding threshold. */
import { decodingThreshold } from '../../analysis/thresholds/threshold.ts';
import type { Code } from '../../code/code.ts';

/** How far below the threshold, in standard deviations of a frame's error rate. */
const WATERFALL_DEVIATIONS = [1, 2, 3];
const FLOOR_DEVIATIONS = 8;

/** Of the codec's min-sum at its limit of iterations, on two equal Gaussians. */
export function minSumThreshold(code: Code, reads: number): number | null {
  // A degree distribution allows only the flooding schedule, which needs twice the iterations of the layered one.
  const decoder = { decoder: 'min-sum', iterations: 60, profile: true } as const;
  return decodingThreshold(code, { channel: 'two-gaussian', reads, ...decoder }).threshold;
}

/** A short code's deviations are so wide that they would reach below zero. */
function below(threshold: number, deviations: number, { sentBits }: Code): number {
  return threshold * Math.max(1 - deviations / Math.sqrt(threshold * sentBits), 3 / (3 + deviations));
}

export function waterfallErrorRates(code: Code, threshold: number): number[] {
  return WATERFALL_DEVIATIONS.map((deviations) => Number(below(threshold, deviations, code).toPrecision(3)));
}

/** Of a hard read. */
export function floorErrorRate(code: Code): number | null {
  const threshold = minSumThreshold(code, 1);
  return threshold === null ? null : Number(below(threshold, FLOOR_DEVIATIONS, code).toPrecision(2));
}
