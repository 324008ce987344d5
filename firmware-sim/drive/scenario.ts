import { type Basis, createFlashChannel, type Device } from '../../src/flash/index.ts';
import type { Codec } from '../../src/index.ts';
import { diesOf } from '../chip/port.ts';
import type { Controller, ControllerOptions } from '../controller/controller.ts';
import type { SectorAddress } from '../controller/data-path.ts';
import type { ReadPolicy } from '../controller/policy.ts';
import type { TestPort } from './bench.ts';

/** A chip, a code and a policy, and what the chip has been through. */
export interface Scenario extends Pick<ControllerOptions, 'decoder' | 'decoderTiming'> {
  readonly device: Device;
  readonly codec: Codec;
  /** Called for each new chip, since a policy learns about one. Default `calibratingPolicy`. */
  readonly createPolicy?: () => ReadPolicy;
  /** Called for each new, erased chip. It may wrap the emulated `device` that it is given, or ignore it. */
  readonly createPort?: (emulated: Required<TestPort>) => TestPort | Promise<TestPort>;
  readonly wearCycles: number;
  /** Between writing the data and reading it. */
  readonly ageHours: number;
  /** During that time. Default `ROOM_CELSIUS`. */
  readonly temperatureCelsius?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** How far the scenario's voltages rest on measurements. Throws if its models do not reach it. */
export function basisOf(scenario: Scenario): { basis: Basis; note: string } {
  const { device, wearCycles, ageHours, temperatureCelsius, createPort } = scenario;
  const { basis, note } = createFlashChannel({ device, wearCycles, ageHours, temperatureCelsius });
  return {
    basis,
    note: createPort ? `Read through your own port. If it wraps the emulated chip: ${note}` : note,
  };
}

/** Fills untagged stripes across all dies from `first` on. `payloadAt` also pads the last one, past `count`. */
export function writeSequentially(
  controller: Controller,
  first: { block: number; wordLine: number },
  count: number,
  payloadAt: (index: number) => Uint8Array,
): SectorAddress[] {
  const dies = diesOf(controller.chip);
  const perStripe = controller.stripeSectors(dies.length);
  const stripeOf = (index: number) => ({
    ...first,
    dies,
    wordLine: first.wordLine + Math.floor(index / perStripe),
  });
  const tag = new Uint8Array(0);
  for (let start = 0; start < count; start += perStripe) {
    const sectors = Array.from({ length: perStripe }, (_, index) => ({
      payload: payloadAt(start + index),
      tag,
    }));
    controller.writeStripe(stripeOf(start), sectors);
  }
  return Array.from({ length: count }, (_, index) =>
    controller.addressIn(stripeOf(index), index % perStripe),
  );
}

/** The device with no bad blocks and no failures, for runs without an FTL to work around them. */
export function withoutDefects(device: Device): Device {
  return { ...device, defects: { factoryBadShare: 0, programFailureRate: 0, eraseFailureRate: 0 } };
}
