/** The chip and the controller of a scenario, with what only a test bench can do: age the chip and count its errors. */

import { countDifferingBits } from '../../src/algebra/bits.ts';
import { checkObject } from '../../src/algebra/checks.ts';
import { checkMethod } from '../../src/codec/user-decoder.ts';
import type { Device } from '../../src/flash/index.ts';
import { NandChip } from '../chip/chip.ts';
import type { BlockAddress, ChipParameters, NandPort } from '../chip/port.ts';
import { Controller, type ControllerOptions } from '../controller/controller.ts';
import { basisOf, type Scenario } from './scenario.ts';

/** A chip under test. One that cannot be worn or aged serves only scenarios that ask for neither. */
export interface TestPort extends NandPort {
  /** Wears every block by this many program/erase cycles more. */
  addWear?(cycles: number): void;
  advanceTime?(hours: number, temperatureCelsius?: number): void;
}

export interface Bench {
  readonly controller: Controller;
  /** Undefined if the port is the user's. */
  readonly chip: NandChip | undefined;
  /** Each by as much as the scenario says. */
  wear(): void;
  age(): void;
  readonly countErrors: NandChip['countErrors'];
}

/** Keeps a copy of what is programmed, since a user's chip cannot tell it. */
function recorded(port: NandPort): Pick<Bench, 'countErrors'> & { port: NandPort } {
  for (const method of ['read', 'program', 'erase', 'markBad'] as const)
    checkMethod('the port', port, method);
  const { pageBytes } = checkObject("the port's parameters", port.parameters);
  const blocks = new Map<string, Uint8Array[][]>();
  const keyOf = ({ die, block }: BlockAddress) => `${die} ${block}`;
  return {
    port: {
      parameters: port.parameters,
      read: (...args) => port.read(...args),
      program(address, pages) {
        const wordLines = blocks.get(keyOf(address)) ?? [];
        wordLines[address.wordLine] = pages.map((page) => page.slice());
        blocks.set(keyOf(address), wordLines);
        return port.program(address, pages);
      },
      erase(address) {
        blocks.delete(keyOf(address));
        return port.erase(address);
      },
      markBad: (address) => port.markBad(address),
    },
    countErrors(address, page, offsets, byteOffset = 0, byteCount = pageBytes - byteOffset) {
      const written = blocks.get(keyOf(address))?.[address.wordLine]?.[page];
      const read = new Uint8Array(byteCount);
      port.read(address, page, offsets, byteOffset, read);
      return written ? countDifferingBits(read, written.subarray(byteOffset, byteOffset + byteCount)) : 0;
    },
  };
}

/** `optionsFor` gives the controller's options for the geometry that the chip turns out to have. */
export async function openBench(
  scenario: Scenario,
  device: Device,
  optionsFor: (chip: ChipParameters) => ControllerOptions = () => ({}),
): Promise<Bench> {
  const { codec, createPort, createPolicy, decoder, decoderTiming, seed, wearCycles, ageHours } = scenario;
  basisOf(scenario);
  const chip = await NandChip.create(device, { seed });
  const emulated = {
    ...chip.port,
    addWear: chip.addWear.bind(chip),
    advanceTime: chip.advanceTime.bind(chip),
  };
  const tested: TestPort = createPort ? await createPort(emulated) : emulated;
  const { port, countErrors } = createPort
    ? recorded(tested)
    : { port: chip.port, countErrors: chip.countErrors.bind(chip) };
  if (wearCycles > 0) checkMethod(`a port that is worn by ${wearCycles} cycles`, tested, 'addWear');
  if (ageHours > 0) checkMethod(`a port that is aged by ${ageHours} hours`, tested, 'advanceTime');
  const options = { policy: createPolicy?.(), decoder, decoderTiming, ...optionsFor(port.parameters) };
  return {
    controller: new Controller(port, codec, options),
    chip: createPort ? undefined : chip,
    wear: () => tested.addWear?.(wearCycles),
    age: () => tested.advanceTime?.(ageHours, scenario.temperatureCelsius),
    countErrors,
  };
}
