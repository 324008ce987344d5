/** A sample of aged data on a chip of its own, for the wear sweep and the voltage histograms. */
import { Random } from '../../src/flash/index.ts';
import { NandChip } from '../chip/chip.ts';
import { Controller } from '../controller/controller.ts';
import type { SectorAddress } from '../controller/data-path.ts';
import { type Scenario, withoutDefects, writeSequentially } from './scenario.ts';

/** Blocks vary, so the sample is spread over several. */
const BLOCKS = 8;
const NO_TAG = new Uint8Array(0);

export interface Sample {
  readonly chip: NandChip;
  readonly controller: Controller;
  readonly sectors: readonly { readonly address: SectorAddress; readonly payload: Uint8Array }[];
}

/** At least `codewords` sectors, if the blocks hold them. */
export async function writeSample(scenario: Scenario, codewords: number): Promise<Sample> {
  const { device, codec, createPolicy, seed = 1, wearCycles, ageHours, temperatureCelsius } = scenario;
  const { dies: dieCount, blocksPerDie, wordLinesPerBlock } = device.geometry;
  const chip = await NandChip.create(withoutDefects(device), { seed, wearCycles });
  const controller = new Controller(chip.port, codec, {
    policy: createPolicy?.(),
    parity: dieCount > 1,
    tagBytes: 0,
  });
  const dies = Array.from({ length: dieCount }, (_, die) => die);
  const perStripe = controller.stripeSectors(dieCount);
  const blocks = Math.min(BLOCKS, blocksPerDie, Math.ceil(codewords / perStripe));
  const stripes = Math.min(Math.ceil(codewords / blocks / perStripe), wordLinesPerBlock);
  // One more is written than read, so that every word line read has a neighbour.
  const written = Math.min(stripes + 1, wordLinesPerBlock);
  const random = new Random(seed);

  const sectors = Array.from({ length: blocks }, (_, block) => {
    const payloads = Array.from(
      { length: written * perStripe },
      () => new Uint8Array(controller.sectorBytes),
    );
    for (const payload of payloads) codec.scramble(payload, random.uint32());
    const first = { block, dies, wordLine: random.below(wordLinesPerBlock - written + 1) };
    const addresses = writeSequentially(controller, first, payloads.length, (index) => ({
      payload: payloads[index],
      tag: NO_TAG,
    }));
    return addresses
      .slice(0, stripes * perStripe)
      .map((address, index) => ({ address, payload: payloads[index] }));
  }).flat();
  chip.advanceTime(ageHours, temperatureCelsius);
  return { chip, controller, sectors };
}
