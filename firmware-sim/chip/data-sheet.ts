import { createFlashChannel, type Device, parseAge } from '../../src/flash/index.ts';
import { type ChipParameters, MAX_LEVEL_OFFSET } from './port.ts';

/** A maker tunes the default levels for young data at typical wear, and the retry table for these ages. */
const DEFAULT_LEVELS_AGE = '1d';
const RETRY_AGES = ['1mo', '6mo', '3y'];

export function limitOffset(steps: number): number {
  return Math.max(-MAX_LEVEL_OFFSET, Math.min(Math.round(steps), MAX_LEVEL_OFFSET));
}

export function writeDataSheet(device: Device): {
  parameters: ChipParameters;
  defaultLevels: readonly number[];
} {
  const { geometry, timing, grayMap, levelStep, typicalWearCycles: wearCycles } = device;
  const bestLevels = (age: string) =>
    createFlashChannel({ device, wearCycles, ageHours: parseAge(age) }).readLevels;
  const defaultLevels = bestLevels(DEFAULT_LEVELS_AGE);
  const parameters = {
    geometry,
    timing,
    pageBytes: geometry.dataBytes + geometry.spareBytes,
    levelCount: defaultLevels.length,
    levelsOfPage: grayMap.toggleLevels.map((levels) => levels.map((level) => level - 1)),
    defaultOffsets: defaultLevels.map(() => 0),
    retryTable: RETRY_AGES.map((age) =>
      bestLevels(age).map((level, i) => limitOffset((level - defaultLevels[i]) / levelStep)),
    ),
  };
  return { parameters, defaultLevels };
}
