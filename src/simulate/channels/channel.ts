/** What the simulator asks of a channel, and the options that choose one. */
import type { Link } from '../../channel/model.ts';
import { CELL_TYPES } from '../../flash/device.ts';
import type { GrayMapName } from '../../flash/gray-map.ts';
import {
  RECORDING_CHANNELS,
  RECORDING_KEYS,
  type RecordingOptions,
} from '../../topics/recording/settings.ts';
import type { Axis } from '../curve.ts';

export const CHANNEL_NAMES = [
  'bsc',
  'bec',
  'awgn',
  'two-gaussian',
  ...CELL_TYPES,
  ...RECORDING_CHANNELS,
] as const;
export type ChannelName = (typeof CHANNEL_NAMES)[number];

/** `RecordingOptions` are for `pr` and `pr-simple`. */
export interface ChannelOptions extends RecordingOptions {
  channel: ChannelName;
  /** `two-gaussian` and flash cells: reads per level, from 1 to 7. Default 1. */
  reads?: number;
  /**
   * The rest are for flash cells. 0 is the lower page. Default 1, which is mostly the worst, or 0 for `slc`.
   * With `all`, a codeword fills whole cells: consecutive bits share one, from its lower page up.
   */
  page?: number | 'all';
  /** A device preset with the channel's kind of cell. By default the one of that name. */
  device?: string;
  grayMap?: GrayMapName;
  /** Whether `at` is wear in cycles, the default, or age in hours. */
  sweep?: 'wear' | 'age';
  /** While age is swept. By default that of `DEFAULT_WEAR_CYCLES`. */
  wearCycles?: number;
  /** While wear is swept. Default a year. */
  ageHours?: number;
}

export const FLASH_KEYS = [
  'reads',
  'page',
  'device',
  'grayMap',
  'sweep',
  'wearCycles',
  'ageHours',
] satisfies (keyof ChannelOptions)[];

export const CHANNEL_KEYS = ['channel' as const, ...FLASH_KEYS, ...RECORDING_KEYS];

export interface Channel<Model extends Link = Link> {
  /** With every default filled in, which is how results record them. */
  readonly settings: ChannelOptions;
  readonly description: string;
  readonly axis: Axis;
  /** The values of `at`, from the best channel to the worst. */
  readonly range: readonly [best: number, worst: number];
  readonly hasErasures: boolean;
  /** `reads` replaces the channel's own, as a baseline with hard decisions needs. */
  modelAt(at: number, reads?: number): Model;
  /** Where the model's figures come from, for channels that stand for real chips. */
  noteAt?(at: number): string;
}

export function describeReads(reads: number): string {
  return reads === 1 ? 'hard read' : `${reads} reads`;
}
