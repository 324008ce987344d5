import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code } from '../../src/index.ts';
import {
  collectFailures,
  createVectors,
  replayFailures,
  simulate,
  writeFailures,
  writeVectors,
} from '../../src/simulate/index.ts';
import { syndrome } from '../reference/linear.ts';
import { minSum } from '../reference/min-sum.ts';
import { ROOT, workspace } from '../support/cli.ts';

const SMALL = 'qc:z=11,rows=4,cols=12';
const small = codeFromRecipe(SMALL);
const NOISY = { channel: 'awgn', at: [0, 4], frames: 1, iterations: 4 };
const UNSTRUCTURED_ROWS = [[0, 1, 3, 4, 7], [1, 2, 5, 8], [0, 2, 6, 7], [4], [3, 5, 6, 8]];
const HEAVY_SHIFTS = [
  [[0, 1], 5, 9, 0],
  [3, [2, 40], -1, 7],
];

const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

async function filesOf(code, options) {
  const { folder } = workspace();
  writeVectors(folder, await createVectors(code, options));
  return contentsOf(folder);
}

function wordsOf(text) {
  const [comment, ...lines] = text.trimEnd().split('\n');
  expect(comment).toContain(`// flash-ldpc-vectors 1: ${lines.length} `);
  return lines.map((line) => Number(`0x${line}`));
}

const signedBytesOf = (text) => Array.from(Int8Array.from(wordsOf(text)));
const parametersOf = (text) =>
  Object.fromEntries(
    Array.from(text.matchAll(/^localparam integer (\w+) = (\d+);$/gm), ([, name, value]) => [name, +value]),
  );

/** Checks the JSON against the reference, and the Verilog files against the JSON. */
function expectReference(code, files, settings, rowsPerLayer, rowsPerTest) {
  const rows = Array.from({ length: code.m }, (_, row) => Array.from(code.row(row)));
  const { frames, code: stored } = JSON.parse(files['vectors.json']);
  for (const frame of frames) {
    const layers = [];
    const { ok, iterations, bits } = minSum(rows, frame.llrs, settings, rowsPerTest, (row, posteriors) => {
      if ((row + 1) % rowsPerLayer === 0) layers.push(posteriors.join());
    });
    expect(frame.posteriors.map(String)).toEqual(layers);
    expect(frame).toMatchObject({ ok, iterations, decoded: bits.join(''), layers: layers.length });
    expect(syndrome(rows, Array.from(frame.codeword, Number))).not.toContain(1);
    expect(Array.from(code.informationPositions, (bit) => frame.codeword[bit]).join('')).toBe(frame.data);
    expect(code.punctured.filter((bit) => frame.llrs[bit] !== 0)).toHaveLength(0);
  }

  const all = (key) => frames.map((frame) => frame[key]);
  expect(signedBytesOf(files['posteriors.hex']).join()).toBe(all('posteriors').flat().join());
  expect(signedBytesOf(files['llrs.hex']).join()).toBe(all('llrs').join());
  expect(wordsOf(files['data.hex']).join('')).toBe(all('data').join(''));
  expect(wordsOf(files['codewords.hex']).join('')).toBe(all('codeword').join(''));
  expect(wordsOf(files['decoded.hex']).join('')).toBe(all('decoded').join(''));
  expect(wordsOf(files['outcomes.hex'])).toEqual(
    frames.flatMap(({ ok, iterations, layers }) => [Number(ok), iterations, layers]),
  );
  const [starts, columns] = [wordsOf(files['row_starts.hex']), wordsOf(files['columns.hex'])];
  expect(rows.map((_, row) => columns.slice(starts[row], starts[row + 1])).join(';')).toBe(rows.join(';'));
  expect([stored.rowStarts, stored.columns].join(';')).toBe([starts, columns].join(';'));
  expect(parametersOf(files['parameters.vh'])).toMatchObject({
    N: code.n,
    K: code.k,
    M: code.m,
    EDGES: columns.length,
    ROWS_PER_LAYER: rowsPerLayer,
    LAYERS_PER_ITERATION: code.m / rowsPerLayer,
    MESSAGE_BITS: settings.messageBits,
    SCALE_256THS: 256 * settings.scale,
    OFFSET: settings.offset,
    EARLY_STOP: Number(settings.earlyStop),
    STOPS_AFTER_ANY_LAYER: Number(settings.earlyStop && rowsPerTest < code.m),
    FRAMES: frames.length,
    TOTAL_LAYERS: all('posteriors').flat().length,
  });
  return frames;
}

describe.each([
  ['a lane-layout', codeFromRecipe('qc:z=64,rows=4,cols=8'), 64, 64],
  ['a shortened and punctured', codeFromRecipe('qc:z=40,rows=4,cols=9,shorten=13,puncture=5'), 40, 160],
  ['a heavy-circulant', Code.fromShifts(64, HEAVY_SHIFTS), 64, 128],
  ['a small-circulant', codeFromRecipe('qc:z=5,rows=4,cols=9'), 5, 20],
  ['an unstructured', Code.fromRows(9, UNSTRUCTURED_ROWS), 1, 5],
])('the files of %s code equal the reference', (_, code, rowsPerLayer, rowsPerTest) => {
  test.each([
    { messageBits: 3, scale: 1, offset: 1, earlyStop: true },
    { messageBits: 6, scale: 0.75, offset: 0, earlyStop: true },
    { messageBits: 8, scale: 0.875, offset: 0, earlyStop: false, llrLevel: 100 },
  ])('with $messageBits-bit messages', async (constants) => {
    const files = await filesOf(code, { ...NOISY, ...constants });
    const frames = expectReference(code, files, { ...NOISY, ...constants }, rowsPerLayer, rowsPerTest);
    expect(frames.some(({ layers }) => layers > 0)).toBe(true);
  });
});

