import { expect, test } from 'vitest';
import { Random } from '../../../src/algebra/random.ts';
import { fitThreshold } from '../../../src/topics/quantum/simulate/threshold.ts';
import { scalingPoints } from '../../support/scaling.ts';

test('recovers the law from exact rates', () => {
  const fit = fitThreshold(scalingPoints({ frames: 1e9 }));
  expect(fit.threshold).toBeCloseTo(0.1634, 6);
  expect(fit.exponent).toBeCloseTo(1.45, 3);
  for (const [power, coefficient] of [0.25, 0.9, 0.6].entries())
    expect(fit.coefficients[power]).toBeCloseTo(coefficient, 3);
  expect(fit.degreesOfFreedom).toBe(10);
});

test('widens its error where the points scatter more than their counts explain', () => {
  const plain = fitThreshold(scalingPoints({ frames: 1e6 }));
  const scattered = fitThreshold(scalingPoints({ frames: 1e6, random: new Random(1), noise: 5 }));
  expect(scattered.thresholdError / plain.thresholdError).toBeGreaterThan(3);
});

test.each([
  [scalingPoints({ ats: [0.11, 0.12, 0.13] }), /no crossing from 0.11 to 0.13/],
  [scalingPoints({}).map((point) => ({ ...point, frameErrors: 0 })), /no crossing/],
  [scalingPoints({ distances: [5] }), /2 or more distances, got 1/],
  [scalingPoints({ ats: [0.16] }), /2 or more error probabilities/],
  [scalingPoints({ ats: [0.15, 0.17], distances: [5, 9] }), /6 or more points, got 4/],
  [[{ distance: 3, at: 0.1, frames: 5, frameErrors: 6 }], /frameErrors/],
])('refuses points that give no threshold: %#', (points, message) => {
  expect(() => fitThreshold(points)).toThrow(message);
});
