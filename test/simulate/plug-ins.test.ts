import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadCode, loadDevice } from '../../src/files/index.ts';
import { createDevice, createFlashChannel } from '../../src/flash/index.ts';
import {
  collectFailures,
  createDecoder,
  curveOf,
  estimateFloor,
  readResults,
  replayFailures,
  simulate,
} from '../../src/simulate/index.ts';
import { ROOT, workspace } from '../support/cli.ts';

const [DECODER, CHANNEL, CHIP] = ['my-decoder.js', 'my-channel.js', 'my-chip.json'].map((name) =>
  join(ROOT, 'examples', name),
);
const RECIPE = 'tanner:p=31';
const code = await loadCode(RECIPE);
const LIKE_THE_EXAMPLE = { decoder: 'min-sum', precision: 'float', iterations: 20 };
const pointsOf = async (options, of = code) => curveOf(await simulate(of, { workers: 1, ...options })).points;

/** Hard decisions, without decoding. */
const SLICER = `export default (code) => ({ decode(llrs) {
  const data = new Uint8Array(Math.ceil(code.k / 8)).fill(0xff);
  code.informationPositions.forEach((bit, i) => { if (llrs[bit] >= 0) data[i >> 3] ^= 0x80 >> (i & 7); });
  return { ok: false, data, iterations: 0 };
} });`;

function moduleOf(source, space = workspace()) {
  space.write('mine.mjs', source);
  return space.path('mine.mjs');
}

describe("a user's decoder", () => {
  test('loses the frames that the same algorithm does on the kernels, on any number of workers', async () => {
    const run = { channel: 'awgn', at: [2], frames: 1500 };
    const [[kernels], [one], [two]] = [
      await pointsOf({ ...run, ...LIKE_THE_EXAMPLE }),
      await pointsOf({ ...run, decoder: DECODER }),
      await pointsOf({ ...run, decoder: pathToFileURL(DECODER), workers: 2 }),
    ];
    expect(kernels.frameErrors).toBeGreaterThan(100);
    // Only the rounding of floats differs.
    expect(Math.abs(one.frameErrors - kernels.frameErrors)).toBeLessThan(5);
    expect(two).toEqual(one);
  });

  test('is recorded by the hash of its file', async () => {
    const { settings } = await createDecoder(code, { decoder: DECODER });
    const sha256 = createHash('sha256').update(readFileSync(DECODER)).digest('hex');
    expect(settings.decoderModule).toEqual({ name: 'my-decoder.js', sha256 });
  });

  test('has the floor of the same algorithm, and without a word only its classes are missing', async () => {
    const options = { channel: 'awgn', at: [4.5], frames: 3000, maxSize: 8, maxOdd: 2 };
    const dataOnly = moduleOf(`import mine from '${pathToFileURL(DECODER)}';
      export default (code) => { const { decode } = mine(code); return { decode: (llrs) => ({ ...decode(llrs), word: undefined }) }; };`);
    const [counted] = await pointsOf({ channel: 'awgn', at: [4.5], frames: 400_000, ...LIKE_THE_EXAMPLE });
    for (const decoder of [DECODER, dataOnly]) {
      const [{ fer, low, high, classes }] = (await estimateFloor(code, { ...options, decoder })).points;
      expect([fer > 0, low < counted.ferHigh, high > counted.ferLow]).toEqual([true, true, true]);
      expect(classes.length > 0).toBe(decoder === DECODER);
    }
  });

  test('replays what another decoder lost', async () => {
    const failures = await collectFailures(
      code,
      await simulate(code, { channel: 'bsc', at: [0.06], frames: 200, decoder: 'gallager-a', workers: 1 }),
    );
    const [mine, kernels] = await Promise.all(
      [{ decoder: DECODER }, LIKE_THE_EXAMPLE].map((changes) => replayFailures(code, failures, changes)),
    );
    const corrected = ({ frames }) => frames.filter(({ bitErrors }) => bitErrors === 0).length;
    expect(corrected(mine)).toBeGreaterThan(20);
    expect(Math.abs(corrected(mine) - corrected(kernels))).toBeLessThan(3);
  });
});

test("a user's channel makes the errors that it says, the same on any number of workers", async () => {
  // k is 11, so the slicer also shows that the bits past the data do not count.
  const hamming = await loadCode('hamming:n=15,k=11');
  const run = { channel: CHANNEL, decoder: moduleOf(SLICER), at: [0.1, 0.02], frames: 8000 };
  const points = await pointsOf(run, hamming);
  for (const { at, ber } of points) expect(Math.abs(ber - at)).toBeLessThan(4 * Math.sqrt(at / (11 * 8000)));
  expect(await pointsOf({ ...run, workers: 2 }, hamming)).toEqual(points);
  await expect(estimateFloor(code, { channel: CHANNEL, at: [0.01] })).rejects.toThrow(
    /whose noise it can bias.*got my-channel.js/,
  );
});

