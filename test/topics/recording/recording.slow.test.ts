import { describe, expect, test } from 'vitest';
import { getBit } from '../../../src/algebra/bits.ts';
import { Random } from '../../../src/algebra/random.ts';
import { meanOf, sumOf } from '../../../src/algebra/sum.ts';
import { codeFromRecipe } from '../../../src/construct/index.ts';
import {
  collectFailures,
  curveOf,
  estimateFloor,
  replayFailures,
  simulate,
} from '../../../src/simulate/index.ts';
import { MonteCarlo } from '../../../src/simulate/monte-carlo.ts';
import { planSimulation } from '../../../src/simulate/simulate.ts';
import { NoiseBias, STRENGTHS } from '../../../src/topics/recording/floor/noise-bias.ts';
import { LabTrack } from '../../../src/topics/recording/kernels/track.ts';
import { headOf, noiseAt } from '../../../src/topics/recording/medium.ts';
import { Recorder } from '../../../src/topics/recording/recorder.ts';
import { resolveRecording } from '../../../src/topics/recording/settings.ts';
import { loadLab } from '../../../src/wasm/lab.ts';
import { detectorBounds, idealReadback } from '../../reference/recording.ts';
import { workspace } from '../../support/cli.ts';

const GF4 = 'qc:z=8,rows=3,cols=8,weight=3,field=4';
const GF16 = 'qc:z=7,rows=3,cols=12,weight=3,field=16';
const makeLab = await loadLab();
const binary = await codeFromRecipe('tanner:p=31');
const labelled = await codeFromRecipe('qc:z=7,rows=3,cols=7,weight=3,field=4');

async function simulated(code, { at, ...options }) {
  return curveOf(await simulate(code, { ...options, at: [at], workers: 1 })).points[0];
}

describe('the track', () => {
  const [bits, guardBits] = [2 ** 15, 8];
  const word = new Random(1).bytes(bits / 8);
  function read(channel, options, decibels, rate = 1) {
    const settings = resolveRecording(channel, options);
    const layout = { order: Uint32Array.from(Array(bits).keys()), wordBytes: word.length, guardBits };
    const track = new LabTrack(makeLab(), headOf(settings), layout);
    const clean = track.read(word, noiseAt(settings, 300, rate), [1, 2], 0).samples.slice();
    const { levels, samples } = track.read(word, noiseAt(settings, decibels, rate), [1, 2], 0);
    return { levels, clean, noise: samples.map((sample, place) => sample - clean[place]) };
  }
  const power = (values) => meanOf(Array.from(values, (value) => value ** 2));

  test.each([3, 4])('oversampled %i times, it reads as the sum of its transitions', (oversampling) => {
    const { levels, clean } = read('pr', { density: 2, oversampling, cutoff: 1 }, 20);
    for (let place = 0; place < 80; place++) {
      expect(clean[place]).toBeCloseTo(idealReadback(levels.subarray(0, 100), place, 2), 2);
      if (place >= guardBits) expect(levels[place]).toBe(1 - 2 * getBit(word, place - guardBits));
    }
  });

  test.each([0, 0.99])('has the noise power of its SNR with a jitter share of %f', (jitterShare) => {
    const { noise } = read('pr', { density: 2, jitterShare, filterBits: 63 }, 30);
    expect(power(noise) / 1e-3).toBeCloseTo(1, 1);
  });

  test.each(['pr', 'pr-simple'])('%s relates noise to the signal, and to a bit of information', (channel) => {
    const options = { density: 2, filterBits: 63 };
    const { clean, noise } = read(channel, { ...options, snr: 'signal' }, 30);
    expect((1e3 * power(noise)) / power(clean)).toBeCloseTo(1, 1);
    expect(power(read(channel, { ...options, snr: 'ebn0' }, 30, 0.8).noise) / power(noise)).toBeCloseTo(
      1 / 1.6,
      2,
    );
  });

  test('simplified, it is h * d with four deviations', () => {
    const { levels, clean, noise } = read('pr-simple', { deviations: [1, 2, 3, 4], filterBits: 3 }, 20);
    const side = 2 ** (-4 / 1.4 ** 2);
    for (let at = 1; at < 80; at++)
      expect(clean[at]).toBeCloseTo(
        (levels[at] + side * (levels[at - 1] + levels[at + 1])) / (1 + 2 * side),
        5,
      );
    for (const pattern of [0, 1, 2, 3]) {
      const own = noise.filter(
        (_, at) => 2 * Number(levels[at - 1] < 0) + Number(levels[at] < 0) === pattern,
      );
      expect(power(own) / ((0.01 * (pattern + 1) ** 2) / 7.5)).toBeCloseTo(1, 1);
    }
  });
});

