// Kou, Lin and Fossorier, "Low-Density Parity-Check Codes Based on Finite Geometries: A Rediscovery and New
// Results", with the ranks that docs/papers.md corrects.
import { expect, test } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { curveOf, simulate } from '../../src/simulate/index.ts';

test.each([
  [2, 4089],
  [3, 4095],
  [4, 4094],
  [5, 4095],
  [8, 4094],
  [16, 4094],
  [17, 4095],
  [23, 4095],
])('Table III: split in %i, the (4095, 3367) code has rank %i', (parts, rank) => {
  expect(codeFromRecipe(`eg:m=2,q=64,split=${parts}`)).toMatchObject({ n: 4095 * parts, rank });
});

test('Examples 4 and 7 have even column weights, and so no full rank', () => {
  expect(codeFromRecipe('eg:m=2,q=64,split=16,split-rows=3')).toMatchObject({ n: 65520, k: 53236 });
  const longest = codeFromRecipe('eg:m=2,q=128,split=32');
  expect([longest.n, longest.rank < longest.m]).toEqual([524256, true]);
});

test('the decoders of the (255, 175) code come in the printed order, near the printed gaps', async () => {
  const code = codeFromRecipe('eg:m=2,q=16');
  const decibelsAtTarget = async (at, options) => {
    const [high, low] = curveOf(await simulate(code, { channel: 'awgn', at, errors: 40, ...options })).points;
    return high.at + ((low.at - high.at) * Math.log(high.ber / 1e-5)) / Math.log(high.ber / low.ber);
  };
  const majority = await decibelsAtTarget([6, 6.4], { decoder: 'majority-logic' });
  const flipping = await decibelsAtTarget([5.4, 5.8], { decoder: 'simple-bit-flip' });
  const weighted = await decibelsAtTarget([4.5, 4.9], { decoder: 'weighted-bit-flip' });
  const sumProduct = await decibelsAtTarget([3.6, 4], {
    decoder: 'sum-product',
    schedule: 'flooding',
    iterations: 50,
  });
  expect(sumProduct).toBeLessThan(weighted);
  expect(weighted).toBeLessThan(flipping);
  // The paper reads its gaps off a plot, and gives no iteration limits for the flipping decoders.
  for (const [decibels, printedGain] of [
    [flipping, 0.45],
    [weighted, 1.2],
    [sumProduct, 2.4],
  ]) {
    expect(Math.abs(majority - decibels - printedGain)).toBeLessThan(0.3);
  }
});
