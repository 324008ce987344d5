import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { curveOf, mergeResults, plotCsv, readFailures, readResults } from '../../src/simulate/index.ts';
import { writeJsonFile } from '../../src/simulate/results/json-file.ts';
import { golden } from '../support/golden.ts';
import { fieldMutationsOf, fuzz, mutationsOf } from './fuzz.ts';

const folder = mkdtempSync(join(tmpdir(), 'flash-ldpc-'));
const path = join(folder, 'fuzzed.json');
afterAll(() => rmSync(folder, { recursive: true }));

const files = ['results.json', 'results-tlc.json', 'results-quantum.json', 'failures.json'].map(golden);
const contents = files.map((bytes) => {
  const { format, version: _, checksum: __, label: ___, ...content } = JSON.parse(bytes);
  return { format, content };
});

const damaged = mutationsOf(files).map((bytes) => ({ bytes }));
const withNewChecksum = fc
  .constantFrom(...contents)
  .chain(({ format, content }) => fieldMutationsOf([content]).map((changed) => ({ format, changed })));

fuzz(
  'result and failure files',
  fc.oneof(damaged, withNewChecksum, withNewChecksum),
  ({ bytes, format, changed }) => {
    if (bytes) writeFileSync(path, bytes);
    else writeJsonFile(path, { format, version: 1 }, changed);
    if ((format ?? Buffer.from(bytes).toString()).includes('flash-ldpc-failures')) return readFailures(path);
    const results = readResults(path);
    expect(plotCsv([curveOf(mergeResults([results, results]))])).not.toMatch(/,(NaN|-?Infinity)/);
  },
);
