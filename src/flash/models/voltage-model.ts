import type { VoltageDistribution } from '../distribution.ts';

/** How far a setting rests on measurements of real chips. */
export type Basis = 'measured' | 'interpolated' | 'extrapolated' | 'modelled';

/** The threshold voltages of a kind of cell in one condition. */
export interface CellVoltages {
  /** From the erased state up, with ascending medians. */
  readonly states: readonly VoltageDistribution[];
  readonly basis: Basis;
  /** One line for users on where the figures come from. */
  readonly note: string;
}

/** Such as `TLC`. */
export function cellName(stateCount: number): string {
  return `${'SMTQ'[Math.log2(stateCount) - 1]}LC`;
}