describe('the trained detector', () => {
  /** The share of its decisions that are wrong, and the share that its LLRs expect to be. */
  function errorRates(channel, options, decibels, frames = 2000) {
    const settings = resolveRecording(channel, options);
    const [recorder, noise] = [new Recorder(binary, settings, makeLab), noiseAt(settings, decibels, 1)];
    recorder.trainFor(noise);
    const random = new Random(7);
    let [wrong, expected] = [0, 0];
    for (let frame = 0; frame < frames; frame++) {
      const word = random.bytes(Math.ceil(binary.n / 8));
      for (const [bit, llr] of recorder.detect(recorder.read(word, noise, [3, 4], frame).samples).entries()) {
        wrong += Number(llr < 0) ^ getBit(word, bit);
        expected += 1 / (1 + Math.exp(Math.abs(llr)));
      }
    }
    return { wrong: wrong / (frames * binary.n), expected: expected / (frames * binary.n) };
  }

  // With these the detector's model is the simplified channel itself.
  const side = 2 ** (-4 / 1.4 ** 2);
  const target = [side, 1, side].map((tap) => tap / (1 + 2 * side));
  const matched = { target, filterBits: 3, equalizerTaps: 1, predictorTaps: 0 };

  test('lies within the bounds of the best one in white noise', () => {
    const { low, high } = detectorBounds(target, 10 ** (-12 / 20), 10);
    const { wrong } = errorRates('pr-simple', { ...matched, jitterShare: 0 }, 12, 8000);
    expect(wrong).toBeGreaterThan(low);
    expect(wrong).toBeLessThan(high);
  });

  test('knows how often it errs in noise that depends on the pattern', () => {
    const { wrong, expected } = errorRates('pr-simple', matched, 8);
    expect(expected / wrong).toBeCloseTo(1, 1);
  });

  test.each([
    ['linear', 'none', { jitterShare: 0, target: [1, 2, 1] }],
    ['pattern', 'linear', {}],
  ])('errs less with the prediction %s than with %s, for %o', (better, worse, options) => {
    const wrongWith = (noisePrediction) => errorRates('pr', { ...options, noisePrediction }, 12).wrong;
    expect(wrongWith(better)).toBeLessThan(0.9 * wrongWith(worse));
  });
});

describe('turbo equalization', () => {
  test.each([
    ['pr', binary, 8],
    ['pr-simple', labelled, 6],
  ])("on %s a frame's outcome depends on no other frame", async (channel, code, at) => {
    const options = { channel, at: [at], trainingBits: 2 ** 16, iterations: 3, globalIterations: 3 };
    const plan = planSimulation(code, options);
    const loop = await MonteCarlo.create(code, plan.experiment.decoder);
    const stream = await loop.openStream({ seed: 5, at, model: plan.channel.modelAt(at) });
    const together = loop.run(
      stream,
      Array.from({ length: 40 }, (_, firstFrame) => ({ firstFrame, frames: 1 })),
    );
    for (let frame = 39; frame >= 0; frame--)
      expect(loop.run(stream, [{ firstFrame: frame, frames: 1 }]).tallies).toEqual([together.tallies[frame]]);
    expect(together.failedFrames.length).toBeGreaterThan(0);
    expect(together.tallies.some(({ frameErrors, iterations }) => frameErrors === 0 && iterations > 3)).toBe(
      true,
    );
  });

  test.each([
    ['array:p=17,rows=4,cols=17', 11.5],
    [GF16, 11],
  ])('gives %s more than as many iterations in one pass do', async (recipe, at) => {
    const code = await codeFromRecipe(recipe);
    const shared = { channel: 'pr', at, frames: 1500 };
    const once = await simulated(code, { ...shared, globalIterations: 1, iterations: 200 });
    const turbo = await simulated(code, shared);
    expect(turbo.ferHigh).toBeLessThan(once.ferLow);
  });
});

