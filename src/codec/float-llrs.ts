/** LLRs in floating point, scaled and rounded to the core's int8. */
import { checkArray } from '../algebra/checks.ts';
import type { Code } from '../code/code.ts';
import { type MinSumSettings, UNIT_GAIN } from '../wasm/core-spec.ts';
import type { Llrs } from './types.ts';

const MAX_LLR = 127;
const SAMPLED_LLRS = 256;
/** Magnitudes this far above the lower quartile stand for known bits, and would drag the mean up. */
const OUTLIER_RATIO = 64;

/** Returns whether they are floats. */
export function checkLlrs(llrs: Llrs, length?: number): boolean {
  const tag = llrs?.[Symbol.toStringTag];
  const type = tag === 'Float32Array' ? Float32Array : tag === 'Float64Array' ? Float64Array : Int8Array;
  checkArray('llrs', llrs, type, length);
  return type !== Int8Array;
}

/** Of the bits that are sent, and neither unknown nor known. NaN if there are none. */
function meanMagnitude(llrs: Llrs, { n, punctured }: Code): number {
  const sample: number[] = [];
  // An odd stride meets every bit of a byte or a modulation symbol. A sparse frame is read whole.
  for (const stride of [Math.floor(n / SAMPLED_LLRS) | 1, 1]) {
    if (sample.length >= SAMPLED_LLRS / 4) break;
    sample.length = 0;
    for (let bit = 0, skipped = 0; bit < n; bit += stride) {
      while (skipped < punctured.length && punctured[skipped] < bit) skipped++;
      const magnitude = Math.abs(llrs[bit]);
      if (magnitude > 0 && magnitude < Number.POSITIVE_INFINITY && punctured[skipped] !== bit)
        sample.push(magnitude);
    }
  }
  const sorted = Float64Array.from(sample).sort();
  const usual = sorted.filter((magnitude) => magnitude <= OUTLIER_RATIO * sorted[sorted.length >> 2]);
  return usual.reduce((mean, magnitude) => mean + magnitude / usual.length, 0) || Number.NaN;
}

/** Rounds to nearest, but never to zero: as in the core, even the weakest LLR keeps its sign. */
export function quantizeFloats(
  llrs: Llrs,
  code: Code,
  { llrGain, llrLevel }: MinSumSettings,
  out: Int8Array,
): void {
  const gain = llrGain ? llrGain / UNIT_GAIN : llrLevel / meanMagnitude(llrs, code) || 1;
  for (let bit = 0; bit < llrs.length; bit++) {
    const llr = llrs[bit];
    const scaled = Math.abs(llr) * gain + 0.5;
    const magnitude = scaled < MAX_LLR ? scaled | 0 : MAX_LLR;
    // Signs are random, so they are used as numbers and not branched on.
    out[bit] = (+(llr > 0) - +(llr < 0)) * (magnitude + +(magnitude === 0));
  }
}
