import * as fc from 'fast-check';
import { expect } from 'vitest';
import { controllerLayout, formatLayout, parseLayout } from '../../src/nand/index.ts';
import { readDump, writeDump } from '../support/dumps.ts';
import { golden } from '../support/golden.ts';
import { fieldMutationsOf, fuzz, mutationsOf } from './fuzz.ts';

const files = [
  golden('layout.json'),
  Buffer.from(formatLayout(controllerLayout('gpmi', { dataBytes: 1024, spareBytes: 32 }))),
];
const inputs = fc.oneof(
  mutationsOf(files),
  fieldMutationsOf(files.map((file) => JSON.parse(file))).map((changed) => JSON.stringify(changed)),
);

fuzz('NAND layouts', inputs, async (file) => {
  const layout = parseLayout(file);
  expect(parseLayout(formatLayout(layout))).toEqual(layout);
  const data = Buffer.from('any data');
  const { output } = await readDump(layout, (await writeDump(layout, data)).output);
  expect(output.subarray(0, data.length)).toEqual(data);
});
