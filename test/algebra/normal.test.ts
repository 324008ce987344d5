import { describe, expect, it } from 'vitest';
import { normalCdf, normalDensity, normalQuantile } from '../../src/algebra/normal.ts';

const relativeError = (actual: number, expected: number) => Math.abs(actual / expected - 1);

// Expected values are from mpmath at 40 digits, and for quantiles from SciPy.
describe('the normal distribution', () => {
  it.each([
    [2, 0.9772498680518208],
    [0, 0.5],
    [-0.5, 0.3085375387259869],
    [-1.4, 0.08075665923377107],
    [-1.5, 0.06680720126885807],
    [-3, 0.0013498980316300946],
    [-6, 9.86587645037698e-10],
    [-20, 2.7536241186062337e-89],
    [-37, 5.725571222524577e-300],
  ])('has the right CDF at %f', (z, expected) => {
    expect(relativeError(normalCdf(z), expected)).toBeLessThan(4e-15);
  });

  it.each([
    [0.975, 1.959963984540054],
    [0.3, -0.5244005127080409],
    [1e-3, -3.090232306167813],
    [1e-9, -5.9978070150076865],
    [1e-300, -37.0470962993612],
  ])('has the right quantile at %d', (probability, expected) => {
    expect(relativeError(normalQuantile(probability), expected)).toBeLessThan(4e-15);
  });

  it('has the right density', () => {
    expect(normalDensity(0)).toBeCloseTo(0.3989422804014327, 15);
    expect(normalDensity(-1)).toBeCloseTo(0.24197072451914337, 15);
  });

  it('reaches its limits', () => {
    const ends = [-Infinity, Infinity];
    expect(ends.map(normalCdf)).toEqual([0, 1]);
    expect(ends.map(normalDensity)).toEqual([0, 0]);
    expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
    expect(normalQuantile(Number.MIN_VALUE)).toBeCloseTo(-38.467, 2);
    expect(normalCdf(Number.NaN)).toBeNaN();
  });

  it.each([-0.1, 1.1, Number.NaN])('has no quantile at %f', (probability) => {
    expect(() => normalQuantile(probability)).toThrow(`probability must be from 0 to 1, got ${probability}`);
  });
});
