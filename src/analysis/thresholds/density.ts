import { normalCdf, normalDensity } from '../../algebra/normal.ts';
import { outputLlrs } from '../../channel/discrete.ts';
import type { ChannelModel, DiscreteChannel } from '../../channel/model.ts';

/** Room for the sum of two of the widest densities in use, which reach 640. */
const sums = new Float64Array(4096);

/**
 * Puts the chances of the `count` lowest sums into `sums`. Nearly all time goes here. Taking four weights in a
 * pass quarters the loads and stores.
 */
function convolve(sparse: Density, other: Density, count: number): void {
  const { mass: weights, first: firstWeight, last: lastWeight } = sparse;
  const { mass: values, first: firstValue } = other;
  const width = other.last - firstValue + 1;
  const out = sums;
  for (let i = 0; i < count; i++) out[i] = 0;
  for (let i = firstWeight; i <= lastWeight && i - firstWeight < count; i += 4) {
    const weight0 = weights[i];
    const weight1 = i + 1 <= lastWeight ? weights[i + 1] : 0;
    const weight2 = i + 2 <= lastWeight ? weights[i + 2] : 0;
    const weight3 = i + 3 <= lastWeight ? weights[i + 3] : 0;
    if (weight0 + weight1 + weight2 + weight3 === 0) continue;
    let at = i - firstWeight;
    let back1 = 0;
    let back2 = 0;
    let back3 = 0;
    for (let j = firstValue, end = j + Math.min(width, count - at); j < end; j++, at++) {
      const value = values[j];
      out[at] += weight0 * value + weight1 * back1 + (weight2 * back2 + weight3 * back3);
      back3 = back2;
      back2 = back1;
      back1 = value;
    }
    out[at] += weight1 * back1 + weight2 * back2 + weight3 * back3;
    out[at + 1] += weight2 * back1 + weight3 * back2;
    out[at + 2] += weight3 * back1;
  }
}

/** The distribution of a whole-number message from -`limit` to `limit`, given that the bit is 0. */
export class Density {
  readonly limit: number;
  /** The probability of v is at `limit + v`. Only the entries from `first` to `last` mean anything. */
  readonly mass: Float64Array;
  first: number;
  last: number;

  constructor(limit: number, certainValue = 0) {
    this.limit = limit;
    this.mass = new Float64Array(2 * limit + 1);
    this.first = this.last = limit + certainValue;
    this.mass[this.first] = 1;
  }

  /** Takes `mass` from `first` to `last`, with tails lighter than `negligible` folded in: work follows the width. */
  trim(first: number, last: number, negligible: number): this {
    const { mass } = this;
    for (; first < last && mass[first] < negligible; first++) mass[first + 1] += mass[first];
    for (; last > first && mass[last] < negligible; last--) mass[last - 1] += mass[last];
    this.first = first;
    this.last = last;
    return this;
  }

  /** Becomes the sum of two other messages, saturated at -`limit` and `ceiling`. Gaps in `sparse` cost little. */
  setToSum(sparse: Density, other: Density, ceiling: number, negligible: number): this {
    const { mass, limit } = this;
    const lowest = sparse.first + other.first - limit;
    const last = Math.max(0, Math.min(sparse.last + other.last - limit, limit + ceiling));
    const first = Math.min(last, Math.max(0, lowest));
    const count = last - lowest;
    convolve(sparse, other, count);
    // The top takes what is left, which also keeps rounding errors in the total from compounding.
    let rest = 1;
    let carried = 0;
    for (let i = 0; i < count; i++) {
      carried += sums[i];
      if (lowest + i < 0) continue;
      mass[lowest + i] = carried;
      rest -= carried;
      carried = 0;
    }
    mass[last] = rest;
    return this.trim(first, last, negligible);
  }

  /** The chance that this message and another sum to a wrong decision. A tie is wrong for half of all bits. */
  errorRateWith(other: Density): number {
    let errorRate = 0;
    let below = 0;
    let next = this.first;
    for (let j = other.last; j >= other.first; j--) {
      const tie = 2 * this.limit - j;
      for (; next < tie && next <= this.last; next++) below += this.mass[next];
      errorRate += other.mass[j] * (below + (next === tie && tie <= this.last ? this.mass[tie] / 2 : 0));
    }
    return errorRate;
  }
}

function outputsOf(model: Exclude<ChannelModel, { kind: 'awgn' }>): { llr: number; chance: number }[] {
  const flips = model.kind === 'bsc' ? [1 - model.errorRate, model.errorRate] : [];
  const discrete: DiscreteChannel =
    model.kind === 'bsc' ? { kind: 'discrete', given0: flips, given1: flips.toReversed() } : model;
  return outputLlrs(discrete).map((llr, output) => ({ llr, chance: discrete.given0[output] }));
}

/** Of the LLRs that are not 0; or 1 if all are. */
export function meanLlrMagnitude(model: ChannelModel): number {
  if (model.kind === 'awgn') {
    const ratio = 1 / model.deviation;
    return 2 * ratio * (2 * normalDensity(ratio) + ratio * (1 - 2 * normalCdf(-ratio)));
  }
  const known = outputsOf(model).filter(({ llr }) => llr !== 0);
  const total = known.reduce((sum, { chance }) => sum + chance, 0);
  return total > 0 ? known.reduce((sum, { llr, chance }) => sum + chance * Math.abs(llr), 0) / total : 1;
}

/** The LLRs of a symmetric channel, multiplied by `gain` and rounded. */
export function channelDensity(
  model: ChannelModel,
  gain: number,
  limit: number,
  negligible: number,
): Density {
  const density = new Density(limit);
  const mass = density.mass.fill(0);
  if (model.kind === 'awgn') {
    const spread = (2 * gain) / model.deviation;
    let below = 0;
    for (let value = -limit; value <= limit; value++) {
      const upTo = value === limit ? 1 : normalCdf((value + 0.5) / spread - 1 / model.deviation);
      mass[limit + value] = upTo - below;
      below = upTo;
    }
  } else {
    for (const { llr, chance } of outputsOf(model))
      mass[limit + Math.sign(llr) * Math.min(limit, Math.round(Math.abs(llr) * gain))] += chance;
  }
  return density.trim(0, 2 * limit, negligible);
}
