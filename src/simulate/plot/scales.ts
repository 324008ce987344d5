/** The ranges and ticks of the two axes. */

import type { Axis } from '../curve.ts';
import { arrowLength, FRAME } from './marks.ts';
import type { PlacedMeasurement, Sample } from './series.ts';

type Range = readonly [low: number, high: number];

export interface Scale {
  readonly type: Axis['scale'];
  readonly domain: Range;
  /** The values, or about how many the library should choose. */
  readonly ticks: number[] | number;
}

/** The share of the x range left free at each side. */
const SIDE_ROOM = 0.04;
const MAX_LABELLED_DECADES = 14;
const LINEAR_TICK_COUNT = 8;
/** On a log axis as short as this, the library's evenly spaced ticks serve. */
const NEARLY_LINEAR_DECADES = 0.2;
/** The densest ticks whose labels do not touch. */
const TICK_MANTISSAS = [
  { maxDecades: 0.6, mantissas: [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9] },
  { maxDecades: 1.5, mantissas: [1, 1.5, 2, 3, 5, 7] },
  { maxDecades: 3, mantissas: [1, 2, 5] },
];

function extent(values: readonly number[]): Range {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Each of `mantissas` times each power of ten, within the range. */
export function logTicks([low, high]: Range, mantissas: readonly number[]): number[] {
  const ticks: number[] = [];
  for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.ceil(Math.log10(high)); exponent++) {
    // Parsing gives the nearest double, which a power need not.
    ticks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

function decadeTicks(domain: Range): number[] {
  const decades = logTicks(domain, [1]);
  const stride = Math.ceil(decades.length / MAX_LABELLED_DECADES);
  return decades.filter((tick) => Math.round(Math.log10(tick)) % stride === 0);
}

/** Whole decades around everything simulated. Baselines have no say in it. */
export function rateScale(measured: readonly PlacedMeasurement[]): Scale {
  const [least, most] = extent(measured.flatMap(({ rate, interval }) => interval ?? [rate]).map(Math.log10));
  const top = Math.min(0, Math.ceil(most));
  // For each bound, the highest bottom edge that leaves its arrow inside the frame.
  const arrowEdges = measured
    .filter(({ isBound }) => isBound)
    .map(({ rate, coveredBy }) => {
      const arrowShare = Math.min(0.5, arrowLength(coveredBy) / FRAME.height);
      return top - (top - Math.log10(rate)) / (1 - arrowShare);
    });
  const bottom = Math.min(top - 1, Math.floor(extent([least, ...arrowEdges])[0]));
  const domain: Range = [Number(`1e${bottom}`), Number(`1e${top}`)];
  return { type: 'log', domain, ticks: decadeTicks(domain) };
}

function padded([low, high]: Range, roomIfSingle: number): Range {
  const room = (high - low) * SIDE_ROOM || roomIfSingle;
  return [low - room, high + room];
}

export function channelScale(type: Axis['scale'], ats: readonly number[]): Scale {
  const [least, most] = extent(ats);
  if (type === 'linear') {
    return { type, domain: padded([least, most], Math.abs(least) / 5 || 1), ticks: LINEAR_TICK_COUNT };
  }
  const [low, high] = padded([Math.log10(least), Math.log10(most)], 0.2);
  const domain: Range = [10 ** low, 10 ** high];
  const decades = high - low;
  if (decades < NEARLY_LINEAR_DECADES) return { type, domain, ticks: LINEAR_TICK_COUNT };
  const mantissas = TICK_MANTISSAS.find(({ maxDecades }) => decades < maxDecades)?.mantissas;
  return { type, domain, ticks: mantissas ? logTicks(domain, mantissas) : decadeTicks(domain) };
}

/** The part of a line that lies within the range of rates, cut where it crosses an edge on the page. */
export function clipToRates(line: readonly Sample[], [low, high]: Range, type: Axis['scale']): Sample[] {
  const drawable = line.filter(({ at, rate }) => rate > 0 && (type === 'linear' || at > 0));
  return drawable.flatMap((sample, index) => {
    const inside = sample.rate >= low && sample.rate <= high ? [sample] : [];
    if (index === 0) return inside;
    const previous = drawable[index - 1];
    const crossings = (previous.rate < sample.rate ? [low, high] : [high, low]).flatMap((rate) => {
      const share =
        (Math.log(rate) - Math.log(previous.rate)) / (Math.log(sample.rate) - Math.log(previous.rate));
      if (!(share > 0 && share < 1)) return [];
      const at =
        type === 'log'
          ? previous.at * (sample.at / previous.at) ** share
          : previous.at + (sample.at - previous.at) * share;
      return [{ at, rate }];
    });
    return [...crossings, ...inside];
  });
}
