/** A profile as a JSON file. */

import type { Device } from '../device.ts';
import { createDevice, type DeviceProfile } from './create.ts';
import { parseJsonObject } from './json.ts';
import type { ReadFile } from './table.ts';
import type { TextInput } from './text.ts';

/** A device from a JSON profile. `readFile` is needed only if the profile names a CSV file. */
export function parseDevice(input: TextInput, readFile?: ReadFile): Device {
  return createDevice(parseJsonObject(input, 'profile') as DeviceProfile, readFile);
}
