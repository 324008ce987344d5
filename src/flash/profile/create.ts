/** A device from a profile: a preset, and the fields that differ from it. */

import { checkChoice } from '../../algebra/checks.ts';
import { HOURS_PER_UNIT, MAX_WEAR_CYCLES } from '../condition.ts';
import { CELL_TYPES, type CellType, type Device } from '../device.ts';
import { gapsBetween, medianOf } from '../distribution.ts';
import { chooseGrayMap, GrayMap, type GrayMapName } from '../gray-map.ts';
import { modelVoltages, type VoltageModel } from '../models/index.ts';
import { PRESETS, type Preset } from '../presets.ts';
import {
  type Checks,
  checkFields,
  checkRecord,
  checkText,
  inContext,
  integerFrom,
  numberFrom,
} from './fields.ts';
import { checkModel, type ModelProfile } from './model.ts';
import type { ReadFile } from './table.ts';

type Settings = 'geometry' | 'timing' | 'defects';
type Effects = 'variation' | 'interference' | 'readDisturb';

/** What a JSON profile holds. `false` switches an effect off. */
export type DeviceProfile = {
  /** A preset, by default that of `cell`, or else `tlc`. */
  readonly base?: string;
  readonly name?: string;
  readonly cell?: CellType;
  /** A name, or the levels at which each page's bit changes. */
  readonly grayMap?: GrayMapName | GrayMap | readonly (readonly number[])[];
  readonly voltageUnit?: string;
  readonly typicalWearCycles?: number;
  readonly activationElectronvolts?: number;
  readonly model?: ModelProfile;
} & { readonly [Section in Settings]?: Partial<Device[Section]> } & {
  readonly [Section in Effects]?: Partial<Device[Section]> | false;
};

const STEPS_PER_GAP = 64;
const MAX_AREA_BYTES = 2 ** 20;
const MAX_ACTIVATION_ELECTRONVOLTS = 3;

const share = numberFrom(0, 1);
const microseconds = numberFrom(0, 1e7);
const shiftSteps = numberFrom(0, STEPS_PER_GAP);
const widthShare = numberFrom(0, 0.5);

const SECTION_CHECKS: { [Section in Settings | Effects]: Checks<Device[Section]> } = {
  geometry: {
    dataBytes: integerFrom(1, MAX_AREA_BYTES),
    spareBytes: integerFrom(0, MAX_AREA_BYTES),
    wordLinesPerBlock: integerFrom(1, 4096),
    blocksPerDie: integerFrom(1, 65_536),
    dies: integerFrom(1, 32),
  },
  timing: {
    senseMicroseconds: microseconds,
    extraLevelMicroseconds: microseconds,
    programMicroseconds: microseconds,
    eraseMicroseconds: microseconds,
    busMegabytesPerSecond: numberFrom(1, 1e6),
  },
  defects: { factoryBadShare: share, programFailureRate: share, eraseFailureRate: share },
  variation: {
    blockShiftSteps: shiftSteps,
    wordLineShiftSteps: shiftSteps,
    blockWidthShare: widthShare,
    wordLineWidthShare: widthShare,
  },
  interference: { strength: share },
  readDisturb: { stepsPer100kReads: numberFrom(0, 4 * STEPS_PER_GAP) },
};

const PROFILE_FIELDS = [
  'base',
  'name',
  'cell',
  'grayMap',
  'voltageUnit',
  'typicalWearCycles',
  'activationElectronvolts',
  'model',
  ...Object.keys(SECTION_CHECKS),
];

type PresetName = keyof typeof PRESETS;

export function devicePresetNames(): string[] {
  return Object.keys(PRESETS);
}

function checkPresetName(path: string, name: unknown): PresetName {
  return checkChoice(path, name, devicePresetNames() as PresetName[]);
}

function chooseBase({ base, cell }: DeviceProfile): PresetName {
  if (cell !== undefined) checkChoice('cell', cell, CELL_TYPES);
  const name = checkPresetName('base', base === undefined ? (cell ?? 'tlc') : base);
  if (cell === undefined || cell === PRESETS[name].cell) return name;
  throw new RangeError(`cell must be ${PRESETS[name].cell}, that of the base ${name}, got ${cell}`);
}

function grayMapOf({ grayMap }: DeviceProfile, base: Preset): GrayMap {
  const choice = Array.isArray(grayMap) ? inContext('grayMap', () => new GrayMap(grayMap)) : grayMap;
  return chooseGrayMap(`grayMap for ${base.cell}`, choice, base.grayMap);
}

