import { describe, expect, test } from 'vitest';
import { outputLlrs } from '../../src/channel/discrete.ts';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { Code } from '../../src/index.ts';
import { resolveChannel } from '../../src/simulate/channels.ts';
import { curveOf, estimateFloor, simulate } from '../../src/simulate/index.ts';
import { bscOutputs, exactRate } from '../support/exact-rate.ts';

const TANNER = 'tanner:p=31';
const HIGH_RATE = 'qc:z=64,rows=4,cols=40,weight=3';

async function compare(recipe, { at, maxSize, maxOdd, frames = 20_000, ...shared }) {
  const code = await codeFromRecipe(recipe);
  const [plain] = curveOf(await simulate(code, { ...shared, at: [at], errors: 40, workers: 1 })).points;
  const [estimate] = (await estimateFloor(code, { ...shared, at: [at], maxSize, maxOdd, frames })).points;
  const show = (...rates) => rates.map((rate) => rate.toExponential(1)).join(' ');
  console.log('@@', recipe, JSON.stringify(shared), at, plain.frames, show(plain.fer, plain.ferLow, plain.ferHigh), '|', show(estimate.fer, estimate.low, estimate.high, estimate.floor.fer), estimate.seconds, estimate.classes.slice(0,3).map(c=>[c.size,c.odd,c.share.toFixed(2)]).join(' '));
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
    [`${TANNER},shorten=9,puncture=4`, { channel: 'two-gaussian', reads: 3, at: 0.04, maxSize: 8, maxOdd: 3 }],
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

describe('the interval holds the exact rate of a tiny code', () => {
  const tiny = Code.fromShifts(4, [
    [0, 0, 0],
    [0, 1, 3],
  ]);
  const range = { maxSize: 5, maxOdd: 1 };

  test('in 95% of runs, and the estimates have no bias', async () => {
    const runs = 60;
    const exact = await exactRate(tiny, {}, bscOutputs(1e-4));
    let [held, mean] = [0, 0];
    for (let seed = 1; seed <= runs; seed++) {
      const { points } = await estimateFloor(tiny, { channel: 'bsc', at: [1e-4], ...range, frames: 1000, seed });
      held += Number(points[0].low <= exact && exact <= points[0].high);
      mean += points[0].fer / runs;
    }
    console.log('@@', exact, held, mean / exact);
    // Fewer would happen to a true 95% interval less than once in 100.
    expect(held).toBeGreaterThanOrEqual(53);
    expect(Math.abs(mean / exact - 1)).toBeLessThan(0.05);
  });

  test.each([
    [{ channel: 'tlc', page: 0 }, 100],
    [{ channel: 'two-gaussian', reads: 3 }, 1e-4],
    [{ channel: 'bec' }, 1e-3],
  ])('on %o', async (channel, at) => {
    const code = await codeFromRecipe('hamming:n=8,k=4');
    const model = resolveChannel(channel, code.rate).modelAt(at);
    const outputs = outputLlrs(model).map((llr, i) => ({ llr, given: [model.given0[i], model.given1[i]] }));
    const exact = await exactRate(code, {}, outputs);
    const [{ fer, low, high }] = (await estimateFloor(code, { ...channel, at: [at], ...range, frames: 10_000 })).points;
    console.log('@@', channel, exact, fer, low, high);
    expect([low < exact, exact < high]).toEqual([true, true]);
    expect(Math.abs(fer / exact - 1)).toBeLessThan(0.3);
  });
});
