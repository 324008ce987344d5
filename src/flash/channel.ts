import { checkArray, checkChoice, checkIndex, checkInteger, checkOptions } from '../algebra/checks.ts';
import type { Random } from '../algebra/random.ts';
import { meanOf } from '../algebra/sum.ts';
import { MAX_READS } from '../channel/read-spacings.ts';
import { type Condition, checkCondition, ROOM_CELSIUS } from './condition.ts';
import { CELL_TYPES, type CellType, checkDevice, type Device } from './device.ts';
import type { VoltageDistribution } from './distribution.ts';
import { checkPages, chooseGrayMap, type GrayMap, type GrayMapName } from './gray-map.ts';
import { createLlrTable, type LlrTable } from './llr-table.ts';
import type { Basis } from './models/voltage-model.ts';
import { mostInformationLevels, mostInformationThresholds } from './most-information.ts';
import { devicePreset } from './profile/create.ts';
import { checkLevels, leastErrorLevels, pageErrorRate, softThresholds } from './read-levels.ts';
import { checkRandom, createQuantileSampler } from './sampler.ts';
import { nominalVoltages } from './stress.ts';
import { createWordLine, type WordLine } from './word-line.ts';

const PLACEMENTS = ['least-error', 'most-information'] as const;

export interface FlashChannelOptions extends Condition {
  /** Short for the preset of that name. Give this or `device`. */
  readonly cell?: CellType;
  readonly device?: Device;
  /** By default the device's. */
  readonly grayMap?: GrayMap | GrayMapName;
  /** What the read levels and soft thresholds are placed for. By default `least-error`. */
  readonly placement?: (typeof PLACEMENTS)[number];
}

const OPTION_KEYS = [
  'cell',
  'device',
  'grayMap',
  'placement',
  'wearCycles',
  'ageHours',
  'temperatureCelsius',
  'reads',
];

/** A device's average cell in one condition. Error rates and LLRs assume scrambled data. */
export interface FlashChannel extends Required<Condition> {
  readonly cell: CellType;
  readonly grayMap: GrayMap;
  readonly pagesPerWordLine: number;
  readonly basis: Basis;
  /** One line for users on where the voltages come from, and whether the setting is outside the measured range. */
  readonly note: string;
  /** The threshold-voltage distribution of each state, from the erased one up. */
  readonly states: readonly VoltageDistribution[];
  /** The read reference voltages: between each two neighbouring states, the best by the chosen placement. */
  readonly readLevels: readonly number[];
  /** The raw bit error rate (RBER) of a hard read of `page`, or the mean over all pages. */
  rawErrorRate(page?: number, levels?: readonly number[]): number;
  /** The thresholds and LLRs of a soft read of `page` with 1 to 7 `reads` per level. */
  llrTable(page: number, reads: number): LlrTable;
  /**
   * Draws a voltage for each cell that holds `pages`, which are of equal length, lower page first. If given, `out`
   * holds the voltages, 8 per page byte, and the word line is valid until it is reused.
   */
  program(pages: readonly Uint8Array[], random: Random, out?: Float32Array): WordLine;
}

function chooseDevice({ cell, device }: FlashChannelOptions): Device {
  if (device === undefined) return devicePreset(checkChoice('cell', cell, CELL_TYPES));
  if (cell !== undefined) throw new RangeError('options must have a cell or a device, got both');
  return checkDevice(device);
}

export function createFlashChannel(options: FlashChannelOptions): FlashChannel {
  checkOptions('options', options, OPTION_KEYS);
  const device = chooseDevice(options);
  const { cell } = device;
  const grayMap = chooseGrayMap(`grayMap for ${cell}`, options.grayMap, device.grayMap);
  const { wearCycles, ageHours, temperatureCelsius = ROOM_CELSIUS } = options;
  const condition = { wearCycles, ageHours, temperatureCelsius, reads: options.reads ?? 0 };
  checkCondition(condition);
  const isForInformation =
    checkChoice('placement', options.placement ?? 'least-error', PLACEMENTS) !== 'least-error';

  const { states, basis, note } = nominalVoltages(device, condition);
  const sample = createQuantileSampler(states);
  const { pageCount } = grayMap;
  const models = grayMap.toggleLevels.map((_, page) => ({ states, grayMap, page }));
  const crossings = leastErrorLevels(states);
  const readLevels = Object.freeze(isForInformation ? mostInformationLevels(models, crossings) : crossings);
  const llrTables: LlrTable[][] = grayMap.toggleLevels.map(() => []);
  let cellStates = new Uint8Array(0);
  const modelOf = (page: number) => models[checkIndex('page', page, pageCount)];

  function thresholdsFor(page: number, readCount: number): number[] {
    const even = softThresholds(modelOf(page), readLevels, readCount);
    return isForInformation && readCount > 1 ? mostInformationThresholds(modelOf(page), even) : even;
  }

  const channel: FlashChannel = {
    cell,
    ...condition,
    grayMap,
    pagesPerWordLine: pageCount,
    basis,
    note,
    states: Object.freeze(states),
    readLevels,
    rawErrorRate(page, levels = readLevels) {
      checkLevels(levels, grayMap);
      if (page !== undefined) return pageErrorRate(modelOf(page), levels);
      return meanOf(models.map((model) => pageErrorRate(model, levels)));
    },
    llrTable(page, reads) {
      checkIndex('page', page, pageCount);
      checkInteger('reads', reads, 1, MAX_READS);
      llrTables[page][reads] ??= createLlrTable(modelOf(page), thresholdsFor(page, reads));
      return llrTables[page][reads];
    },
    program(pages, random, out) {
      const cellCount = 8 * checkPages(pages, pageCount);
      checkRandom(random);
      if (out !== undefined) checkArray('out', out, Float32Array, cellCount);
      const voltages = out ?? new Float32Array(cellCount);
      if (cellStates.length !== cellCount) cellStates = new Uint8Array(cellCount);
      sample(grayMap.toStates(pages, cellStates), random, voltages);
      return createWordLine(channel, voltages);
    },
  };
  return channel;
}