describe('a faulty module', () => {
  const returning = (result) => `export default (code) => ({ decode: () => (${result}) });`;
  const GOOD = 'ok: true, data: new Uint8Array(8), iterations: 1';
  test.each([
    [
      'decoder',
      'export const decode = 1;',
      /decoder mine.mjs: its default export must be a function, got undefined/,
    ],
    ['decoder', 'export default (', /decoder mine.mjs: /],
    ['decoder', 'export default () => { throw "no table"; };', /decoder mine.mjs: no table/],
    ['decoder', 'export default () => () => 1;', /must be an object with a decode method, got a function/],
    ['decoder', returning('undefined'), /the result of decode must be an object/],
    ['decoder', returning('Promise.reject(1)'), /decode must finish at once/],
    ['decoder', returning(`{ ${GOOD}, ok: 1 }`), /ok must be true or false, got 1/],
    ['decoder', returning(`{ ${GOOD}, data: new Uint8Array(64) }`), /data must have length 8, got 64/],
    ['decoder', returning(`{ ${GOOD}, iterations: NaN }`), /iterations must be a whole number/],
    ['decoder', returning(`{ ${GOOD}, word: [] }`), /word must be of type Uint8Array/],
    ['channel', 'export default () => ({});', /channel mine.mjs must be an object with a send method/],
    ['channel', 'export default () => ({ send: () => new Float32Array(155) });', /left llrs\[0\] unset/],
    ['channel', 'export default () => ({ async send() {} });', /send must finish at once/],
  ])('%s %s is named, and leaves no file', async (role, source, cause) => {
    const space = workspace();
    const options = {
      channel: 'bsc',
      at: [0.01],
      out: space.path('r.json'),
      [role]: moduleOf(source, space),
    };
    await expect(simulate(code, options)).rejects.toThrow(cause);
    expect(space.list()).toEqual(['mine.mjs']);
  });

  test('that throws at a later point keeps the earlier ones', async () => {
    const space = workspace();
    const channel = moduleOf(
      `export default (code, at) => ({ send(word, llrs) { if (at > 1) throw new Error('too noisy'); llrs.fill(1); } });`,
      space,
    );
    const out = space.path('r.json');
    await expect(simulate(code, { channel, at: [1, 2], frames: 50, workers: 1, out })).rejects.toThrow(
      'the channel mine.mjs: too noisy',
    );
    expect(curveOf(readResults(out)).points.map(({ frames }) => frames)).toEqual([50, 0]);
  });
});

test('a result file resumes with the same module, not with a changed one, and never runs one by itself', () => {
  const { json, run, write, read, expectBadInput } = workspace();
  const command = (name, frames) =>
    `simulate ${RECIPE} --decoder ${name} --channel bsc --at 0.01 --workers 1 --out r.json --frames ${frames}`;
  for (const name of ['first.mjs', 'moved.mjs']) write(name, "export { default } from './rule.mjs';");
  write('rule.mjs', SLICER);
  json(`${command('first.mjs', 40)} --save-failures f.json`);
  expect(json(command('moved.mjs', 80)).points[0].frames).toBe(80);
  expectBadInput('replay f.json', /needs the module first.mjs with the hash/);
  expect(json('replay f.json --decoder moved.mjs').frames[0]).toMatchObject({ ok: false, ending: null });

  const saved = read('r.json');
  write('rule.mjs', `${SLICER}\n// changed`);
  expectBadInput(command('first.mjs', 120), /another experiment.*the decoder module is of hash/);
  expect(read('r.json')).toEqual(saved);
  expect(run('merge r.json').stdout).toContain('moved.mjs, BSC');
});

describe("a user's device", () => {
  test('gives the RBER of its own voltages, and its results stand without its files', async () => {
    const out = workspace().path('r.json');
    await simulate(code, { device: CHIP, at: [3000], frames: 1, workers: 1, out });
    const rber = createFlashChannel({
      device: loadDevice(CHIP),
      wearCycles: 3000,
      ageHours: 8760,
    }).rawErrorRate(1);
    expect(curveOf(readResults(out)).points[0].rawErrorRate / rber).toBeCloseTo(1, 6);
    const other = createDevice({ base: 'mlc', name: 'my chip' });
    await expect(simulate(code, { device: other, at: [3000], frames: 2, out })).rejects.toThrow(
      /device is of hash/,
    );
  });

  test('may be a bare file of histograms, in every command that takes one', () => {
    const { json, write } = workspace();
    // Two states of deviation 1, four apart: a read halfway errs at Q(2) = 0.02275.
    const cells = (voltage, mean) => Math.round(1e7 * Math.exp(-((voltage - mean) ** 2) / 2));
    const bins = Array.from({ length: 281 }, (_, bin) => (bin - 100) / 20);
    write(
      'slc.csv',
      [
        'wear,age,voltage,ER,P1',
        ...bins.map((voltage) => `1000,1 year,${voltage},${cells(voltage, 0)},${cells(voltage, 4)}`),
      ].join('\n'),
    );
    const { points } = json(`simulate ${RECIPE} --device slc.csv --at 1000 --frames 1 --workers 1`);
    expect(points[0].rawErrorRate).toBeCloseTo(0.02275, 3);
    expect(
      json(`floor ${RECIPE} --device slc.csv --at 1000 --frames 1000 --max-size 4 --max-odd 4`).channel
        .device,
    ).toBe('slc.csv');
    expect(json(`vectors ${RECIPE} --device slc.csv --at 1000 --frames 1 --out v`).frames).toBe(1);
    const pages = `--device ${CHIP} --at 3000 --frames 1 --workers 1 --assign random`;
    expect(json(`pages compare random:n=96,lambda=3,rho=6 ${pages}`).schemes).toHaveLength(1);
    expect(json(`pages threshold --regular 3,6 --channel flash --device ${CHIP}`).unit).toBe('cycles');
  });
});
