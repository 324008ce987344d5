/** The flags that choose a channel and a decoder, from what those declare. */

import { parseNumber } from '../../src/algebra/options.ts';
import { loadDevice } from '../../src/files/device.ts';
import { filesOfModule, isModulePath } from '../../src/files/module.ts';
import type { Device } from '../../src/flash/device.ts';
import { devicePresetNames } from '../../src/flash/profile/create.ts';
import { FLASH_CHANNELS } from '../../src/simulate/channels/flash.ts';
import { CHANNELS } from '../../src/simulate/channels/index.ts';
import { DECODERS } from '../../src/simulate/decoders/settings.ts';
import { TOPIC_CHANNELS } from '../../src/topics/simulator.ts';
import { statInput } from '../io/input.ts';
import { flagsOfKinds, grouped, points } from './flags.ts';

const OWN = 'or the path of your module';
const namesOf = (kinds: object) =>
  Object.keys(kinds)
    .filter((name) => name !== 'module')
    .join(', ');

/** Claims the files of a module, if `text` is the path of one. */
export function claimModule(text: string): string {
  if (isModulePath(text)) filesOfModule(text).forEach(statInput);
  return text;
}

function claimDevice(text: string): string | Device {
  return devicePresetNames().includes(text) ? text : loadDevice(text, { onRead: statInput });
}

export const FLASH_FLAGS = grouped('Flash channels:', flagsOfKinds(FLASH_CHANNELS)).map((flag) =>
  flag.key === 'device' ? { ...flag, parse: claimDevice } : flag,
);

export const CHANNEL_FLAGS = [
  ...grouped('Channel:', [
    { usage: '--channel <name>', help: `${namesOf(CHANNELS)}, ${OWN}`, parse: claimModule },
    {
      usage: '--at <points>',
      help: 'Eb/N0 or SNR in dB, probabilities, cycles or ages, such as 3,3.5 or 3:0.25:4',
      parse: points,
    },
    ...flagsOfKinds({ 'your module': CHANNELS.module, bsc: CHANNELS.bsc }),
  ]),
  ...FLASH_FLAGS,
  ...grouped('Magnetic recording channels:', flagsOfKinds(TOPIC_CHANNELS)),
];

export const DECODER_FLAGS = [
  ...grouped('Decoder:', [
    { usage: '--decoder <name>', help: `${namesOf(DECODERS)}, ${OWN}`, parse: claimModule },
    { usage: '--schedule <name>', help: 'layered or flooding' },
    { usage: '--precision <name>', help: 'int8, float or fixed' },
    { usage: '--iterations <count>', help: 'the most for one frame', parse: parseNumber },
  ]),
  ...grouped('Options of single decoders:', flagsOfKinds(DECODERS)),
];
