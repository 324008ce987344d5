// Files as users stored them. They are never regenerated: a new format version adds files beside them.
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createFlashChannel, parseDevice } from '../src/flash/index.ts';
import { parseCode } from '../src/index.ts';
import { parseLayout } from '../src/nand/index.ts';
import {
  curveOf,
  mergeResults,
  readFailures,
  readResults,
  replayFailures,
  simulate,
} from '../src/simulate/index.ts';
import { parseNonBinaryCode } from '../src/topics/nonbinary/index.ts';
import { parsePauliCode, simulateQuantum } from '../src/topics/quantum/index.ts';
import { bitsOf, bytesOf, generatorOf, parityBitsOf } from './reference/bch.ts';
import { expand } from './reference/linear.ts';
import { caseFile } from './support/cases.ts';
import { workspace } from './support/cli.ts';
import { readDump } from './support/dumps.ts';
import { golden, goldenPath } from './support/golden.ts';

const code = parseCode(golden('code.qc'));

test.each(['alist', 'qc', 'mtx', 'txt', 'csv'])('a matrix in a .%s file', (extension) => {
  const stored = parseCode(golden(`code.${extension}`));
  expect(Array.from({ length: stored.m }, (_, row) => [...stored.row(row)])).toEqual(
    expand(5, [
      [0, 1, [0, 3], 0, -1],
      [4, -1, 2, 1, 0],
    ]),
  );
  expect([...stored.punctured]).toEqual([20, 21, 22, 23, 24]);
});

test('a non-binary alist', () => {
  const { graph, labels, fieldSize, polynomial } = parseNonBinaryCode(golden('code-gf8.alist'));
  expect([0, 1, 2].map((row) => [...graph.row(row)])).toEqual([
    [0, 1, 3],
    [1, 2, 4, 5],
    [0, 2, 5],
  ]);
  expect([...labels]).toEqual([1, 5, 2, 3, 6, 1, 4, 2, 4, 5]);
  expect([fieldSize, polynomial, [...graph.punctured]]).toEqual([8, 13, [5]]);
});

test('an image of flash-4k', () => {
  const { write, read, json } = workspace();
  write('image', Buffer.from(golden('flash-4k-image.base64').toString(), 'base64'));
  expect(json('decode image file')).toMatchObject({ intact: true, codewords: 2, corrected: 0 });
  expect(read('file').toString()).toBe('Stored once, readable for good.\n'.repeat(130));
});

test('a NAND layout with every field', async () => {
  const data = Buffer.from('Stored for good.');
  const scrambled = data.map((byte, at) => byte ^ [0xa5, 0x3c][at % 2]);
  const message = Uint8Array.of(0x42, ...scrambled);
  // The code sees the bits inverted, and the lowest of the high nibble first.
  const seen = bitsOf(message, 3).map((bit) => bit ^ 1);
  const mask = bitsOf([0x12, 0x34]);
  const parity = parityBitsOf(seen, generatorOf(0x12b, 2)).map((bit, at) => bit ^ mask[at] ^ 1);
  const raw = Uint8Array.of(...scrambled, 0xff, 0x42, 0x07, ...bytesOf(parity, 3)).map((byte) => byte ^ 0x01);
  raw[3] ^= 0x10;
  const { report, output } = await readDump(parseLayout(golden('layout.json')), raw, { withMetadata: true });
  expect([...output]).toEqual([...data, 0x42, 0x07]);
  expect(report).toMatchObject({ corrected: 1, badBlocks: [] });
});

test('results open, and continue with the very frames that they began with', async () => {
  const options = { channel: 'awgn', at: [3], decoder: 'sum-product', seed: 7, workers: 1 };
  const pointsOf = async (more) => curveOf(await simulate(code, { ...options, ...more })).points;
  expect(curveOf(readResults(goldenPath('results.json'))).points).toEqual(await pointsOf({ frames: 100 }));
  const out = workspace().path('results.json');
  copyFileSync(goldenPath('results.json'), out);
  expect(await pointsOf({ frames: 300, out })).toEqual(await pointsOf({ frames: 300 }));
});

test('results on a flash channel, in int8', async () => {
  const again = await simulate(code, { channel: 'tlc', reads: 3, at: [20_000], frames: 100, workers: 1 });
  expect(curveOf(readResults(goldenPath('results-tlc.json'))).points).toEqual(curveOf(again).points);
});

test('results of a decoder that has changed since open, and take no new frames', async () => {
  const stored = readResults(goldenPath('results-hard-read.json'));
  expect(curveOf(mergeResults([stored, stored])).points).toMatchObject([{ frames: 200 }]);
  const out = workspace().path('results.json');
  copyFileSync(goldenPath('results-hard-read.json'), out);
  const lightColumns = parseCode(caseFile('single-error.qc'));
  const options = { channel: 'bsc', at: [0.01], decoder: 'hard-read', frames: 300, workers: 1 };
  await expect(simulate(lightColumns, { ...options, out })).rejects.toThrow(/the decoder has changed/);
  const fresh = await simulate(lightColumns, options);
  expect(() => mergeResults([fresh, stored])).toThrow(/the decoder has changed/);
  expect(readResults(out)).toEqual(stored);
});

test('Pauli strings, and quantum results that continue with the same frames', async () => {
  const fiveQubit = parsePauliCode(golden('five-qubit.txt'));
  expect([[...fiveQubit.check(1)], fiveQubit.k, fiveQubit.options.distance]).toEqual([[0, 1, 2, 2, 1], 1, 3]);
  const options = { channel: 'xz', bias: 10, at: [0.1], frames: 300, workers: 1 };
  const out = workspace().path('results.json');
  copyFileSync(goldenPath('results-quantum.json'), out);
  const [continued, whole] = await Promise.all(
    [{ out }, {}].map((more) => simulateQuantum(fiveQubit, { ...options, ...more })),
  );
  expect(curveOf(continued).points).toEqual(curveOf(whole).points);
});

test('failed frames', async () => {
  const { frames } = await replayFailures(code, readFailures(goldenPath('failures.json')));
  const [{ frameErrors, bitErrors }] = curveOf(readResults(goldenPath('results.json'))).points;
  expect([frames.length, frames.reduce((sum, frame) => sum + frame.bitErrors, 0)]).toEqual([
    frameErrors,
    bitErrors,
  ]);
});

test('a device profile with its table', () => {
  const device = parseDevice(golden('device.json'), golden);
  // Two Gaussians six deviations apart: Q(3).
  expect(createFlashChannel({ device, wearCycles: 1000, ageHours: 24 }).rawErrorRate()).toBeCloseTo(
    1.3499e-3,
    6,
  );
});
