import { describe, expect, test } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code } from '../../src/index.ts';
import { curveOf, mergeResults, readResults, simulate } from '../../src/simulate/index.ts';
import { chunkFrames, chunkStart } from '../../src/simulate/results/chunks.ts';
import { compareCurve, deviationsBetween, publishedCurves } from '../published/curves.ts';
import { workspace } from '../support/cli.ts';
import { hasShared } from '../support/shared.ts';

const code = codeFromRecipe('qc:z=24,rows=6,cols=18');
const base = { channel: 'awgn', at: [2.5, 3.5], workers: 1 };
const pointsOf = async (options) => curveOf(await simulate(code, { ...base, ...options })).points;

test('the counts of the repetition code are those that arithmetic gives', async () => {
  const repetition = Code.fromRows(3, [
    [0, 1],
    [0, 2],
    [1, 2],
  ]);
  const options = { channel: 'bsc', at: [0.1], decoder: 'gallager-a', frames: 200_000 };
  const {
    points: [point],
    baselines,
  } = curveOf(await simulate(repetition, options));
  // The data bit is wrong when two or three bits flip: 3 p^2 (1 - p) + p^3.
  expect(point.ferLow).toBeLessThan(0.028);
  expect(point.ferHigh).toBeGreaterThan(0.028);
  expect(point).toMatchObject({
    frames: 200_000,
    bitErrors: point.frameErrors,
    ber: point.fer,
    uber: point.fer,
    complete: true,
  });
  expect(point.bchFer).toBeCloseTo(0.028, 10);
  // The binary entropy of 0.17395 is 2/3.
  expect(baselines.shannonLimit).toBeCloseTo(0.17395, 4);
});

test('a decoder that reaches the wrong codeword is counted as undetected', async () => {
  const hamming = Code.fromRows(7, [
    [0, 1, 3, 4],
    [0, 2, 3, 5],
    [1, 2, 3, 6],
  ]);
  const [point] = curveOf(
    await simulate(hamming, { channel: 'bsc', at: [0.5], decoder: 'majority-logic', frames: 50_000 }),
  ).points;
  // The read is random, so whatever the outcome, its data is wrong 15 times in 16. An eighth of reads are codewords.
  expect(point.fer).toBeCloseTo(15 / 16, 2);
  expect(point.undetected / point.frames).toBeGreaterThan(15 / 16 / 8);
  expect(point.undetected).toBeLessThanOrEqual(point.frameErrors);
});

test('a point without errors has the bound 1 - 0.05^(1/frames)', async () => {
  const [point] = await pointsOf({ at: [12], frames: 1000 });
  expect(point).toMatchObject({ frames: 1000, frameErrors: 0, fer: 0, ferLow: 0 });
  expect(point.ferUpperBound).toBeCloseTo(1 - 0.05 ** (1 / 1000), 12);
});

test('chunks tile the frames, and stay under 2% of those before them once they grow', () => {
  for (let chunk = 0, start = 0; chunk < 3000; start += chunkFrames(chunk++, 37120)) {
    expect(chunkStart(chunk, 37120)).toBe(start);
    expect(chunkFrames(chunk, 37120)).toBeLessThanOrEqual(64 + 0.02 * start);
  }
  expect(chunkStart(1e6, 37120)).toBeGreaterThan(1e11);
});

describe.each([{ errors: 40 }, { frames: 5001 }, { errors: 30, frames: 3000, decoder: 'sum-product' }])(
  'with %j',
  (limits) => {
    test('workers and shards do not change the counts', async () => {
      const expected = await pointsOf(limits);
      expect(
        expected.every(({ frames, frameErrors }) => frameErrors >= limits.errors || frames === limits.frames),
      ).toBe(true);
      expect(await pointsOf({ ...limits, workers: 3 })).toEqual(expected);
      const shards = [];
      for (const index of [1, 2, 3])
        shards.push(await simulate(code, { ...base, ...limits, shard: { index, count: 3 } }));
      expect(curveOf(mergeResults([...shards, shards[0]])).points).toEqual(expected);
      expect(curveOf(mergeResults(shards.slice(1))).points[1].complete).toBe(false);
    });
  },
);

test('other seeds give other counts, which a merge pools', async () => {
  const results = await Promise.all([1, 2].map((seed) => simulate(code, { ...base, frames: 2000, seed })));
  const [first, second, pooled] = [...results, mergeResults(results)].map((each) => curveOf(each).points[0]);
  expect(first.bitErrors).not.toBe(second.bitErrors);
  expect(pooled).toMatchObject({ frames: 4000, bitErrors: first.bitErrors + second.bitErrors });
});

test('a run that is aborted, then extended, counts as one that ran straight through', async () => {
  const out = workspace().path('run.json');
  const stopper = new AbortController();
  const onProgress = ({ frames }) => frames > 700 && stopper.abort(new Error('enough'));
  await expect(
    simulate(code, { ...base, frames: 20_001, out, signal: stopper.signal, onProgress }),
  ).rejects.toThrow('enough');
  const [saved] = curveOf(readResults(out)).points;
  expect([saved.frames > 700, saved.complete]).toEqual([true, false]);
  await simulate(code, { ...base, frames: 20_001, out });
  const firstReports = [];
  const extended = await pointsOf({
    frames: 30_000,
    out,
    onProgress: ({ frames }) => firstReports.push(frames),
  });
  expect(Math.min(...firstReports)).toBeGreaterThan(20_001);
  expect(extended).toEqual(await pointsOf({ frames: 30_000 }));
});

test('a time limit ends a point that would never see an error, and progress estimates what is left', async () => {
  const reports = [];
  const [point] = await pointsOf({
    at: [20],
    seconds: 0.5,
    onProgress: (progress) => reports.push(progress),
  });
  expect(point).toMatchObject({ frameErrors: 0, complete: true, frames: reports.at(-1).frames });
  expect(reports.at(-1)).toMatchObject({ fraction: 1, secondsLeft: 0 });
});

describe.skipIf(!hasShared)('the first point of each published curve', () => {
  test.each(hasShared ? publishedCurves() : [{ name: 'none' }])('$name', async (curve) => {
    const [{ ours, theirs }] = await compareCurve({ ...curve, points: curve.points.slice(0, 1) }, 200);
    expect(Math.abs(deviationsBetween(ours, theirs))).toBeLessThan(3.5);
  });
});
