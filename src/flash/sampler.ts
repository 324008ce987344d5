/**
 * Draws voltages by inverting each state's distribution function, from one random word per cell.
 *
 * The word picks a side of the median and the share of cells that lie further out. Quantiles are tabulated like
 * floating-point numbers, in equal slices of each halving (octave) of that share, so a tail is as accurate as
 * the centre: interpolation misplaces 1e-5 of a Gaussian's, and some 1e-4 at the corners of a histogram's.
 * Shares past the table are computed exactly.
 */

import { describeValue } from '../algebra/checks.ts';
import type { Random } from '../algebra/random.ts';
import type { VoltageDistribution } from './distribution.ts';

const OCTAVES = 12;
const SLICE_BITS = 7;
const SLICES = 1 << SLICE_BITS;
const POINTS_PER_SIDE = OCTAVES * SLICES + 1;
const SMALLEST_TABULATED_SHARE = 2 ** -(OCTAVES + 1);
/** The bits of a 31-bit rank that remain after its leading one and its slice number. */
const FRACTION_BITS = 30 - SLICE_BITS;
const FRACTION_MASK = (1 << FRACTION_BITS) - 1;
const FRACTION_UNIT = 2 ** -FRACTION_BITS;

export function checkRandom(random: Random): void {
  if (typeof random?.uint32 !== 'function')
    throw new TypeError(`random must be a Random, got ${describeValue(random)}`);
}

/** By state, then lower and upper side, then from the smallest tabulated share up to the median. */
function tabulateQuantiles(states: readonly VoltageDistribution[]): Float32Array {
  const table = new Float32Array(2 * states.length * POINTS_PER_SIDE);
  for (let point = 0; point < POINTS_PER_SIDE; point++) {
    const share = SMALLEST_TABULATED_SHARE * 2 ** (point >>> SLICE_BITS) * (1 + (point % SLICES) / SLICES);
    for (const [state, distribution] of states.entries()) {
      table[2 * state * POINTS_PER_SIDE + point] = distribution.lowerQuantile(share);
      table[(2 * state + 1) * POINTS_PER_SIDE + point] = distribution.upperQuantile(share);
    }
  }
  return table;
}

function drawFarTail(distribution: VoltageDistribution, side: number, random: Random): number {
  const share = SMALLEST_TABULATED_SHARE * random.uniform();
  return side === 0 ? distribution.lowerQuantile(share) : distribution.upperQuantile(share);
}

function drawVoltages(
  states: readonly VoltageDistribution[],
  quantiles: Float32Array,
  cellStates: Uint8Array,
  random: Random,
  voltages: Float32Array,
): void {
  for (let cell = 0; cell < cellStates.length; cell++) {
    const word = random.uint32();
    const side = word & 1;
    const rank = word >>> 1;
    const halvings = Math.clz32(rank) - 1;
    if (halvings >= OCTAVES) {
      voltages[cell] = drawFarTail(states[cellStates[cell]], side, random);
      continue;
    }
    const mantissa = rank << halvings;
    const slice = (mantissa >>> FRACTION_BITS) - SLICES;
    const point = (2 * cellStates[cell] + side) * POINTS_PER_SIDE + (OCTAVES - 1 - halvings) * SLICES + slice;
    const outer = quantiles[point];
    voltages[cell] = outer + (quantiles[point + 1] - outer) * (mantissa & FRACTION_MASK) * FRACTION_UNIT;
  }
}

/** Draws a voltage for each of `cellStates`. The table is built on first use, since error rates do not need it. */
export function createQuantileSampler(states: readonly VoltageDistribution[]) {
  let quantiles: Float32Array | undefined;
  return (cellStates: Uint8Array, random: Random, voltages: Float32Array): void => {
    quantiles ??= tabulateQuantiles(states);
    drawVoltages(states, quantiles, cellStates, random, voltages);
  };
}
