import { describe, expect, it } from 'vitest';
import {
  agingFactor,
  createDevice,
  createFlashChannel,
  devicePreset,
  ROOM_CELSIUS,
} from '../../src/flash/index.ts';
import { expectWithin, tlcAt } from './support.ts';

const mediansOf = ({ states }) => states.map((state) => state.lowerQuantile(0.5));
const slcWith = (model, wearCycles, ageHours) =>
  createFlashChannel({ device: createDevice({ cell: 'slc', model }), wearCycles, ageHours });

describe('the 64-layer TLC', () => {
  const at = (wearCycles, ageHours) =>
    createFlashChannel({ device: devicePreset('tlc-64-layer'), wearCycles, ageHours });

  it('has the published figures at the one measured setting', () => {
    const channel = at(500, 15 * 24);
    const means = [-85, 64.5, 121.9, 181.6, 236.4, 289.5, 341.2, 401.5];
    expect(mediansOf(channel)).toEqual(means);
    for (const [state, deviation] of [18.2, 9.1, 8.9, 9.1, 7.5, 7.8, 7.6, 9.0].entries())
      expect(channel.states[state].above(means[state] + deviation)).toBeCloseTo(0.158655, 6);
    expect(channel.basis).toBe('measured');
  });

  it('is extrapolated at any other', () => {
    for (const channel of [at(500, 24), at(2000, 8760), at(501, 360)])
      expect(channel.basis).toBe('extrapolated');
  });
});

it('the Gaussian wear model shifts, widens and adds noise', () => {
  const model = {
    ...{ means: [0, 10], deviations: [1, 0.5], wearShifts: [1, 2], noiseDeviation: 2, referenceCycles: 100 },
    ...{ wearWideningShare: 1, yearWideningShare: 0.5, yearLossShare: 0.1 },
  };
  const { states } = slcWith(model, 100, 8760);
  // The mean is 1 + 0.9 (12 - 1), and the deviation √((0.5 · 2 · 1.5)² + 2²).
  expect(states[1].lowerQuantile(0.5)).toBeCloseTo(10.9, 9);
  expect(states[1].above(10.9 + 2.5)).toBeCloseTo(0.158655, 6);
});

describe('the normal-Laplace model', () => {
  const model = {
    kind: 'normal-laplace',
    means: [0, 100],
    deviations: [1, 1],
    lowerTails: [0.5, 1],
    upperTails: [2, 1],
  };

  it('has the moments of a Gaussian plus the difference of two exponentials', () => {
    const [state] = slcWith(model, 0, 0).states;
    let [mean, square] = [0, 0];
    for (let voltage = -30; voltage < 70; voltage += 0.01) {
      mean += 0.01 * state.density(voltage) * voltage;
      square += 0.01 * state.density(voltage) * voltage ** 2;
    }
    expect(mean).toBeCloseTo(2 - 0.5, 3);
    expect(square - mean ** 2).toBeCloseTo(1 + 2 ** 2 + 0.5 ** 2, 2);
  });

  it('has exponential tails', () => {
    const [state] = slcWith(model, 0, 0).states;
    // A far tail of scale s holds s / (sum of scales) · exp(σ² / 2s² - distance / s).
    expectWithin(state.above(30), 0.8 * Math.exp(1 / 8 - 15), 0.005);
    expectWithin(state.below(-8), 0.2 * Math.exp(2 - 16), 0.005);
  });

  it('sends wrongly programmed cells to their state, with the square of the wear', () => {
    const { states } = slcWith({ ...model, programErrorShare: 1e-3, programErrorStates: [1, 1] }, 2000, 0);
    expectWithin(states[0].above(70), 4e-3, 1e-6);
    expect(states[1].below(50)).toBeLessThan(1e-12);
  });
});

describe('temperature', () => {
  const device = devicePreset('tlc');

  it('makes 11.16 hours at 80 °C worth a year', () => {
    expect(agingFactor(device, ROOM_CELSIUS)).toBe(1);
    expectWithin(11.16 * agingFactor(device, 80), 8760, 0.005);
    const baked = createFlashChannel({ device, wearCycles: 2000, ageHours: 11.16, temperatureCelsius: 80 });
    expectWithin(baked.rawErrorRate(), 3.8e-3, 0.02);
  });

  it('is never called measured, and says where the models end', () => {
    const at = (ageHours, temperatureCelsius) =>
      createFlashChannel({ device, wearCycles: 2000, ageHours, temperatureCelsius });
    expect(at(168, 30).basis).toBe('modelled');
    expect(at(8760, 125).note).toContain('876000 hours at 25 °C, the most that the models take');
  });
});

describe('read disturb', () => {
  const device = createDevice({ readDisturb: { stepsPer100kReads: 20 } });
  const after = (reads) => createFlashChannel({ device, wearCycles: 2000, ageHours: 24, reads });

  it('raises the erased state by the given steps, and higher states ever less', () => {
    const before = mediansOf(tlcAt('1d'));
    const shifts = mediansOf(after(1e5)).map((median, state) => median - before[state]);
    expect(shifts[0]).toBeCloseTo(20 * device.levelStep, 9);
    expect(shifts).toEqual(shifts.toSorted((a, b) => b - a));
    expect(shifts[1]).toBeLessThan(shifts[0] / 5);
    expect([after(0).basis, after(1).basis]).toEqual(['measured', 'modelled']);
  });

  it('keeps the states in order', () => {
    const medians = mediansOf(after(1e9));
    expect(medians).toEqual(medians.toSorted((a, b) => a - b));
  });
});
