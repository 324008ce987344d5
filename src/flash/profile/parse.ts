import { textBytesOf } from '../../code/formats/encoding.ts';
import type { Device } from '../device.ts';
import { createDevice } from './create.ts';
import type { ReadFile } from './table.ts';

/** A device from a JSON profile. `readFile` is needed only if the profile names a CSV file. */
export function parseDevice(input: string | Uint8Array | ArrayBuffer, readFile?: ReadFile): Device {
  return createDevice(JSON.parse(new TextDecoder().decode(textBytesOf(input))), readFile);
}
