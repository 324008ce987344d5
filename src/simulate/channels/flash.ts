/** The nominal flash cell as a channel: one of its pages, or all of them. */

import { checkChoice, checkInteger } from '../../algebra/checks.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import { choiceOption, numberOption, plainOption, withoutUnset } from '../../algebra/options.ts';
import type { CellChannel, ChannelModel } from '../../channel/model.ts';
import { createFlashChannel, type FlashChannel } from '../../flash/channel.ts';
import { HOURS_PER_UNIT, MAX_AGE_HOURS, MAX_WEAR_CYCLES, parseAge } from '../../flash/condition.ts';
import { CELL_TYPES, type CellType } from '../../flash/device.ts';
import { shareBetween } from '../../flash/distribution.ts';
import type { GrayMapName } from '../../flash/gray-map.ts';
import type { DeviceProfile } from '../../flash/profile/create.ts';
import { createDevice, devicePreset, devicePresetNames } from '../../flash/profile/create.ts';
import { binProbabilities } from '../../flash/read-levels.ts';
import { describeReads, READS } from './memoryless.ts';
import { type ChannelFamily, type ChannelSpec, channelSpec } from './spec.ts';

function pageModel(flash: FlashChannel, page: number, reads: number): ChannelModel {
  const bins = binProbabilities({ ...flash, page }, flash.llrTable(page, reads).thresholds);
  // A hard read tells only the bit, not which of the stretches with that bit the cell was in.
  const given = (bit: number) =>
    reads > 1
      ? bins.map((bin) => 2 * bin[bit])
      : [0, 1].map((parity) =>
          bins.reduce((sum, bin, index) => sum + (index % 2 === parity ? 2 * bin[bit] : 0), 0),
        );
  return { kind: 'discrete', given0: given(0), given1: given(1) };
}

/** Reading every page tells between which two of all their thresholds a cell lies. */
function cellModel(flash: FlashChannel, reads: number): CellChannel {
  const { grayMap, states, pagesPerWordLine: pageCount } = flash;
  const pages = Array.from({ length: pageCount }, (_, page) => page);
  const thresholds = pages.flatMap((page) => flash.llrTable(page, reads).thresholds).sort((a, b) => a - b);
  const edges = [Number.NEGATIVE_INFINITY, ...thresholds, Number.POSITIVE_INFINITY];
  const given = new Array<number[]>(states.length);
  for (const [state, voltages] of states.entries()) {
    const value = pages.reduce((bits, page) => 2 * bits + grayMap.bit(state, page), 0);
    given[value] = edges.slice(1).map((high, bin) => shareBetween(voltages, edges[bin], high));
  }
  return { kind: 'cells', pageCount, given };
}

const PAGE_NAMES = {
  slc: ['lower'],
  mlc: ['lower', 'upper'],
  tlc: ['lower', 'middle', 'upper'],
  qlc: ['lower', 'middle', 'upper', 'top'],
} as const;

const OPTIONS = {
  reads: READS,
  device: plainOption<string>(
    `a JSON profile, a CSV of voltages, or ${devicePresetNames().join(', ')}`,
    'name',
  ),
  profile: plainOption<DeviceProfile>('what results record of a device that is no preset'),
  page: {
    ...plainOption<number | 'all' | (typeof PAGE_NAMES.qlc)[number]>(
      'lower, middle, upper, a number from 0, or all for whole cells (default: the second)',
      'page',
    ),
    parse: (text: string) => (/^\d+$/.test(text) ? Number(text) : text),
  },
  grayMap: plainOption<GrayMapName>("such as 1-2-4 for TLC (default: the device's)", 'name'),
  sweep: choiceOption('what the points are', ['wear', 'age']),
  wearCycles: {
    ...numberOption('cycles, while age is swept (default: typical)', [0, MAX_WEAR_CYCLES], undefined),
    name: 'wear',
  },
  ageHours: {
    ...numberOption('while wear is swept (default: 1y)', [0, MAX_AGE_HOURS], undefined),
    ...{ name: 'age', form: 'time', parse: parseAge },
  },
};

function pageOf(cell: CellType, page: unknown = cell === 'slc' ? 0 : 1): number | 'all' {
  const names: readonly string[] = PAGE_NAMES[cell];
  if (typeof page !== 'string') return checkInteger('page', page, 0, names.length - 1);
  return page === 'all' ? page : names.indexOf(checkChoice('page, if not a number or all,', page, names));
}

function flashPages(cell: CellType, values: ValuesOf<typeof OPTIONS>): ChannelFamily {
  const { reads, sweep, profile, device: deviceName = cell } = values;
  const swept = sweep === 'wear' ? 'wearCycles' : 'ageHours';
  if (values[swept] !== undefined)
    throw new RangeError(`the ${sweep} is swept by "at", so it cannot also be fixed`);
  const device = profile ? createDevice({ ...profile, name: deviceName }) : devicePreset(deviceName);
  if (device.cell !== cell)
    throw new RangeError(`the device ${deviceName} needs the channel ${device.cell}, got ${cell}`);
  const { wearCycles = device.typicalWearCycles, ageHours = HOURS_PER_UNIT.y } = values;
  const grayMap = values.grayMap ?? (profile ? undefined : (device.grayMap.name as GrayMapName));
  const flashAt = (at: number) => createFlashChannel({ device, grayMap, wearCycles, ageHours, [swept]: at });
  const page = pageOf(cell, values.page);
  const chip = `${deviceName === cell ? cell.toUpperCase() : deviceName} ${flashAt(0).grayMap.name}`;
  const fixed = sweep === 'wear' ? `${ageHours} hours` : `${wearCycles} cycles`;
  return {
    settings: withoutUnset({
      ...{ channel: cell, reads, page, device: deviceName === cell ? undefined : deviceName, grayMap, sweep },
      ...(sweep === 'wear' ? { ageHours } : { wearCycles }),
      profile,
    }),
    description: `${chip} ${page === 'all' ? 'all pages' : `page ${page}`}, ${fixed}, ${describeReads(reads)}`,
    axis:
      sweep === 'wear'
        ? { title: 'program/erase cycles', scale: 'linear' }
        : { title: 'age (hours)', scale: 'log' },
    range: [0, sweep === 'wear' ? MAX_WEAR_CYCLES : MAX_AGE_HOURS],
    hasErasures: reads % 2 === 0,
    modelAt: (at, readCount = reads) =>
      page === 'all' ? cellModel(flashAt(at), readCount) : pageModel(flashAt(at), page, readCount),
    noteAt: (at) => flashAt(at).note,
  };
}

export const FLASH_CHANNELS = Object.fromEntries(
  CELL_TYPES.map((cell) => [
    cell,
    channelSpec({ options: OPTIONS, resolve: (values) => flashPages(cell, values) }),
  ]),
) as Record<CellType, ChannelSpec<typeof OPTIONS>>;
