/** Read reference voltages (levels), and the RBER of a hard read. All states are taken as equally likely. */

import { bisect } from '../algebra/bisect.ts';
import { checkList, describeValue } from '../algebra/checks.ts';
import { normalCdf } from '../algebra/normal.ts';
import { READ_SPACINGS } from '../channel/read-spacings.ts';
import { medianOf, shareBetween, type VoltageDistribution } from './distribution.ts';
import type { GrayMap } from './gray-map.ts';

/** For each pair of neighbouring states, the read level of least RBER: where their densities cross. */
export function leastErrorLevels(states: readonly VoltageDistribution[]): number[] {
  return states.slice(1).map((upper, index) => {
    const lower = states[index];
    const low = medianOf(lower);
    const high = medianOf(upper);
    // The two searches differ only across a gap that holds no cells, whose middle is then taken.
    const gapStart = bisect(low, high, (voltage) => lower.density(voltage) > upper.density(voltage));
    const gapEnd = bisect(low, high, (voltage) => lower.density(voltage) >= upper.density(voltage));
    return (gapStart + gapEnd) / 2;
  });
}

export function checkLevelValues(levels: readonly number[], grayMap: GrayMap): void {
  const count = grayMap.stateCount - 1;
  checkList('levels', levels);
  if (levels.length !== count) throw new RangeError(`levels must have length ${count}, got ${levels.length}`);
  for (const level of levels) {
    if (!Number.isFinite(level))
      throw new RangeError(`levels must be finite numbers, got ${describeValue(level)}`);
  }
}

export function checkLevels(levels: readonly number[], grayMap: GrayMap): void {
  checkLevelValues(levels, grayMap);
  const at = levels.findIndex((level, index) => index > 0 && level < levels[index - 1]);
  if (at > 0) throw new RangeError(`levels must ascend, got ${levels[at - 1]} before ${levels[at]}`);
}

/** One page of a cell: the voltages of its states, and the bit that each holds. */
export interface PageModel {
  readonly states: readonly VoltageDistribution[];
  readonly grayMap: GrayMap;
  readonly page: number;
}

/** The probability that a cell is in a bin and holds a 0, and that it is and holds a 1. */
export type Bin = [zero: number, one: number];

/** The voltages that a hard read of `page` compares with, out of the levels of all pages. */
export function hardThresholds(
  { grayMap, page }: Omit<PageModel, 'states'>,
  levels: readonly number[],
): number[] {
  return grayMap.toggleLevels[page].map((level) => levels[level - 1]);
}

/**
 * The deviation of the Gaussians that overlap as two neighbouring states do. It is taken from their facing
 * flanks, as a state need not be Gaussian, and is their harmonic mean, as the steeper flank sets the LLR's slope.
 */
function overlapDeviation(lower: VoltageDistribution, upper: VoltageDistribution): number {
  const inner = normalCdf(-1.5);
  const outer = normalCdf(-2.5);
  const lowerFlank = lower.upperQuantile(outer) - lower.upperQuantile(inner);
  const upperFlank = upper.lowerQuantile(inner) - upper.lowerQuantile(outer);
  return 2 / (1 / lowerFlank + 1 / upperFlank);
}

/** `reads` evenly spaced voltages centred on each of the page's levels, all in ascending order. */
export function softThresholds(
  { states, grayMap, page }: PageModel,
  levels: readonly number[],
  reads: number,
): number[] {
  const thresholds = grayMap.toggleLevels[page].flatMap((level) => {
    const spacing = READ_SPACINGS[reads - 1] * overlapDeviation(states[level - 1], states[level]);
    return Array.from({ length: reads }, (_, read) => levels[level - 1] + spacing * (read - (reads - 1) / 2));
  });
  // The reads of two levels interleave when the states are very wide.
  return thresholds.sort((a, b) => a - b);
}

/** For the voltages from `low` to `high`. */
export function binProbability({ states, grayMap, page }: PageModel, low: number, high: number): Bin {
  const byBit: Bin = [0, 0];
  for (const [state, distribution] of states.entries()) {
    byBit[grayMap.bit(state, page)] += shareBetween(distribution, low, high) / states.length;
  }
  return byBit;
}

/** `binProbability` for each bin between ascending `thresholds`, from the lowest. */
export function binProbabilities(model: PageModel, thresholds: readonly number[]): Bin[] {
  const edges = [Number.NEGATIVE_INFINITY, ...thresholds, Number.POSITIVE_INFINITY];
  return edges.slice(1).map((high, bin) => binProbability(model, edges[bin], high));
}

/** The RBER of a hard read of `page` at `levels`. */
export function pageErrorRate(model: PageModel, levels: readonly number[]): number {
  const bins = binProbabilities(model, hardThresholds(model, levels));
  // The lowest bin reads as 1, and the bit alternates from there.
  return bins.reduce((rate, [zero, one], bin) => rate + (bin % 2 === 0 ? zero : one), 0);
}
