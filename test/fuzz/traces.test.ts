import * as fc from 'fast-check';
import { expect } from 'vitest';
import { readTrace } from '../../firmware-sim/index.ts';
import { caseFile } from '../support/cases.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

const mqsim = '1000 4 264719 16 0\n2000 3 1975 8 1\n';
const msr =
  'Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\r\n128166372003061629,hm,1,Read,383496192,32768,41286\r\n';
const published = ['spc.trace', 'blkparse.trace', 'fio-v3.iolog', 'named-columns.csv'].map(caseFile);
const samples = [...published, Buffer.from(mqsim), Buffer.from(msr), Buffer.from(`\ufeff${msr}`, 'utf16le')];

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

fuzz(
  'traces',
  fc.tuple(mutationsOf(samples), fc.integer({ min: 1, max: 200 })),
  async ([bytes, chunkBytes]) => {
    for await (const { kind, device, firstSector, sectors } of readTrace(inChunks(bytes, chunkBytes))) {
      expect(['read', 'write']).toContain(kind);
      expect(
        [device, firstSector, sectors - 1].every((value) => Number.isSafeInteger(value) && value >= 0),
      ).toBe(true);
      expect(sectors).toBeLessThanOrEqual(2 ** 19 + 1);
    }
  },
);
