import { describe, expect, it } from 'vitest';
import { DEFAULT_WEAR_CYCLES, Random, type VoltageDistribution } from '../../src/flash/index.ts';
import { countErrorRates, expectCount, expectWithin, mlcAt } from './support.ts';

function momentsOf(distribution: VoltageDistribution): { mean: number; variance: number } {
  const step = 0.001;
  let mean = 0;
  let meanSquare = 0;
  for (let volts = -3; volts < 7; volts += step) {
    const share = distribution.below(volts + step / 2) - distribution.below(volts - step / 2);
    mean += share * volts;
    meanSquare += share * volts * volts;
  }
  return { mean, variance: meanSquare - mean * mean };
}

/** The model as its authors state it, one random draw per effect. */
function simulateCell(state: number, wearCycles: number, ageHours: number, random: Random): number {
  const written = (target: number) =>
    target === 0 ? 1.4 + 0.35 * random.gaussian() : [2.85, 3.55, 4.25][target - 1] + 0.3 * random.uniform();
  let volts = written(state);
  volts += 4e-4 * Math.sqrt(wearCycles) * Math.log(random.uniform() / random.uniform());
  for (const coupling of [0.08, 0.0048, 0.0048]) {
    const neighbour = random.below(4);
    if (neighbour === 0) continue;
    let offset: number;
    do offset = 0.4 * random.gaussian();
    while (Math.abs(offset) > 0.1);
    volts += coupling * (1 + offset) * (written(neighbour) - written(0));
  }
  const exposure = 0.333 * Math.max(volts - 1.4, 0) * Math.log(1 + ageHours);
  return (
    volts -
    exposure * 4e-4 * Math.sqrt(wearCycles) +
    Math.sqrt(exposure * 2e-6 * wearCycles ** 0.6) * random.gaussian()
  );
}

describe('MLC voltages', () => {
  // A neighbour moves by 0, 1.6, 2.3 or 3.0 V on average: mean 1.725, mean square 4.31. The couplings sum to
  // 0.0896, their squares to 0.006446, and each has a relative variance of 0.0033. So interference has mean
  // 0.15456 and variance 0.006446 (1.0033 × 4.31 - 1.725²) = 0.008693. The window's variance is 0.3² / 12.
  // At 10,000 cycles telegraph noise adds 2 × 0.04². A year (ln 8761 = 9.0781) then takes 0.12092 of the
  // voltage above 1.4, and adds a variance of 0.0015187 per volt of it.
  it.each([
    ['0', 0, 0, 1.55456, 0.131193],
    ['0', 0, 1, 3.15456, 0.016193],
    ['0', 10_000, 2, 3.85456, 0.019393],
    ['1y', 10_000, 1, 2.9424, 0.017651],
    ['1y', 10_000, 3, 4.17311, 0.019777],
  ])(
    'at age %s and %i cycles give state %i the moments worked by hand',
    (age, wear, state, mean, variance) => {
      const moments = momentsOf(mlcAt(age, wear).states[state]);
      expect(moments.mean).toBeCloseTo(mean, 4);
      expectWithin(moments.variance, variance, 0.002);
    },
  );

  it.each([0, 1, 2, 3])('of state %i are distributed as in a simulation of each effect', (state) => {
    const random = new Random(5, state);
    const voltages = Float64Array.from({ length: 150_000 }, () => simulateCell(state, 10_000, 8760, random));
    const distribution = mlcAt('1y', 10_000).states[state];
    for (const share of [0.001, 0.01, 0.1, 0.5]) {
      const [low, high] = [distribution.lowerQuantile(share), distribution.upperQuantile(share)];
      expectCount(voltages.filter((volts) => volts < low).length, voltages.length, share);
      expectCount(voltages.filter((volts) => volts > high).length, voltages.length, share);
    }
  });

  it('flip 1 to 5 bits in 1000 after a year at the default wear, computed and counted', () => {
    const channel = mlcAt('1y', DEFAULT_WEAR_CYCLES.mlc);
    for (const [page, counted] of countErrorRates(channel, 400_000).entries()) {
      expect(counted).toBeGreaterThan(1e-3);
      expect(counted).toBeLessThan(5e-3);
      expectWithin(counted, channel.rawErrorRate(page), 0.05);
    }
  });

  it('never claim to be measured', () => {
    expect(mlcAt('1d', 2000).basis).toBe('modelled');
  });
});
