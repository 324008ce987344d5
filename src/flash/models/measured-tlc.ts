/**
 * Gaussian TLC states from Cai et al., Proc. IEEE 105(9), 2017 (arXiv:1706.08642), Tables 4 and 5.
 * Voltages are normalized: 0 is ground and 512 the nominal top.
 */

import { type Condition, HOURS_PER_UNIT } from '../condition.ts';
import { gaussianDistribution } from '../distribution.ts';
import { createQuantileSampler } from '../sampler.ts';
import type { CellVoltages } from './voltage-model.ts';

type Moment = 'means' | 'deviations';
type Row = Readonly<Record<Moment, readonly number[]>>;

export const MEASURED_WEAR_CYCLES = 2000;

const AGES_HOURS = [
  HOURS_PER_UNIT.d,
  HOURS_PER_UNIT.w,
  HOURS_PER_UNIT.mo,
  3 * HOURS_PER_UNIT.mo,
  HOURS_PER_UNIT.y,
];

/** One row for each of `AGES_HOURS`, all at `MEASURED_WEAR_CYCLES`. */
const AGE_ROWS: readonly Row[] = [
  {
    means: [-92.7, 66.6, 128.1, 191.9, 254.9, 318.3, 384.3, 448.1],
    deviations: [48.2, 9.7, 9.7, 9.4, 9.3, 9.1, 9.5, 9.1],
  },
  {
    means: [-86.7, 67.5, 128.1, 191.4, 253.8, 316.5, 381.8, 444.9],
    deviations: [46.4, 10.7, 10.8, 10.5, 10.6, 10.3, 10.6, 10.6],
  },
  {
    means: [-84.4, 68.6, 128.7, 191.6, 253.5, 315.8, 380.9, 443.6],
    deviations: [46.8, 11.3, 11.2, 11.0, 10.9, 10.8, 11.2, 11.1],
  },
  {
    means: [-75.6, 72.8, 131.6, 193.3, 254.3, 315.7, 380.2, 442.2],
    deviations: [45.9, 12.0, 11.8, 11.5, 11.4, 11.4, 11.7, 11.7],
  },
  {
    means: [-69.4, 76.6, 134.2, 195.2, 255.3, 316.0, 379.6, 440.8],
    deviations: [45.9, 12.8, 12.4, 12.0, 12.0, 11.9, 12.3, 12.4],
  },
];

const LAST_WEAR_CYCLES = 3000;
const WEARS_CYCLES = [0, MEASURED_WEAR_CYCLES, LAST_WEAR_CYCLES];

/**
 * One row for each of `WEARS_CYCLES`, all at one day. The deviations of the first and last are recalled, not
 * checked against the paper, so no setting that uses them counts as measured.
 */
const WEAR_ROWS: readonly Row[] = [
  {
    means: [-110.0, 65.9, 127.4, 191.6, 254.9, 318.4, 384.8, 448.3],
    deviations: [45.9, 9.0, 9.4, 8.9, 8.8, 8.9, 9.3, 8.5],
  },
  AGE_ROWS[0],
  {
    means: [-84.1, 68.3, 128.2, 193.1, 255.7, 319.2, 385.4, 449.1],
    deviations: [49.3, 10.2, 10.2, 9.6, 9.7, 9.5, 9.8, 9.4],
  },
];

/** Piecewise linear. Outside the points it follows the line through the first and last, the least noisy trend. */
function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  if (xs.includes(x)) return ys[xs.indexOf(x)];
  const next = xs.findIndex((point) => point > x);
  const [from, to] = next > 0 ? [next - 1, next] : [0, xs.length - 1];
  return ys[from] + ((ys[to] - ys[from]) * (x - xs[from])) / (xs[to] - xs[from]);
}

/** Means drift with the logarithm of wear past the table: on a straight line, the erased state would overtake P1. */
function wearForMeans(wearCycles: number): number {
  return wearCycles <= LAST_WEAR_CYCLES
    ? wearCycles
    : LAST_WEAR_CYCLES * (1 + Math.log(wearCycles / LAST_WEAR_CYCLES));
}

/** The table varies age and wear one at a time, so their effects are added. */
function momentAt(moment: Moment, state: number, wearCycles: number, ageHours: number): number {
  const column = (rows: readonly Row[]) => rows.map((row) => row[moment][state]);
  const aged = interpolate(AGES_HOURS.map(Math.log1p), column(AGE_ROWS), Math.log1p(ageHours));
  const worn = interpolate(WEARS_CYCLES, column(WEAR_ROWS), wearCycles);
  return aged + (worn - AGE_ROWS[0][moment][state]);
}

function describeBasis({ wearCycles, ageHours }: Condition): Pick<CellVoltages, 'basis' | 'note'> {
  const outside: string[] = [];
  if (wearCycles !== MEASURED_WEAR_CYCLES) outside.push(`a wear of ${wearCycles} cycles`);
  if (ageHours < HOURS_PER_UNIT.d) outside.push('an age under 1 day');
  if (ageHours > HOURS_PER_UNIT.y) outside.push('an age over 1 year');
  if (outside.length > 0) {
    const subject = `${outside.join(' and ')} ${outside.length > 1 ? 'are' : 'is'}`;
    const range = `${MEASURED_WEAR_CYCLES} cycles, 1 day to 1 year`;
    return {
      basis: 'extrapolated',
      note: `TLC voltages are extrapolated: ${subject} outside the measured range (${range}).`,
    };
  }
  if (AGES_HOURS.includes(ageHours)) {
    return {
      basis: 'measured',
      note: 'TLC voltages are Gaussian fits to chips measured at this wear and age (Cai et al. 2017).',
    };
  }
  return {
    basis: 'interpolated',
    note: 'TLC voltages are interpolated between ages measured at this wear (Cai et al. 2017).',
  };
}

export function measuredTlc(condition: Condition): CellVoltages {
  const { wearCycles, ageHours } = condition;
  const states = AGE_ROWS[0].means.map((_, state) =>
    gaussianDistribution(
      momentAt('means', state, wearForMeans(wearCycles), ageHours),
      momentAt('deviations', state, wearCycles, ageHours),
    ),
  );
  return { states, sample: createQuantileSampler(states), ...describeBasis(condition) };
}
