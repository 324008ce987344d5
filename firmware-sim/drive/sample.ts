/** A sample of aged data on a chip of its own, for the wear sweep and the voltage histograms. */

import { Random } from '../../src/flash/index.ts';
import type { SectorAddress } from '../controller/data-path.ts';
import { type Bench, openBench } from './bench.ts';
import { type Scenario, withoutDefects, writeSequentially } from './scenario.ts';

/** Blocks vary, so the sample is spread over several. */
const BLOCKS = 8;

export interface Sample extends Bench {
  readonly sectors: readonly { readonly address: SectorAddress; readonly payload: Uint8Array }[];
}

/** At least `codewords` sectors, if the blocks hold them. */
export async function writeSample(scenario: Scenario, codewords: number): Promise<Sample> {
  const { device, codec, seed = 1 } = scenario;
  const bench = await openBench(scenario, withoutDefects(device), ({ geometry }) => ({
    parity: geometry.dies > 1,
    tagBytes: 0,
  }));
  const { controller } = bench;
  const { dies, blocksPerDie, wordLinesPerBlock } = controller.chip.geometry;
  bench.wear();
  const perStripe = controller.stripeSectors(dies);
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
    const first = { block, wordLine: random.below(wordLinesPerBlock - written + 1) };
    const addresses = writeSequentially(controller, first, payloads.length, (index) => payloads[index]);
    return addresses
      .slice(0, stripes * perStripe)
      .map((address, index) => ({ address, payload: payloads[index] }));
  }).flat();
  bench.age();
  return { ...bench, sectors };
}
