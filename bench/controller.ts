/** Reads of year-old TLC through chip and controller, against the decoder alone at the same error rate. */
import { rawErrorsOf } from '../firmware-sim/drive/observe.ts';
import { writeSample } from '../firmware-sim/drive/sample.ts';
import { Random } from '../src/algebra/random.ts';
import { devicePreset, parseAge } from '../src/flash/index.ts';
import { createCodec } from '../src/index.ts';
import type { Settings } from './settings.ts';
import { megabits, speedRatio, startTable } from './table.ts';
import { inTurns, timed } from './timing.ts';
import { hardDecoding } from './workloads.ts';

const CODEWORDS = 2048;
/** The policy's levels have settled after this many reads of everything. */
const SETTLING_PASSES = 3;

export async function benchController({ rounds }: Settings): Promise<void> {
  const codec = await createCodec('flash-4k');
  const device = devicePreset('tlc');
  const scenario = { device, codec, wearCycles: device.typicalWearCycles, ageHours: parseAge('1y') };
  const sample = await writeSample(scenario, CODEWORDS);
  const { controller, sectors } = sample;
  const addresses = new Random(1).shuffle(sectors.map(({ address }) => address));
  const pass = () => {
    for (const address of addresses)
      if (!controller.readSector(address).sector) throw new Error('a read failed');
  };
  for (let settled = 0; settled < SETTLING_PASSES; settled++) pass();
  const rawErrors = addresses.reduce(
    (sum, address) => sum + rawErrorsOf(sample, address, controller.readSector(address)),
    0,
  );
  const errorRate = rawErrors / (addresses.length * codec.code.n);

  const contenders = [
    { bitsPerPass: addresses.length * codec.code.k, pass },
    hardDecoding(errorRate, CODEWORDS)(codec),
  ];
  const [reads, decoder] = inTurns(contenders.map(timed), rounds);
  const printRow = startTable('Controller', [
    'work',
    'raw error rate',
    'reads, Mb/s',
    'decodeHard, Mb/s',
    'ratio',
  ]);
  printRow([
    'random reads of year-old TLC',
    errorRate.toFixed(4),
    megabits(reads),
    megabits(decoder),
    speedRatio(reads, decoder),
  ]);
}
