import { boundedLlr } from '../channel/discrete.ts';
import { binEquivocation } from './most-information.ts';
import { binProbabilities, type PageModel } from './read-levels.ts';

/** The read reference voltages of a soft read of one page, and the LLR of each bin between them. */
export interface LlrTable {
  /** Ascending voltages. A cell is in bin i when it is at or above exactly i of them. */
  readonly thresholds: readonly number[];
  /** ln(P(bin | 0) / P(bin | 1)) for each bin, within ±20. */
  readonly llrs: readonly number[];
  /** `llrs` times one factor, rounded to whole numbers within ±127: what a soft read returns. */
  readonly quantized: readonly number[];
  /** The mutual information between a cell's bit and its bin: no code of a higher rate can work. */
  readonly informationBits: number;
}

/** An error probability of 2e-9. More certainty helps no decoder, and would scale the unreliable bins down to 0. */
export const MAX_LLR = 20;
/** Over all cells. It leaves an int8 decoder both resolution and headroom. */
const TARGET_MEAN_MAGNITUDE = 10;
const MAX_QUANTIZED = 127;

/** Scales and rounds, so that cells spread over the bins by `shares` get `targetMagnitude` on average. */
export function quantizeLlrs(
  llrs: readonly number[],
  shares: readonly number[],
  targetMagnitude: number,
): number[] {
  const meanMagnitude = shares.reduce((sum, share, bin) => sum + share * Math.abs(llrs[bin]), 0);
  const scale = Math.min(targetMagnitude / meanMagnitude, MAX_QUANTIZED / Math.max(...llrs.map(Math.abs)));
  // Halves round away from zero, so that neither bit is favoured.
  return llrs.map((llr) => (Math.sign(llr) * Math.round(scale * Math.abs(llr))) | 0);
}

export function createLlrTable(model: PageModel, thresholds: readonly number[]): LlrTable {
  const bins = binProbabilities(model, thresholds);
  const llrs = bins.map(([zero, one]) => boundedLlr(zero, one, MAX_LLR));
  const shares = bins.map(([zero, one]) => zero + one);
  const quantized = quantizeLlrs(llrs, shares, TARGET_MEAN_MAGNITUDE);
  return Object.freeze({
    thresholds: Object.freeze([...thresholds]),
    llrs: Object.freeze(llrs),
    quantized: Object.freeze(quantized),
    informationBits: bins.reduce((bits, bin) => bits - binEquivocation(bin), 1),
  });
}