test('the trace ends where the decoder did: before any layer, within an iteration, or at the limit', async () => {
  const code = codeFromRecipe('qc:z=64,rows=4,cols=8');
  const files = await filesOf(code, { channel: 'bsc', at: [0, 0.01, 0.2], frames: 2, iterations: 3 });
  const settings = { iterations: 3, earlyStop: true, scale: 0.75, offset: 0, messageBits: 6 };
  const frames = expectReference(code, files, settings, 64, 64);
  expect(frames[0]).toMatchObject({ ok: true, layers: 0 });
  expect(frames.some(({ ok, layers }) => ok && layers % 4 !== 0)).toBe(true);
  expect(frames[5]).toMatchObject({ ok: false, layers: 12 });
});

test('the stored format stays as it is', async () => {
  const code = Code.fromRows(9, UNSTRUCTURED_ROWS, { name: 'golden' });
  const files = await filesOf(code, { channel: 'awgn', at: [0], frames: 2, iterations: 2, messageBits: 4 });
  const golden = readFileSync(join(ROOT, 'test/rtl/golden-vectors.json'), 'utf8');
  expect(JSON.parse(files['vectors.json'])).toEqual(JSON.parse(golden));
});

test("a code's name stays inside its comment", async () => {
  const name = 'a\nendmodule */ \r\u2028é\\';
  const files = await filesOf(Code.fromRows(9, UNSTRUCTURED_ROWS, { name }), NOISY);
  expect(files['parameters.vh']).toMatch(/^(\/\/ [ -~]*\w\n){2}(localparam integer \w+ = \d+;\n)+$/);
  expect(JSON.parse(files['vectors.json']).code.name).toBe(name);
});

test("saved failures keep their decoder's constants, and are the simulator's frames", async () => {
  const { path, json, read } = workspace();
  const experiment = { channel: 'awgn', at: [1], seed: 5, messageBits: 5, iterations: 3, frames: 6 };
  const failures = await collectFailures(small, await simulate(small, { ...experiment, workers: 1 }));
  writeFailures(path('failed.json'), failures);
  expect(json(`vectors ${SMALL} --failures failed.json --frames 2 --scale 0.5 --out v`)).toMatchObject({
    frames: 2,
    constants: { messageBits: 5, iterationLimit: 3, scale256ths: 128 },
  });
  const replayed = await replayFailures(small, failures, { scale: 0.5 });
  expect(JSON.parse(read('v/vectors.json')).frames).toMatchObject(
    replayed.frames.slice(0, 2).map(({ bitErrors, ending, ...outcome }) => outcome),
  );

  const drawn = await createVectors(small, experiment);
  const saved = await createVectors(small, { failures });
  expect(saved.frames).toEqual(failures.frames.map(({ frame }) => drawn.frames[frame]));
  await expect(createVectors(codeFromRecipe(`${SMALL},seed=9`), { failures })).rejects.toThrow(
    /another matrix/,
  );
  await expect(createVectors(small, { failures, seed: 2 })).rejects.toThrow(/take no seed/);
  await expect(createVectors(small, { failures: { ...failures, frames: [] } })).rejects.toThrow(/no frames/);
});

test('the size limit counts the iterations that run', async () => {
  const long = { channel: 'bsc', at: [0.01], frames: 1, iterations: 65535 };
  expect((await createVectors(small, long)).frames[0].ok).toBe(true);
  for (const change of [{ earlyStop: false }, { at: [0.3] }, { frames: 100_000 }])
    await expect(createVectors(small, { ...long, ...change })).rejects.toThrow(/limit is 33,554,432/);
});

describe('a folder', () => {
  test('of earlier vectors is replaced, but not by a write that fails', async () => {
    const { folder, path, list } = workspace();
    const first = await createVectors(small, NOISY);
    const second = await createVectors(small, { ...NOISY, seed: 2 });
    writeVectors(folder, first);
    const before = contentsOf(folder);
    // JSON has no big integers, so this fails in the last file.
    const unwritable = { ...second, channel: { reads: 1n } };
    expect(() => writeVectors(folder, unwritable)).toThrow(/BigInt/);
    expect(() => writeVectors(path('new'), unwritable)).toThrow(/BigInt/);
    expect(contentsOf(folder)).toEqual(before);
    expect(writeVectors(folder, second).sort()).toEqual(list());
    expect(contentsOf(folder)['llrs.hex']).not.toBe(before['llrs.hex']);
  });

  test.each(['notes.txt', 'data.hex'])("with someone's %s is left alone", async (name) => {
    const { path, write } = workspace();
    mkdirSync(path('v'));
    write(`v/${name}`, 'mine');
    const vectors = await createVectors(small, NOISY);
    expect(() => writeVectors(path('v'), vectors)).toThrow(`holds "${name}"`);
    expect(contentsOf(path('v'))).toEqual({ [name]: 'mine' });
  });
});

test.each([
  ['--channel bsc --at 0.01 --message-bits 9 --out v', /messageBits must be from 3 to 8, got 9/],
  ['--channel bsc --at 0.01 --no-early-stop --iterations 60000 --out v', /the limit is/],
  ['--channel bsc --at 0.01 --out no/v', /cannot write no\/v: no such file/],
])('vectors %s exits 2 and writes nothing', (flags, cause) => {
  const { expectBadInput, list } = workspace();
  expectBadInput(`vectors ${SMALL} ${flags}`, cause);
  expect(list()).toEqual([]);
});
