/** The options that `roundtrip` and `drive` share: a chip, its past, a code and a read policy. */

import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  calibratingPolicy,
  type DecoderTiming,
  fixedTablePolicy,
  READ_STEPS,
  type ReadPolicy,
  type ReadStep,
  type Scenario,
} from '../firmware-sim/index.ts';
import { blame, type UserDecoder } from '../src/codec/user-decoder.ts';
import { loadDevice } from '../src/files/device.ts';
import {
  filesOfModule,
  identifyModule,
  importModule,
  type ModuleIdentity,
  openModule,
} from '../src/files/module.ts';
import { CELL_TYPES } from '../src/flash/device.ts';
import {
  type CellType,
  createDevice,
  type Device,
  devicePresetNames,
  type GrayMapName,
  parseAge,
} from '../src/flash/index.ts';
import { statInput } from './io/input.ts';
import { formatCount } from './io/print.ts';
import { addCodeOptions, type CommonOptions, decimalNumber, wholeNumber } from './options.ts';
import { resolveStorageCodec } from './resolve-code.ts';

const POLICIES: Record<string, () => ReadPolicy> = {
  calibrating: calibratingPolicy,
  'fixed-table': fixedTablePolicy,
};

const STEP_NAMES: Record<ReadStep, string> = {
  syndrome: 'error-free',
  'bit-flip': 'by bit flipping',
  'min-sum': 'by min-sum',
  retry: 'after a retry',
  calibrated: 'after calibration',
  soft: 'by soft reads',
  parity: 'from parity',
  failed: 'failed',
};

export interface ScenarioOptions extends CommonOptions {
  code: string;
  cell: CellType;
  device?: string;
  grayMap?: GrayMapName;
  wear?: number;
  age: string;
  temperature?: number;
  policy: string;
  decoder?: string;
  decoderTiming?: DecoderTiming;
  seed: number;
}

export function addScenarioOptions(command: Command): Command {
  return addCodeOptions(
    command
      .optionsGroup('Chip:')
      .addOption(new Option('--cell <type>', 'the kind of cell').choices(CELL_TYPES).default('tlc'))
      .addOption(
        new Option(
          '--device <name>',
          `a JSON profile, a CSV of voltages, or one of ${devicePresetNames().join(', ')}`,
        ).conflicts('cell'),
      )
      .option('--gray-map <name>', 'for a preset, such as 1-2-4')
      .option(
        '--wear <cycles>',
        "program/erase cycles (default: the device's typical wear, 2000 for TLC)",
        wholeNumber,
      )
      .option('--age <time>', 'time since programming, such as 12h, 3d, 2w, 6mo or 1y', '1y')
      .option('--temperature <celsius>', 'during that time (default: room temperature)', decimalNumber)
      .option('--seed <number>', "for the chip's cells and defects", wholeNumber, 1)
      .optionsGroup('Controller:')
      .option(
        '--policy <name>',
        `${Object.keys(POLICIES).join(', ')}, or a JavaScript module of your own`,
        'calibrating',
      )
      .option('--decoder <module>', 'a decoder of your own, in place of bit flipping and min-sum')
      .option(
        '--decoder-timing <list>',
        'microseconds for a syndrome, and an iteration of each (default: 1,0.5,2)',
        decoderTimingOf,
      ),
  );
}

function resolveDevice({ cell, device: name = cell, grayMap }: ScenarioOptions): Device {
  if (devicePresetNames().includes(name))
    return createDevice({ base: name, name, ...(grayMap && { grayMap }) });
  if (grayMap && existsSync(name))
    throw new Error('--gray-map is for presets; a profile has the field grayMap');
  return loadDevice(name, { onRead: statInput });
}

async function resolvePolicy(name: string): Promise<() => ReadPolicy> {
  if (Object.hasOwn(POLICIES, name)) return POLICIES[name];
  if (!existsSync(name))
    throw new Error(`${name} is not a file or a policy (${Object.keys(POLICIES).join(', ')})`);
  return importModule<() => ReadPolicy>(claimedModule(name)).catch((error) =>
    Promise.reject(blame(name, error)),
  );
}

function claimedModule(path: string): ModuleIdentity {
  filesOfModule(path).forEach(statInput);
  return identifyModule(path);
}

function decoderTimingOf(text: string): DecoderTiming {
  const times = text.split(',').map(decimalNumber);
  if (times.length !== 3) throw new InvalidArgumentError('It must be three times, such as 1,0.5,2.');
  const [syndromeMicroseconds, bitFlipIterationMicroseconds, minSumIterationMicroseconds] = times;
  return { syndromeMicroseconds, bitFlipIterationMicroseconds, minSumIterationMicroseconds };
}

export async function resolveScenario(
  options: ScenarioOptions,
  leastDataBits?: number,
): Promise<{ scenario: Scenario; copies: number }> {
  const { wear, age, temperature, seed, decoder, decoderTiming } = options;
  const device = resolveDevice(options);
  const [ageHours, createPolicy] = [parseAge(age), await resolvePolicy(options.policy)];
  const { codec, copies } = await resolveStorageCodec(options, leastDataBits);
  const scenario = {
    ...{ device, codec, createPolicy, decoderTiming, seed },
    ...{ wearCycles: wear ?? device.typicalWearCycles, ageHours, temperatureCelsius: temperature },
    decoder:
      decoder === undefined
        ? decoder
        : await openModule<UserDecoder>('decoder', claimedModule(decoder), codec.code),
  };
  return { scenario, copies };
}

export function describeFlash(
  { device, wearCycles, temperatureCelsius }: Scenario,
  { age }: ScenarioOptions,
): string {
  const name = device.name === device.cell ? device.cell.toUpperCase() : device.name;
  return `${name}, ${formatCount(wearCycles)} program/erase cycles, aged ${age}${temperatureCelsius === undefined ? '' : ` at ${temperatureCelsius} C`}`;
}

export function describeSteps(counts: Readonly<Record<ReadStep, number>>): string {
  return READ_STEPS.filter((step) => counts[step] > 0)
    .map((step) => `${formatCount(counts[step])} ${STEP_NAMES[step]}`)
    .join(', ');
}
