/** Turns the modules and devices that users give into the plain settings that results record. */
import { checkObject } from '../algebra/checks.ts';
import { loadDevice } from '../files/device.ts';
import { identifyModule, isModulePath, pathOfModule } from '../files/module.ts';
import { checkDevice, type Device } from '../flash/device.ts';
import { devicePresetNames, voltageProfileOf } from '../flash/profile/create.ts';
import type { Experiment } from './results/results.ts';

/** Options in which `decoder` and `channel` may be a module's path, and `device` a `Device` or a file. */
export type WithPlugIns<Options> = Omit<Options, 'decoder' | 'channel' | 'device'> & {
  [Key in keyof Options & ('decoder' | 'channel')]?: Options[Key] | (string & {}) | URL;
} & { [Key in keyof Options & 'device']?: string | Device };

/** For options from the user, never for those from a file: this is what lets a module run. */
export function identifyPlugIns<Options>(options: WithPlugIns<Options>): Options {
  const given: Record<string, unknown> = { ...checkObject('options', options) };
  for (const role of ['decoder', 'channel']) {
    const path = given[role];
    if (isModulePath(path))
      Object.assign(given, { [role]: 'module', [`${role}Module`]: identifyModule(path) });
  }
  if (given.device !== undefined && given.profile === undefined) {
    const device =
      typeof given.device === 'string' ? loadDevice(given.device) : checkDevice(given.device as Device);
    const isPreset = devicePresetNames().includes(given.device as string);
    given.channel ??= device.cell;
    if (!isPreset) Object.assign(given, { device: device.name, profile: voltageProfileOf(device) });
  }
  return given as Options;
}

/** For another thread to name them too. */
export function modulePathsOf({ channel, decoder }: Experiment): string[] {
  return [channel.channelModule, decoder.decoderModule].flatMap((module) =>
    module ? pathOfModule(module) : [],
  );
}