function levelStepOf(model: VoltageModel, wearCycles: number): number {
  const medians = modelVoltages(model, { wearCycles, ageHours: HOURS_PER_UNIT.d }).states.map(medianOf);
  const gaps = gapsBetween(medians);
  const step = gaps.sort((a, b) => a - b)[gaps.length >> 1] / STEPS_PER_GAP;
  if (step > 0) return step;
  throw new RangeError(
    `model must keep its states apart at typicalWearCycles, got them merged at ${wearCycles}`,
  );
}

function sourcesOf(
  profile: DeviceProfile,
  base: Preset,
  grayMap: GrayMap,
  model: VoltageModel,
): Device['sources'] {
  const givenModel = model.kind === 'table' ? `measured: ${model.source}` : 'modelled: from the profile';
  const givenTimings = Object.keys(profile.timing ?? {}).sort();
  const timing =
    givenTimings.length === Object.keys(base.timing).length
      ? 'from the profile'
      : `${givenTimings.join(', ')} from the profile; otherwise ${base.sources.timing}`;
  return Object.freeze({
    model: profile.model === undefined ? base.sources.model : givenModel,
    grayMap: grayMap === base.grayMap ? base.sources.grayMap : 'from the profile',
    timing: givenTimings.length === 0 ? base.sources.timing : timing,
  });
}

/** `readFile` is needed only if the profile names a CSV file. */
export function createDevice(profile: DeviceProfile, readFile?: ReadFile): Device {
  checkRecord('the profile', profile, PROFILE_FIELDS);
  const baseName = chooseBase(profile);
  const base: Preset = PRESETS[baseName];
  const given = <Key extends keyof DeviceProfile>(key: Key, fallback: unknown) =>
    profile[key] === undefined ? fallback : profile[key];
  const settings = <Section extends Settings | Effects>(section: Section, value = given(section, {})) =>
    checkFields<Device[Section]>(section, value, SECTION_CHECKS[section], base[section]);
  const effect = <Section extends Effects>(section: Section) =>
    profile[section] === false
      ? settings(section, Object.fromEntries(Object.keys(base[section]).map((key) => [key, 0])))
      : settings(section);

  const grayMap = grayMapOf(profile, base);
  const model = checkModel(given('model', base.model), base.model, grayMap.stateCount, readFile);
  const keepsUnit = profile.model === undefined || (model.kind === base.model.kind && model.kind !== 'table');
  const typicalWearCycles = integerFrom(1, MAX_WEAR_CYCLES)(
    'typicalWearCycles',
    given('typicalWearCycles', base.typicalWearCycles),
  );
  return Object.freeze({
    name: checkText('name', given('name', profile.model === undefined ? baseName : `custom ${base.cell}`)),
    cell: base.cell,
    grayMap,
    voltageUnit: checkText('voltageUnit', given('voltageUnit', keepsUnit ? base.voltageUnit : 'units')),
    geometry: settings('geometry'),
    timing: settings('timing'),
    defects: settings('defects'),
    typicalWearCycles,
    levelStep: levelStepOf(model, typicalWearCycles),
    model,
    variation: effect('variation'),
    interference: effect('interference'),
    readDisturb: effect('readDisturb'),
    activationElectronvolts: numberFrom(0, MAX_ACTIVATION_ELECTRONVOLTS)(
      'activationElectronvolts',
      given('activationElectronvolts', base.activationElectronvolts),
    ),
    basis: model.kind === 'table' ? 'measured' : 'modelled',
    sources: sourcesOf(profile, base, grayMap, model),
  });
}

const presetDevices: Partial<Record<PresetName, Device>> = {};

export function devicePreset(name: string): Device {
  const base = checkPresetName('the device', name);
  presetDevices[base] ??= createDevice({ base });
  return presetDevices[base];
}

/** All that decides a device's nominal voltages, as a profile that needs no other file. */
export function voltageProfileOf(device: Device): DeviceProfile {
  const { cell, grayMap, model, typicalWearCycles } = device;
  // A preset's model keeps its source only if it is not repeated.
  const base = devicePresetNames().find(
    (name) => JSON.stringify(devicePreset(name).model) === JSON.stringify(model),
  );
  return { cell, grayMap: grayMap.toggleLevels, typicalWearCycles, ...(base ? { base } : { model }) };
}
