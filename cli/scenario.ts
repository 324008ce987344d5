/** The options that `roundtrip` and `drive` share: a chip, its past, a code and a read policy. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Command, Option } from 'commander';
import {
  calibratingPolicy,
  fixedTablePolicy,
  type ReadPolicy,
  type ReadStep,
  type Scenario,
} from '../firmware-sim/index.ts';
import {
  type CellType,
  createDevice,
  type Device,
  devicePresetNames,
  type GrayMapName,
  parseAge,
  parseDevice,
} from '../src/flash/index.ts';
import { createCodec } from '../src/index.ts';
import { describeFileError } from './io/errors.ts';
import { statInput } from './io/input.ts';
import { formatCount } from './io/print.ts';
import { addCodeOptions, type CommonOptions, decimalNumber, wholeNumber } from './options.ts';
import { resolveCode } from './resolve-code.ts';

const MAX_PROFILE_BYTES = 2 ** 26;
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
  seed: number;
}

export function addScenarioOptions(command: Command): Command {
  return addCodeOptions(
    command
      .addOption(
        new Option('--cell <type>', 'the kind of cell').choices(['slc', 'mlc', 'tlc', 'qlc']).default('tlc'),
      )
      .addOption(
        new Option(
          '--device <name>',
          `a JSON profile, or one of ${devicePresetNames().join(', ')}`,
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
      .option(
        '--policy <name>',
        `${Object.keys(POLICIES).join(', ')}, or a JavaScript module of your own`,
        'calibrating',
      )
      .option('--seed <number>', "for the chip's cells and defects", wholeNumber, 1),
  );
}

function readProfileFile(path: string): Uint8Array {
  const stats = statInput(path);
  if (!stats.isFile() || stats.size > MAX_PROFILE_BYTES)
    throw new Error(`${path} must be a file of at most ${MAX_PROFILE_BYTES} bytes`);
  return describeFileError('read', path, () => readFileSync(path));
}

function resolveDevice({ cell, device: name = cell, grayMap }: ScenarioOptions): Device {
  if (devicePresetNames().includes(name))
    return createDevice({ base: name, name, ...(grayMap && { grayMap }) });
  if (!existsSync(name))
    throw new Error(`${name} is not a file or a device preset (${devicePresetNames().join(', ')})`);
  if (grayMap) throw new Error('--gray-map is for presets; a profile has the field grayMap');
  const profile = readProfileFile(name);
  try {
    return parseDevice(profile, (table) => readProfileFile(resolve(dirname(name), table)));
  } catch (error) {
    throw new Error(`${name}: ${(error as Error).message}`);
  }
}

async function resolvePolicy(name: string): Promise<() => ReadPolicy> {
  if (Object.hasOwn(POLICIES, name)) return POLICIES[name];
  if (!existsSync(name))
    throw new Error(`${name} is not a file or a policy (${Object.keys(POLICIES).join(', ')})`);
  statInput(name);
  const { default: createPolicy } = await import(pathToFileURL(name).href);
  if (typeof createPolicy !== 'function')
    throw new Error(`${name} must export a function that returns a policy as its default`);
  return createPolicy;
}

export async function resolveScenario(options: ScenarioOptions): Promise<Scenario> {
  const device = resolveDevice(options);
  return {
    device,
    wearCycles: options.wear ?? device.typicalWearCycles,
    ageHours: parseAge(options.age),
    temperatureCelsius: options.temperature,
    seed: options.seed,
    createPolicy: await resolvePolicy(options.policy),
    codec: await createCodec(await resolveCode(options.code, options)),
  };
}

export function describeFlash(
  { device, wearCycles, temperatureCelsius }: Scenario,
  { age }: ScenarioOptions,
): string {
  const name = device.name === device.cell ? device.cell.toUpperCase() : device.name;
  return `${name}, ${formatCount(wearCycles)} program/erase cycles, aged ${age}${temperatureCelsius === undefined ? '' : ` at ${temperatureCelsius} C`}`;
}

export function describeSteps(counts: Readonly<Record<ReadStep, number>>): string {
  return (Object.keys(STEP_NAMES) as ReadStep[])
    .filter((step) => counts[step] > 0)
    .map((step) => `${formatCount(counts[step])} ${STEP_NAMES[step]}`)
    .join(', ');
}
