// A small worn drive, left for a year and then put to work.
import { createCodec } from 'flash-ldpc';
import { Drive, syntheticWorkload } from 'flash-ldpc/firmware-sim';
import { createDevice } from 'flash-ldpc/flash';

const device = createDevice({ base: 'tlc', geometry: { dies: 4, blocksPerDie: 12, wordLinesPerBlock: 4 } });
const codec = await createCodec('flash-4k');
const drive = await Drive.create({ device, codec, wearCycles: 2000, ageHours: 365 * 24 });

const capacitySectors = drive.capacityBytes / 512;
for (const request of syntheticWorkload({ pattern: 'hot', requests: 100, capacitySectors }))
  drive.submit(request);

const { reads, writes, uncorrectable, mismatches, readMicroseconds } = drive.report('hot');
console.log(`${reads} reads, ${writes} writes, ${uncorrectable} uncorrectable, ${mismatches} wrong`);
console.log(`mean read: ${readMicroseconds.mean.toFixed(0)} microseconds`);
