import { describeValue } from '../algebra/checks.ts';
import { GrayMap } from './gray-map.ts';
import type { VoltageModel } from './models/index.ts';
import type { Basis } from './models/voltage-model.ts';
import type { PageGeometry } from './page-layout.ts';

/** By the bits that a cell holds, from one. */
export const CELL_TYPES = ['slc', 'mlc', 'tlc', 'qlc'] as const;
export type CellType = (typeof CELL_TYPES)[number];

export interface DeviceGeometry extends PageGeometry {
  readonly wordLinesPerBlock: number;
  readonly blocksPerDie: number;
  readonly dies: number;
}

export interface DeviceTiming {
  /** For a page with one level. */
  readonly senseMicroseconds: number;
  readonly extraLevelMicroseconds: number;
  /** For a whole word line. */
  readonly programMicroseconds: number;
  readonly eraseMicroseconds: number;
  readonly busMegabytesPerSecond: number;
}

export interface DeviceDefects {
  readonly factoryBadShare: number;
  readonly programFailureRate: number;
  readonly eraseFailureRate: number;
}

/** Standard deviations among blocks and among word lines: of a shift of all states, and of a stretch of each. */
export interface Variation {
  readonly blockShiftSteps: number;
  readonly wordLineShiftSteps: number;
  readonly blockWidthShare: number;
  readonly wordLineWidthShare: number;
}

export interface Interference {
  /** From 0 to 1. Beside a neighbour in the top state, a state's far upper tail grows by this share. */
  readonly strength: number;
}

export interface ReadDisturb {
  /** How far the erased state rises in a block's first 100,000 reads, at the typical wear. */
  readonly stepsPer100kReads: number;
}

/** A flash chip as plain, checked and frozen data. `devicePreset`, `createDevice` and `parseDevice` make one. */
export interface Device {
  readonly name: string;
  readonly cell: CellType;
  readonly grayMap: GrayMap;
  readonly voltageUnit: string;
  readonly geometry: DeviceGeometry;
  readonly timing: DeviceTiming;
  readonly defects: DeviceDefects;
  /** Of a preset: the wear at which year-old pages have an RBER of a few in a thousand. */
  readonly typicalWearCycles: number;
  /** One read-retry step of the read reference voltages, in `voltageUnit`: 1/64 of the median gap between states. */
  readonly levelStep: number;
  readonly model: VoltageModel;
  readonly variation: Variation;
  readonly interference: Interference;
  readonly readDisturb: ReadDisturb;
  readonly activationElectronvolts: number;
  /** Whether the voltages were measured at some wear and age. A channel has the basis of its own condition. */
  readonly basis: Extract<Basis, 'measured' | 'modelled'>;
  /** Where the figures come from. Defects, variation, interference and read disturb are always modelled. */
  readonly sources: Readonly<Record<'model' | 'grayMap' | 'timing', string>>;
}

/** Catches a name or a profile passed in place of a device, whose fields were checked when it was made. */
export function checkDevice(device: Device): Device {
  if (device?.grayMap instanceof GrayMap && device.levelStep > 0) return device;
  throw new TypeError(
    `device must come from devicePreset, createDevice or parseDevice, got ${describeValue(device)}`,
  );
}
