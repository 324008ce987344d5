import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { drawError, resolveQuantumChannel } from '../../../src/topics/quantum/channel.ts';
import { runFrames } from '../../../src/topics/quantum/decoders/attempts.ts';
import { openOrdered } from '../../../src/topics/quantum/decoders/osd/engine.ts';
import { KINDS, resolveQuantumDecoder } from '../../../src/topics/quantum/decoders/settings.ts';
import { attemptAll } from '../../../src/topics/quantum/decoders/stages.ts';
import { fitThreshold, quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { errorsOfWeight } from '../../reference/quantum.ts';
import { workspace } from '../../support/cli.ts';
import { countFrames, uncorrected } from '../../support/quantum.ts';
import { scalingPoints } from '../../support/scaling.ts';

const surface = (distance) => quantumCodeFromRecipe(`surface:d=${distance}`);

/** Within three standard deviations of a rate that was itself sampled, from `itsFrames`. */
function expectRate({ frames, frameErrors }, rate, itsFrames) {
  const deviation = Math.sqrt(rate * (1 - rate) * (1 / frames + 1 / itsFrames));
  expect(Math.abs(frameErrors / frames - rate), `${frameErrors} of ${frames}`).toBeLessThan(3 * deviation);
}

describe('Kung, Kuo and Lai', () => {
  // The paper's 1.002 iterations at distance 11 contradict its Table V, which implies 1.13.
  test.each([
    [11, 0.017, 0.2146, 1.13],
    [13, 0.025, 0.3597, 1.79],
    [15, 0.033, 0.5147, 2.41],
  ])(
    'BP4 at distance %i and %f fails %f of frames, and else takes %f iterations',
    async (distance, at, rate, mean) => {
      const { frames, frameErrors, undetected, iterations } = await countFrames(surface(distance), {
        at,
        frames: 6000,
      });
      const failures = frameErrors - undetected;
      expectRate({ frames, frameErrors: failures }, rate, 1e5);
      // The iterations of a success scatter by less than 1.3 times their mean.
      const successes = frames - failures;
      expect(Math.abs((iterations - 100 * failures) / successes - mean)).toBeLessThan(
        (3 * 1.3 * mean) / Math.sqrt(successes),
      );
    },
  );

  // From a separate implementation, good to 0.01.
  test.each([
    [0.15, 0.185, 0.151],
    [0.177, 0.263, 0.261],
    [0.2, 0.332, 0.358],
  ])('OSD4-2 at %f fails %f of frames at distance 5 and %f at 9', async (at, small, large) => {
    const [five, nine] = await Promise.all(
      [5, 9].map((d) => countFrames(surface(d), { at, frames: 8000, post: 'osd4' })),
    );
    expectRate(five, small, 2000);
    expectRate(nine, large, 2000);
    expect(nine.undetected).toBe(nine.frameErrors);
    if (at !== 0.177) expect(five.frameErrors > nine.frameErrors).toBe(small > large);
  });

  test.each([
    [0.017, 0.9984],
    [0.027, 0.9885],
    [0.041, 0.9361],
  ])('at distance 11 and %f, ADOSD4 takes order 0 in %f of its calls', async (at, share) => {
    const setting = { code: surface(11), model: resolveQuantumChannel({}).modelAt(at) };
    const parts = await KINDS.decoder.bp4.open(setting, resolveQuantumDecoder({}));
    const settings = { ...resolveQuantumDecoder({ post: 'adosd4' }), adaptive: {} };
    const engine = await openOrdered(setting, parts[0].system, settings);
    const random = new Random(1);
    const syndromes = Array.from({ length: 6000 }, () =>
      setting.code.syndrome(drawError(setting.model, random, new Uint8Array(121))),
    );
    const orders = [];
    runFrames(
      syndromes.length,
      (index) => attemptAll(parts, { syndromes: [syndromes[index]] }),
      (index, [outcome]) =>
        !outcome.ok && engine.solve(syndromes[index], outcome) && orders.push(engine.order),
    );
    const frameErrors = orders.filter((order) => order === 0).length;
    expectRate({ frames: orders.length, frameErrors }, share, 1e5);
  });
});

test('OSD4 and adaptive memory BP correct the errors of weight 2 that BP leaves at distance 5', async () => {
  const code = surface(5);
  const errors = await uncorrected(code, { iterations: 20 }, errorsOfWeight(code.n, 2));
  expect(errors.length).toBeGreaterThan(50);
  for (const options of [
    { post: 'osd4' },
    { post: 'adosd4' },
    { retry: 'ambp', schedule: 'serial', alphaStep: 0.1 },
  ])
    expect(await uncorrected(code, { iterations: 20, ...options }, errors)).toEqual([]);
});

// The rates are from a separate implementation.
test('OSD-0 mends most failures of layered min-sum on [[882,24]]', async () => {
  const code = quantumCodeFromRecipe('panteleev:name=B1');
  const minSum = { schedule: 'layered', rule: 'min-sum', scale: 0.625, iterations: 32 };
  const count = (at, frames, post) => countFrames(code, { ...minSum, at, frames, post });
  expectRate(await count(0.12, 2000), 0.25, 2041);
  expectRate(await count(0.12, 2000, 'qosd'), 0.033, 2041);
  expectRate(await count(0.08, 6471), 0.008, 6471);
  // It saw none in as many frames, which leaves room for three.
  expect((await count(0.08, 6471, 'qosd')).frameErrors).toBeLessThanOrEqual(3);
});

test("the threshold's standard error is the scatter of fits to fresh samples", () => {
  const random = new Random(1);
  const fits = Array.from({ length: 80 }, () => fitThreshold(scalingPoints({ frames: 20000, random })));
  const spreadOf = (deviationOf) =>
    Math.sqrt(fits.reduce((sum, fit) => sum + deviationOf(fit) ** 2, 0) / fits.length);
  for (const spread of [
    spreadOf((fit) => (fit.threshold - 0.1634) / fit.thresholdError),
    spreadOf((fit) => (fit.exponent - 1.45) / fit.exponentError),
  ]) {
    expect(spread).toBeGreaterThan(0.7);
    expect(spread).toBeLessThan(1.2);
  }
});

test('quantum threshold fits result files of one decoder, and counts no frame twice', () => {
  const { json, expectBadInput } = workspace();
  const run = '--at 0.13:0.03:0.22 --frames 1500 --workers 1';
  for (const d of [3, 7]) json(`quantum simulate surface:d=${d} --post osd4 ${run} --out d${d}.json`);
  const fit = json('quantum threshold d3.json d7.json');
  expect(fit).toMatchObject({ distances: [3, 7], degreesOfFreedom: 3 });
  expect(Math.abs(fit.threshold - 0.1767)).toBeLessThan(3 * fit.thresholdError);
  expect(json('quantum threshold d3.json d7.json d3.json')).toEqual(fit);
  expect(json('quantum threshold d3.json d7.json --distances 9,49').exponent).toBeCloseTo(
    2 * fit.exponent,
    2,
  );

  json('quantum simulate surface:d=5 --at 0.1 --frames 10 --workers 1 --out bp.json');
  json(
    'quantum simulate paulis:checks=XXXX/ZZZZ --post osd4 --at 0.1 --frames 10 --workers 1 --out own.json',
  );
  expectBadInput('quantum threshold d3.json bp.json', /not of one decoder and channel: post is osd4 in one/);
  expectBadInput('quantum threshold d3.json own.json', /own.json: the distance .* is not known/);
  expectBadInput('quantum threshold d3.json d7.json --distances 3,3', /have the distance 3, but/);
  expectBadInput('quantum threshold d3.json d7.json --distances 3', /1 distances for 2 result files/);
  expectBadInput('quantum threshold d3.json', /2 or more distances/);
});
