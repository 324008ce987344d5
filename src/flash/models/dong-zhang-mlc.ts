/**
 * The Dong/Zhang MLC model, in volts, with the parameters of Pan, Dong and Zhang, FAST 2011. A cell is erased or
 * programmed, gains telegraph noise and interference from its neighbours, and then loses charge.
 */

import { normalDensity } from '../../algebra/normal.ts';
import type { Condition } from '../condition.ts';
import { gaussianDistribution, shareBetween } from '../distribution.ts';
import { GAUSSIAN_REACH, VoltageGrid } from './voltage-grid.ts';
import type { CellVoltages } from './voltage-model.ts';

const FAST_2011 = {
  erasedMeanVolts: 1.4,
  erasedDeviationVolts: 0.35,
  /** Vp */
  verifyVolts: [2.85, 3.55, 4.25],
  /** ΔV */
  programStepVolts: 0.3,
  /** Kλ */
  telegraphScale: 4e-4,
  /** Ks */
  retentionScale: 0.333,
  /** Kd */
  retentionMeanScale: 4e-4,
  /** Km */
  retentionVarianceScale: 2e-6,
  verticalCoupling: 0.08,
  diagonalCoupling: 0.0048,
  /** A coupling is a bounded Gaussian. Its deviation and bound are shares of its mean. */
  couplingDeviation: 0.4,
  couplingBound: 0.1,
} as const;

const COUPLING_NODES = 16;
/** A Laplace distribution's share beyond this many scales is under 1e-16. */
const LAPLACE_REACH = 36;

function erasedVoltage(): VoltageGrid {
  const { erasedMeanVolts: mean, erasedDeviationVolts: deviation } = FAST_2011;
  const gaussian = gaussianDistribution(mean, deviation);
  const reach = GAUSSIAN_REACH * deviation;
  return VoltageGrid.from(mean - reach, mean + reach, (low, high) => shareBetween(gaussian, low, high));
}

function programmedVoltage(verifyVolts: number): VoltageGrid {
  const width = FAST_2011.programStepVolts;
  const top = verifyVolts + width;
  return VoltageGrid.from(
    verifyVolts,
    top,
    (low, high) => Math.max(Math.min(high, top) - Math.max(low, verifyVolts), 0) / width,
  );
}

function telegraphNoise(wearCycles: number): VoltageGrid {
  const scale = FAST_2011.telegraphScale * Math.sqrt(wearCycles);
  if (scale === 0) return VoltageGrid.zero();
  const beyond = (volts: number) => Math.exp(-Math.abs(volts) / scale) / 2;
  return VoltageGrid.from(-LAPLACE_REACH * scale, LAPLACE_REACH * scale, (low, high) =>
    low < 0 && high > 0 ? 1 - beyond(low) - beyond(high) : Math.abs(beyond(low) - beyond(high)),
  );
}

/** A neighbour's shift times a random coupling, by the midpoint rule over the coupling's range. */
function coupled(shift: VoltageGrid, meanCoupling: number): VoltageGrid {
  const offsets = Array.from(
    { length: COUPLING_NODES },
    (_, node) => FAST_2011.couplingBound * ((2 * node + 1) / COUPLING_NODES - 1),
  );
  return VoltageGrid.mixture(
    offsets.map((offset) => shift.times(meanCoupling * (1 + offset))),
    offsets.map((offset) => normalDensity(offset / FAST_2011.couplingDeviation)),
  );
}

/** From the three nearest cells of the next word line, which holds random data. Erased ones do not move. */
function interference(erased: VoltageGrid, programmed: readonly VoltageGrid[]): VoltageGrid {
  const negatedStart = erased.times(-1);
  const shifts = [VoltageGrid.zero(), ...programmed.map((end) => end.plus(negatedStart))];
  const shift = VoltageGrid.mixture(
    shifts,
    shifts.map(() => 1),
  );
  const diagonal = coupled(shift, FAST_2011.diagonalCoupling);
  return coupled(shift, FAST_2011.verticalCoupling).plus(diagonal).plus(diagonal);
}

function afterRetention(start: VoltageGrid, { wearCycles, ageHours }: Condition): VoltageGrid {
  const ageing = FAST_2011.retentionScale * Math.log1p(ageHours);
  const lossPerVolt = ageing * FAST_2011.retentionMeanScale * wearCycles ** 0.5;
  const variancePerVolt = ageing * FAST_2011.retentionVarianceScale * wearCycles ** 0.6;
  // A cell below the erased mean has no charge to lose.
  const chargeVolts = (volts: number) => Math.max(volts - FAST_2011.erasedMeanVolts, 0);
  return start.spread(
    (volts) => volts - lossPerVolt * chargeVolts(volts),
    (volts) => Math.sqrt(variancePerVolt * chargeVolts(volts)),
  );
}

/** The same at every wear and age. */
let neighbourShift: VoltageGrid | undefined;

export function dongZhangMlc(condition: Condition): CellVoltages {
  const erased = erasedVoltage();
  const programmed = FAST_2011.verifyVolts.map(programmedVoltage);
  neighbourShift ??= interference(erased, programmed);
  const noise = neighbourShift.plus(telegraphNoise(condition.wearCycles));
  const states = [erased, ...programmed].map((written) =>
    afterRetention(written.plus(noise), condition).toDistribution(),
  );
  return {
    states,
    basis: 'modelled',
    note: 'MLC voltages come from a model (Pan, Dong and Zhang, FAST 2011); no wear or age of it is measured.',
  };
}
