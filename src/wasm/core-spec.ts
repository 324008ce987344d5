import type { CirculantMatrix } from '../algebra/circulant-matrix.ts';
import type { Elimination } from '../algebra/elimination.ts';
import type { SparseMatrix } from '../algebra/sparse-matrix.ts';
import type { PLAN_FIELDS } from './generated/plan.ts';

/** Values for the fields of `Plan` in assembly/core/plan.ts. Those left out are 0. */
export type PlanFields = Partial<Record<(typeof PLAN_FIELDS)[number], number>>;

/** What the planners need of a code. */
export interface CodeShape {
  readonly n: number;
  readonly m: number;
  readonly edges: number;
  readonly punctured: Uint32Array;
  readonly matrix: SparseMatrix;
  readonly circulants: CirculantMatrix;
  readonly elimination: Elimination;
}

/** Scale and gain are in 256ths. */
export interface MinSumSettings {
  readonly iterationLimit: number;
  readonly earlyStop: boolean;
  readonly scale: number;
  readonly offset: number;
  readonly messageLimit: number;
  readonly llrLevel: number;
  /** 0 derives it from each frame. */
  readonly llrGain: number;
  /** Iterations; 0 for none. */
  readonly lastResortLimit: number;
}

export interface FlipSettings {
  readonly form: 'threshold' | 'gradient';
  readonly iterationLimit: number;
  /** In 256ths. */
  readonly probability: number;
  readonly momentum: readonly number[];
  readonly seed: number;
}

/** Gains are in 256ths. */
export const UNIT_GAIN = 256;
