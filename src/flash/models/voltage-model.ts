import type { Condition } from '../condition.ts';
import type { VoltageDistribution } from '../distribution.ts';
import type { VoltageSampler } from '../sampler.ts';

/** How far a setting rests on measurements of real chips. */
export type Basis = 'measured' | 'interpolated' | 'extrapolated' | 'modelled';

/** The threshold voltages of a kind of cell in one condition. */
export interface CellVoltages {
  /** From the erased state up, with ascending medians. */
  readonly states: readonly VoltageDistribution[];
  /** Draws from `states`. */
  readonly sample: VoltageSampler;
  readonly basis: Basis;
  /** One line for users on where the figures come from. */
  readonly note: string;
}

export type VoltageModel = (condition: Condition) => CellVoltages;
