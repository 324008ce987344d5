/**
 * Gaussian states that shift and widen with wear, plus white noise: the form that Hareedy's thesis (UCLA) calls
 * the CHMM channel. It prints no laws or coefficients, so these laws, and that of retention, are ours.
 */

import { type Condition, HOURS_PER_UNIT } from '../condition.ts';
import { gaussianDistribution } from '../distribution.ts';
import { type CellVoltages, cellName } from './voltage-model.ts';

/** Lists hold one value per state, from the erased one up. */
export interface DriftingStates {
  /** Of new cells, just programmed. */
  readonly means: readonly number[];
  readonly deviations: readonly number[];
  /** The wear at which the shifts and shares below apply. */
  readonly referenceCycles: number;
  readonly wearShifts: readonly number[];
  readonly wearWideningShare: number;
  /** The share of its height above the erased state that a state loses in a year. */
  readonly yearLossShare: number;
  readonly yearWideningShare: number;
}

export interface GaussianWearModel extends DriftingStates {
  readonly kind: 'gaussian-wear';
  readonly noiseDeviation: number;
}

/** Each state's mean, and the factor by which all have widened. */
export function drift(model: DriftingStates, { wearCycles, ageHours }: Condition) {
  const wear = wearCycles / model.referenceCycles;
  const age = Math.log1p(ageHours) / Math.log1p(HOURS_PER_UNIT.y);
  // Shifts level off at twice their size, so a model can be checked once for states that would change places.
  const worn = model.means.map((mean, state) => mean + (model.wearShifts[state] * 2 * wear) / (1 + wear));
  const keptShare = (1 - model.yearLossShare) ** (age * Math.sqrt(wear));
  return {
    means: worn.map((mean) => worn[0] + keptShare * (mean - worn[0])),
    widening: (1 + model.wearWideningShare * wear) * (1 + model.yearWideningShare * age),
  };
}

export function gaussianWear(model: GaussianWearModel, condition: Condition): CellVoltages {
  const { means, widening } = drift(model, condition);
  return {
    states: means.map((mean, state) =>
      gaussianDistribution(mean, Math.hypot(widening * model.deviations[state], model.noiseDeviation)),
    ),
    basis: 'modelled',
    note: `${cellName(means.length)} voltages come from a Gaussian wear model; no wear or age of it is measured.`,
  };
}
