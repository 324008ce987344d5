/** What a channel allows before any code is chosen. All inputs are taken as equally likely. */

import { normalCdf, normalDensity } from '../algebra/normal.ts';
import { meanOf, sumOf } from '../algebra/sum.ts';
import { pageChannels } from './cells.ts';
import type { CellChannel, ChannelModel, Link } from './model.ts';

/** Only these have a formula for their capacity and their raw error rate. */
export type Memoryless = ChannelModel | CellChannel;

export function isMemoryless(model: Link): model is Memoryless {
  return model.kind !== 'opaque';
}

/** The trapezoidal rule converges geometrically on a Gaussian: this grid reaches double precision. */
const NOISE_RANGE_DEVIATIONS = 9;
const NOISE_STEP_DEVIATIONS = 1 / 64;

function gaussianCapacity(deviation: number): number {
  if (deviation === 0) return 1;
  let lostNats = 0;
  for (let z = -NOISE_RANGE_DEVIATIONS; z <= NOISE_RANGE_DEVIATIONS; z += NOISE_STEP_DEVIATIONS) {
    const llr = (2 / deviation) * (1 / deviation + z);
    lostNats += normalDensity(z) * Math.log1p(Math.exp(-llr)) * NOISE_STEP_DEVIATIONS;
  }
  return 1 - lostNats / Math.LN2;
}

/** Bits for each use, from the outputs' probabilities given each input. */
function discreteCapacity(...given: (readonly number[])[]): number {
  return sumOf(
    given[0].map((_, output) => {
      const chances = given.map((outputs) => outputs[output]);
      const mean = meanOf(chances);
      return meanOf(chances.map((own) => (own > 0 ? own * Math.log2(own / mean) : 0)));
    }),
  );
}

function mutualInformation(model: Memoryless): number {
  switch (model.kind) {
    case 'bsc':
      return discreteCapacity([1 - model.errorRate, model.errorRate], [model.errorRate, 1 - model.errorRate]);
    case 'awgn':
      return gaussianCapacity(model.deviation);
    case 'discrete':
      return discreteCapacity(model.given0, model.given1);
    case 'cells':
      return discreteCapacity(...model.given) / model.pageCount;
  }
}

/** Bits of information for each bit sent. */
export function capacity(model: Memoryless): number {
  // Rounding can leave a sum just outside the range.
  return Math.min(1, Math.max(0, mutualInformation(model)));
}

/** The RBER of hard decisions by the sign of the LLR. A tie, such as an erasure, counts as half. */
export function rawErrorRate(model: Memoryless): number {
  switch (model.kind) {
    case 'bsc':
      return model.errorRate;
    case 'awgn':
      return normalCdf(-1 / model.deviation);
    case 'discrete':
      return model.given0.reduce((rate, zero, output) => rate + Math.min(zero, model.given1[output]) / 2, 0);
    case 'cells':
      return meanOf(pageChannels(model).map(rawErrorRate));
  }
}

export function isNoiseless(model: Link): boolean {
  return isMemoryless(model) && rawErrorRate(model) === 0;
}
