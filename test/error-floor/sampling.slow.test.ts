import { describe, expect, test } from 'vitest';
import { binomialUpperTail } from '../../src/algebra/binomial.ts';
import { normalCdf } from '../../src/algebra/normal.ts';
import { Random } from '../../src/algebra/random.ts';
import { outputLlrs } from '../../src/channel/discrete.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { informationLoss, TiltFamily } from '../../src/error-floor/sampling/noise-levels.ts';
import { outputsOf } from '../../src/error-floor/sampling/outputs.ts';
import { waterfallRate } from '../../src/error-floor/sampling/waterfall.ts';
import { Code } from '../../src/index.ts';
import { resolveChannel } from '../../src/simulate/channels/index.ts';
import { curveOf, estimateFloor, simulate } from '../../src/simulate/index.ts';
import { bscOutputs, exactRate } from '../support/exact-rate.ts';

const TANNER = 'tanner:p=31';
const HIGH_RATE = 'qc:z=64,rows=4,cols=40,weight=3';

async function compare(recipe, { at, maxSize, maxOdd, frames = 20_000, ...shared }) {
  const code = await codeFromRecipe(recipe);
  const [plain] = curveOf(await simulate(code, { ...shared, at: [at], errors: 40, workers: 1 })).points;
  const [estimate] = (await estimateFloor(code, { ...shared, at: [at], maxSize, maxOdd, frames })).points;
  expect(Math.abs(Math.log(estimate.fer / plain.fer))).toBeLessThan(Math.log(3));
  expect([estimate.low < plain.ferHigh, estimate.high > plain.ferLow]).toEqual([true, true]);
  return estimate;
}

describe('the estimate is within a factor of 3 of plain simulation', () => {
  test.each([
    [TANNER, { channel: 'bsc', at: 0.02, maxSize: 10, maxOdd: 3 }],
    [TANNER, { channel: 'awgn', at: 5, maxSize: 10, maxOdd: 3 }],
    [HIGH_RATE, { channel: 'bsc', at: 0.0012, maxSize: 6, maxOdd: 2 }],
    [HIGH_RATE, { channel: 'awgn', at: 4.8, maxSize: 6, maxOdd: 2, frames: 40_000 }],
    [
      `${TANNER},shorten=9,puncture=4`,
      { channel: 'two-gaussian', reads: 3, at: 0.04, maxSize: 8, maxOdd: 3 },
    ],
    [TANNER, { channel: 'bsc', decoder: 'gallager-b', at: 0.006, maxSize: 8, maxOdd: 4 }],
  ])('in the floor of %s, %o', async (recipe, options) => {
    const { fer, floor } = await compare(recipe, options);
    expect(floor.fer / fer).toBeGreaterThan(0.5);
  });

  test('in the waterfall of an irregular code, for which no set is blamed', async () => {
    const options = { channel: 'bsc', at: 0.011, maxSize: 4, maxOdd: 2, frames: 6000 };
    const { fer, waterfall } = await compare('qc:z=64,rows=8,cols=40,weight=4/4/7', options);
    expect(waterfall.fer / fer).toBeGreaterThan(0.8);
  });
});

describe('a tiny code, whose rate is a sum over all data and noise', () => {
  const quasiCyclic = Code.fromShifts(4, [
    [0, 0, 0],
    [0, 1, 3],
  ]);

  async function repeat(code, options, exact, runs) {
    const points = [];
    for (let seed = 1; seed <= runs; seed++)
      points.push(...(await estimateFloor(code, { ...options, maxSize: 5, maxOdd: 1, seed })).points);
    return {
      held: points.filter(({ low, high }) => low <= exact && exact <= high).length,
      bias: Math.abs(points.reduce((sum, { fer }) => sum + fer, 0) / runs / exact - 1),
      widest: Math.max(...points.map(({ low, high }) => high / low)),
    };
  }

  test('is within a narrow interval in 95% of runs on the BSC', async () => {
    const exact = await exactRate(quasiCyclic, {}, bscOutputs(1e-4));
    const { held, bias, widest } = await repeat(
      quasiCyclic,
      { channel: 'bsc', at: [1e-4], frames: 1000 },
      exact,
      60,
    );
    // Fewer would happen to a true 95% interval once in 100.
    expect(held).toBeGreaterThanOrEqual(53);
    expect(bias).toBeLessThan(0.05);
    expect(widest).toBeLessThan(2);
  });

  test.each([
    [{ channel: 'tlc', page: 0 }, 100],
    [{ channel: 'two-gaussian', reads: 3 }, 1e-4],
    [{ channel: 'bec' }, 1e-3],
  ])('is estimated without bias on %o', async (channel, at) => {
    const code = await codeFromRecipe('hamming:n=8,k=4');
    const model = resolveChannel(channel, code.rate).modelAt(at);
    const outputs = outputLlrs(model).map((llr, i) => ({ llr, given: [model.given0[i], model.given1[i]] }));
    const exact = await exactRate(code, {}, outputs);
    const { held, bias } = await repeat(code, { ...channel, at: [at], frames: 10_000 }, exact, 20);
    // Likewise.
    expect(held).toBeGreaterThanOrEqual(16);
    expect(bias).toBeLessThan(0.15);
  });
});

test('a waterfall of known shape is extrapolated to its tail', () => {
  const [n, errorRate, frames] = [37_120, 0.0058, 40_000];
  const chanceToFail = (errors) => normalCdf((errors - 350) / 10);
  let exact = 0;
  for (let errors = 220; errors < 450; errors++) {
    const mass = binomialUpperTail(errors, n, errorRate) - binomialUpperTail(errors + 1, n, errorRate);
    exact += mass * chanceToFail(errors);
  }
  const loss = informationLoss(outputsOf({ kind: 'bsc', errorRate }));
  const family = new TiltFamily(loss, [Uint32Array.from({ length: n }, (_, bit) => bit)]);
  const [level, random, failures] = [family.level(6), new Random(1), []];
  const sentWord = new Uint8Array(n / 8);
  for (let frame = 0; frame < frames; frame++) {
    const wrong = new Set();
    for (let bit = -1; bit < n; wrong.add(bit))
      bit += Math.ceil(Math.log(random.uniform()) / Math.log1p(-errorRate));
    family.apply(level, { sentWord, random, received: { overwrite: (bit) => wrong.add(bit) } });
    // The walk above ends one step past the word.
    const errors = wrong.size - 1;
    const sums = [{ loss: errors * loss.values[0][1], zeros: n, ones: 0 }];
    if (random.uniform() < chanceToFail(errors))
      failures.push({ statistic: family.statisticOf(sums), logWeight: -family.logRatio(level, sums) });
  }
  const { fer, high, extrapolated } = waterfallRate(family, level.strength, failures, {
    frames,
    plainBound: 1,
  });
  expect([extrapolated, exact < high, high < 1e-9]).toEqual([true, true, true]);
  expect(Math.abs(Math.log10(fer / exact))).toBeLessThan(1);
});
