/** The device that one string names. */

import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { blame } from '../codec/user-decoder.ts';
import { CELL_TYPES, type Device } from '../flash/device.ts';
import { createDevice, devicePreset, devicePresetNames } from '../flash/profile/create.ts';
import { parseDevice } from '../flash/profile/parse.ts';
import type { ReadFile } from '../flash/profile/table.ts';
import { readRegularFile } from './read.ts';

const MAX_PROFILE_BYTES = 2 ** 26;

export interface LoadDeviceOptions {
  /** Hears of each file before it is read. */
  onRead?: (path: string) => void;
}

/** The cell is the least that has all the table's states. */
function deviceOfTable(path: string, readFile: ReadFile): Device {
  for (let bits = 1; ; bits++) {
    try {
      return createDevice(
        { cell: CELL_TYPES[bits - 1], name: basename(path), model: { file: basename(path) } },
        readFile,
      );
    } catch (error) {
      if (bits === CELL_TYPES.length || !/expected a state of/.test((error as Error).message)) throw error;
    }
  }
}

/** A preset, a JSON profile, or a CSV file of measured voltages or histograms. */
export function loadDevice(name: string, { onRead }: LoadDeviceOptions = {}): Device {
  if (devicePresetNames().includes(name)) return devicePreset(name);
  if (typeof name !== 'string' || !existsSync(name))
    throw new RangeError(`${name} is not a file or a device preset (${devicePresetNames().join(', ')})`);
  const readFile = (file: string) => {
    const path = resolve(dirname(name), file);
    onRead?.(path);
    return readRegularFile(path, MAX_PROFILE_BYTES);
  };
  try {
    return /\.[ct]sv$/i.test(name)
      ? deviceOfTable(name, readFile)
      : parseDevice(readFile(basename(name)), readFile);
  } catch (error) {
    throw blame(name, error);
  }
}
