/** The ranges and ticks of the two axes. */

import { decadeTicks, logTicks, type Range } from '../../render/log-axis.ts';
import { arrowLength } from '../../render/symbols.ts';
import type { Axis } from '../curve.ts';
import { FRAME } from './marks.ts';
import type { PlacedMeasurement } from './series.ts';

export interface Scale {
  readonly type: Axis['scale'];
  readonly domain: Range;
  /** The values, or about how many the library should choose. */
  readonly ticks: number[] | number;
}

/** The share of the x range left free at each side. */
const SIDE_ROOM = 0.04;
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