describe('the floor predictor', () => {
  test.each(['tilt', 'shift'])('weights undo a %s', (kind) => {
    const deviations = [0.8, 1, 1.1, 0.9];
    const levels = Float32Array.of(1, 1, -1, -1, 1, -1, 1, 1, -1, 1, 1, 1, -1, -1);
    const bias = new NoiseBias({ response: Float32Array.of(0.2, 0.6, 0.2), deviations }, kind);
    const random = new Random(1);
    const draws = Array.from({ length: 4000 }, () => {
      const noise = levels.map(
        (level, at) => deviations[2 * (levels[at - 1] < 0) + (level < 0)] * random.gaussian(),
      );
      const readback = { levels, noise, samples: noise.slice() };
      bias.apply([6, 7], STRENGTHS[2], readback, random);
      return { weight: Math.exp(-bias.logRatiosOn(readback)([6, 7])[2]), moved: readback.samples[7] };
    });
    expect(meanOf(draws.map(({ moved }) => moved))).toBeLessThan(-0.3);
    expect(meanOf(draws.map(({ weight }) => weight))).toBeCloseTo(1, 1);
    expect(meanOf(draws.map(({ weight, moved }) => weight * moved))).toBeCloseTo(0, 1);
  });

  /** The decades between prediction and simulation, whose intervals must overlap. */
  async function compare(recipe, options, errors, effort) {
    const code = codeFromRecipe(recipe);
    const shared = { channel: 'pr-simple', ...options };
    const plain = await simulated(code, { ...shared, errors });
    const [estimate] = (await estimateFloor(code, { ...shared, ...effort, at: [shared.at] })).points;
    expect([estimate.floor.low < plain.ferHigh, estimate.floor.high > plain.ferLow]).toEqual([true, true]);
    return Math.abs(Math.log10(estimate.fer / plain.fer));
  }

  test.each([
    ['qc:z=26,rows=3,cols=17,weight=3', { at: 11 }, 4],
    ['array:p=11,rows=3,cols=11', { at: 10.5, density: 1.2, globalIterations: 1 }, 5],
  ])("is within the thesis's 0.2 decade of simulation for %s, %o", async (recipe, options, maxSize) => {
    expect(await compare(recipe, options, 60, { maxSize, frames: 40_000 })).toBeLessThan(0.2);
  });

  // It misses the thesis's 0.2 decade here, as docs/topics/recording.md says.
  test('has an interval that holds the simulated rate over GF(4)', async () => {
    await compare(GF4, { at: 10.5 }, 120, { maxSize: 6, frames: 100_000 });
  });

  test('claims no floor of 0 when it has no objects', async () => {
    const options = { channel: 'pr-simple', at: [12], maxSize: 2, frames: 1000 };
    const [{ floor, waterfall }] = (await estimateFloor(binary, options)).points;
    expect(floor).toMatchObject({ fer: 0, high: waterfall.high });
    expect(floor.high).toBeGreaterThan(1e-3);
  });

  test('gets the rate of the listed sets where other failures are half of all', async () => {
    const code = await codeFromRecipe(GF4);
    const shared = { channel: 'pr-simple', at: [9.5] };
    const results = await simulate(code, { ...shared, errors: 100, workers: 1 });
    const { frames } = await replayFailures(code, await collectFailures(code, results));
    const share = meanOf(frames.map(({ ending }) => Number(ending.size <= 4)));
    const [{ classes }] = (await estimateFloor(code, { ...shared, maxSize: 4, frames: 40_000 })).points;
    const predicted = sumOf(classes.filter(({ size }) => size <= 4).map((each) => each.fer));
    expect(Math.abs(Math.log10(predicted / (share * curveOf(results).points[0].fer)))).toBeLessThan(0.2);
  });
});

describe('the command line', () => {
  test.each([
    ['--channel pr --at 10', 20],
    ['--channel mlc --page all --at 70000', 50],
  ])('saves, replays, merges and plots a non-binary code with %s', (channel, iterations) => {
    const { json, read } = workspace();
    const command = `simulate ${GF16} ${channel} --frames 40 --workers 1`;
    const first = json(`${command} --out a.json --save-failures failed.json --classify`);
    const [{ frameErrors }] = first.points;
    expect(frameErrors).toBeGreaterThan(5);
    expect(json('replay failed.json')).toMatchObject({ frameErrors, endings: first.endings });
    expect(json('replay failed.json --precision fixed').decoder.iterations).toBe(iterations);

    const [second] = json(`${command} --out b.json --seed 2`).points;
    expect(json('merge a.json b.json --out both.json').points).toMatchObject([
      { frames: 80, frameErrors: frameErrors + second.frameErrors },
    ]);
    json('plot both.json --out both.svg');
    expect(read('both.svg').toString()).not.toMatch(/NaN|undefined|null/);
  });

  test.each([
    ['--channel pr --at 10', /pr-simple, got pr/],
    ['--channel mlc --page all --at 5000', /one page, got all pages/],
    ['--channel pr-simple --at 10 --pull push', /pull must be .*push/],
    ['--channel pr-simple --at 10 --target 1,x', /--target: "x" is not a number/],
  ])('refuses a floor with %s', (flags, cause) => {
    workspace().expectBadInput(`floor ${GF16} ${flags}`, cause);
  });
});
