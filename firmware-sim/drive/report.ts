/** What a run of the drive found. Plain data, which `--json` prints as it is. */
import type { Basis } from '../../src/flash/index.ts';

/** The read-retry flow, in order. A read ends at the step that recovered it. */
export const READ_STEPS = [
  'syndrome',
  'bit-flip',
  'min-sum',
  'retry',
  'calibrated',
  'soft',
  'parity',
  'failed',
] as const;
export type ReadStep = (typeof READ_STEPS)[number];

export function byStep<Value>(valueAt: (step: ReadStep) => Value): Record<ReadStep, Value> {
  return Object.fromEntries(READ_STEPS.map((step) => [step, valueAt(step)])) as Record<ReadStep, Value>;
}

/** The kinds of error correction that the wear sweep compares: BCH, and LDPC without and with soft reads. */
export const SCHEMES = ['bch', 'hard', 'soft'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface Percentiles {
  readonly mean: number;
  readonly p50: number;
  readonly p90: number;
  readonly p99: number;
  readonly p999: number;
  readonly max: number;
}

export interface DriveReport {
  /** The user's text may be in any of these four. */
  readonly device: string;
  readonly code: string;
  readonly policy: string;
  readonly workload: string;
  readonly wearCycles: number;
  readonly ageHours: number;
  readonly temperatureCelsius: number;
  readonly basis: Basis;
  /** Where the voltages and timings come from. */
  readonly notes: readonly string[];
  readonly capacityBytes: number;

  /** Host requests. */
  readonly reads: number;
  readonly writes: number;
  /** Host reads that reported failure, and that returned other data than was written. */
  readonly uncorrectable: number;
  readonly mismatches: number;
  /** Host writes that the drive refused, having become read-only or lost the rest of their sector. */
  readonly refusedWrites: number;

  /** Codewords read from flash for the host, by the step at which they ended. */
  readonly steps: Readonly<Record<ReadStep, number>>;
  /** The mean latency of those codewords; null for a step that none ended at. */
  readonly stepMicroseconds: Readonly<Record<ReadStep, number | null>>;
  /** Of host reads: service time, without queueing. Null if there were none. */
  readonly readMicroseconds: Percentiles | null;
  /** Lower page first: wrong bits in the last hard read of each codeword. Null for a page that was never read. */
  readonly rberByPage: readonly (number | null)[];

  /** Data sectors programmed, moved ones and padding too, per byte-equivalent written by the host. Null without writes. */
  readonly writeAmplification: number | null;
  readonly erases: number;
  readonly refreshedBlocks: number;
  readonly badBlocks: number;
}

/** One word line of the aged drive, as only a simulator can see it. */
export interface VoltageView {
  /** Such as `V` or `normalized units`. */
  readonly unit: string;
  /** The left edge of the first bin. */
  readonly lowest: number;
  readonly binWidth: number;
  /** For each state from the erased one up, the cells in each bin. */
  readonly counts: readonly (readonly number[])[];
  /** The chip's own read levels, and those that the controller finds by calibration. Ascending. */
  readonly defaultLevels: readonly number[];
  readonly calibratedLevels: readonly number[];
}

export interface WearPoint {
  readonly wearCycles: number;
  readonly codewords: number;
  /** At calibrated levels. */
  readonly rber: number;
  readonly steps: Readonly<Record<ReadStep, number>>;
  readonly meanMicroseconds: number;
  /** The share of codewords lost: computed for BCH, and counted for LDPC without and with soft reads. */
  readonly fer: Readonly<Record<Scheme, number>>;
  /** Codewords returned as good that were wrong. */
  readonly mismatches: number;
}

export interface WearSweep {
  /** By ascending wear. */
  readonly points: readonly WearPoint[];
  /** Life ends where this share of codewords is lost. */
  readonly endOfLifeFer: number;
  /** In program/erase cycles; 0 if it is lost even when new, and null if it outlasts the sweep. */
  readonly lifetimeCycles: Readonly<Record<Scheme, number | null>>;
  /** The errors that the BCH code of the same size corrects. */
  readonly bchErrors: number;
}

/** All that the HTML report shows. */
export interface FullReport {
  readonly run: DriveReport;
  readonly voltages: VoltageView;
  readonly sweep: WearSweep;
}

/** A chip of the user's shows no voltages. */
export type ShownReport = Omit<FullReport, 'voltages'> & Partial<FullReport>;
