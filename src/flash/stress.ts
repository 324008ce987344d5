/** What temperature and read disturb add to a voltage model, which knows only wear and age. */

import { type Condition, checkTemperature, MAX_AGE_HOURS, ROOM_CELSIUS } from './condition.ts';
import { checkDevice, type Device } from './device.ts';
import { medianOf, movedDistribution } from './distribution.ts';
import { modelVoltages } from './models/index.ts';
import type { CellVoltages } from './models/voltage-model.ts';

const BOLTZMANN_ELECTRONVOLTS_PER_KELVIN = 8.617333262e-5;
const ZERO_CELSIUS_KELVIN = 273.15;
const REFERENCE_READS = 100_000;

/** How many times faster data ages than at `ROOM_CELSIUS`, by Arrhenius's law. */
export function agingFactor(device: Device, temperatureCelsius: number): number {
  const inverseKelvins =
    1 / (ZERO_CELSIUS_KELVIN + ROOM_CELSIUS) -
    1 / (ZERO_CELSIUS_KELVIN + checkTemperature(temperatureCelsius));
  return Math.exp(
    (checkDevice(device).activationElectronvolts / BOLTZMANN_ELECTRONVOLTS_PER_KELVIN) * inverseKelvins,
  );
}

/** The equivalent retention time at room temperature, up to the oldest that the models take. */
export function roomAgeHours(
  device: Device,
  { ageHours, temperatureCelsius = ROOM_CELSIUS }: Condition,
): number {
  return Math.min(ageHours * agingFactor(device, temperatureCelsius), MAX_AGE_HOURS);
}

/**
 * How far reads have raised each state. Tunnelling falls exponentially with a cell's voltage, so every read adds
 * the same amount to exp(voltage / scale): low states move most, and none overtakes another.
 */
export function disturbShifts(device: Device, medians: readonly number[], condition: Condition): number[] {
  const { reads = 0, wearCycles } = condition;
  const referenceShift = device.readDisturb.stepsPer100kReads * device.levelStep;
  // The second term keeps the dose finite in a cell so worn that its lowest states have merged.
  const scale = Math.max((medians[1] - medians[0]) / 2, device.levelStep);
  const wearFactor = (1 + wearCycles / device.typicalWearCycles) / 2;
  const dose = (reads / REFERENCE_READS) * wearFactor * Math.expm1(referenceShift / scale);
  return medians.map((median) => scale * Math.log1p(dose * Math.exp((medians[0] - median) / scale)));
}

/** The voltages of a device's average cell, without variation between blocks and word lines. */
export function nominalVoltages(device: Device, condition: Condition): CellVoltages {
  const ageHours = roomAgeHours(device, condition);
  const voltages = modelVoltages(device.model, { wearCycles: condition.wearCycles, ageHours });
  const shifts = disturbShifts(device, voltages.states.map(medianOf), condition);
  const notes = [voltages.note];
  if (ageHours !== condition.ageHours) {
    const limit = ageHours === MAX_AGE_HOURS ? ', the most that the models take' : '';
    const hours = Number(ageHours.toPrecision(3));
    notes.push(`The temperature is modelled as an age of ${hours} hours at ${ROOM_CELSIUS} °C${limit}.`);
  }
  if (shifts[0] > 0) notes.push('Read disturb is modelled.');
  if (notes.length === 1) return voltages;
  return {
    states: voltages.states.map((distribution, state) => movedDistribution(distribution, shifts[state], 1)),
    basis: voltages.basis === 'extrapolated' ? 'extrapolated' : 'modelled',
    note: notes.join(' '),
  };
}
