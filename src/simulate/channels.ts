/** The simulator's channels by name. Each maps a value of `at` to a model. */
import { checkChoice, checkInteger, checkNumber, checkOptions } from '../algebra/checks.ts';
import { erasureChannel, twoGaussianChannel } from '../channel/discrete.ts';
import type { ChannelModel } from '../channel/model.ts';
import { MAX_READS, READ_SPACINGS } from '../channel/read-spacings.ts';
import { createFlashChannel, type FlashChannel } from '../flash/channel.ts';
import { HOURS_PER_UNIT, MAX_AGE_HOURS, MAX_WEAR_CYCLES } from '../flash/condition.ts';
import { CELL_TYPES, type CellType } from '../flash/device.ts';
import type { GrayMapName } from '../flash/gray-map.ts';
import { devicePreset } from '../flash/profile/create.ts';
import { binProbabilities } from '../flash/read-levels.ts';
import type { Axis } from './curve.ts';

export const CHANNEL_NAMES = ['bsc', 'bec', 'awgn', 'two-gaussian', ...CELL_TYPES] as const;
export type ChannelName = (typeof CHANNEL_NAMES)[number];

export interface ChannelOptions {
  channel: ChannelName;
  /** `two-gaussian` and flash cells: reads per level, from 1 to 7. Default 1. */
  reads?: number;
  /** The rest are for flash cells. 0 is the lower page. Default 1, which is mostly the worst, or 0 for `slc`. */
  page?: number;
  grayMap?: GrayMapName;
  /** Whether `at` is wear in cycles, the default, or age in hours. */
  sweep?: 'wear' | 'age';
  /** While age is swept. By default that of `DEFAULT_WEAR_CYCLES`. */
  wearCycles?: number;
  /** While wear is swept. Default a year. */
  ageHours?: number;
}

export const CHANNEL_KEYS = [
  'channel',
  'reads',
  'page',
  'grayMap',
  'sweep',
  'wearCycles',
  'ageHours',
] satisfies (keyof ChannelOptions)[];

export interface Channel {
  /** With every default filled in, which is how results record them. */
  readonly settings: ChannelOptions;
  readonly description: string;
  readonly axis: Axis;
  /** The values of `at`, from the best channel to the worst. */
  readonly range: readonly [best: number, worst: number];
  readonly hasErasures: boolean;
  /** `reads` replaces the channel's own, as a baseline with hard decisions needs. */
  modelAt(at: number, reads?: number): ChannelModel;
  /** Where the model's figures come from, for channels that stand for real chips. */
  noteAt?(at: number): string;
}

function describeReads(reads: number): string {
  return reads === 1 ? 'hard read' : `${reads} reads`;
}

function pageModel(flash: FlashChannel, page: number, reads: number): ChannelModel {
  const bins = binProbabilities(flash.states, flash.grayMap, page, flash.llrTable(page, reads).thresholds);
  // A hard read tells only the bit, not which of the stretches with that bit the cell was in.
  const given = (bit: number) =>
    reads > 1
      ? bins.map((bin) => 2 * bin[bit])
      : [0, 1].map((parity) =>
          bins.reduce((sum, bin, index) => sum + (index % 2 === parity ? 2 * bin[bit] : 0), 0),
        );
  return { kind: 'discrete', given0: given(0), given1: given(1) };
}

function isCellType(channel: ChannelName): channel is CellType {
  return CELL_TYPES.includes(channel as CellType);
}

function flashPages(cell: CellType, options: ChannelOptions, reads: number): Channel {
  const sweep = checkChoice('sweep', options.sweep ?? 'wear', ['wear', 'age'] as const);
  const swept = sweep === 'wear' ? 'wearCycles' : 'ageHours';
  if (options[swept] !== undefined)
    throw new RangeError(`the ${sweep} is swept by "at", so it cannot also be fixed`);
  const device = devicePreset(cell);
  const {
    page = cell === 'slc' ? 0 : 1,
    wearCycles = device.typicalWearCycles,
    ageHours = HOURS_PER_UNIT.y,
  } = options;
  const grayMap = options.grayMap ?? (device.grayMap.name as GrayMapName);
  const flashAt = (at: number) => createFlashChannel({ cell, grayMap, wearCycles, ageHours, [swept]: at });
  checkInteger('page', page, 0, flashAt(0).pagesPerWordLine - 1);
  const fixed = sweep === 'wear' ? `${ageHours} hours` : `${wearCycles} cycles`;
  return {
    settings: {
      channel: cell,
      reads,
      page,
      grayMap,
      sweep,
      ...(sweep === 'wear' ? { ageHours } : { wearCycles }),
    },
    description: `${cell.toUpperCase()} ${grayMap} page ${page}, ${fixed}, ${describeReads(reads)}`,
    axis:
      sweep === 'wear'
        ? { title: 'program/erase cycles', scale: 'linear' }
        : { title: 'age (hours)', scale: 'log' },
    range: [0, sweep === 'wear' ? MAX_WEAR_CYCLES : MAX_AGE_HOURS],
    hasErasures: reads % 2 === 0,
    modelAt: (at, readCount = reads) => pageModel(flashAt(at), page, readCount),
    noteAt: (at) => flashAt(at).note,
  };
}

/** `rate` is information bits per bit sent, which turns Eb/N0 into noise. */
export function resolveChannel(options: ChannelOptions, rate: number): Channel {
  checkOptions('the channel options', options, CHANNEL_KEYS);
  const channel = checkChoice('the channel', options.channel, CHANNEL_NAMES);
  const reads = checkInteger('reads', options.reads ?? 1, 1, MAX_READS);
  if (isCellType(channel)) return flashPages(channel, options, reads);
  const allowed = ['channel', channel === 'two-gaussian' && 'reads'];
  const stray = CHANNEL_KEYS.find((key) => options[key] !== undefined && !allowed.includes(key));
  if (stray) throw new RangeError(`the channel ${channel} takes no ${stray}`);

  const plain = { settings: { channel }, description: channel.toUpperCase(), hasErasures: channel === 'bec' };
  const byErrorRate = { axis: { title: 'raw bit error rate', scale: 'linear' }, range: [0, 0.5] } as const;
  switch (channel) {
    case 'bsc':
      return { ...plain, ...byErrorRate, modelAt: (errorRate) => ({ kind: 'bsc', errorRate }) };
    case 'bec':
      return {
        ...plain,
        axis: { title: 'erasure probability', scale: 'linear' },
        range: [0, 1],
        modelAt: erasureChannel,
      };
    case 'awgn':
      return {
        ...plain,
        axis: { title: 'Eb/N0 (dB)', scale: 'linear' },
        range: [40, -20],
        modelAt: (decibels) => ({ kind: 'awgn', deviation: Math.sqrt(10 ** (-decibels / 10) / (2 * rate)) }),
      };
    case 'two-gaussian':
      return {
        ...byErrorRate,
        settings: { channel, reads },
        description: `two Gaussians, ${describeReads(reads)}`,
        hasErasures: reads % 2 === 0,
        modelAt: (errorRate, readCount = reads) =>
          twoGaussianChannel(errorRate, readCount, READ_SPACINGS[readCount - 1]),
      };
  }
}

export function checkAt({ axis, range }: Channel, at: unknown): number {
  // Adding 0 turns -0, which would seed other noise, into 0.
  return checkNumber(`the ${axis.title}`, at, Math.min(...range), Math.max(...range)) + 0;
}
