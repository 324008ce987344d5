import { checkNumber, describeValue } from '../algebra/checks.ts';

/** The cells' wear, retention time, temperature and read disturb. */
export interface Condition {
  /** Program/erase cycles. */
  readonly wearCycles: number;
  /** Time since the data was programmed. */
  readonly ageHours: number;
  /** During that time. By default `ROOM_CELSIUS`. */
  readonly temperatureCelsius?: number;
  /** Reads of the block since it was erased. By default 0. */
  readonly reads?: number;
}

/** The temperature at which the models are taken to hold. */
export const ROOM_CELSIUS = 25;

/** A month is a twelfth of a 365-day year. */
export const HOURS_PER_UNIT = { h: 1, d: 24, w: 168, mo: 730, y: 8760 } as const;

export const MAX_WEAR_CYCLES = 100_000;
const MAX_AGE_YEARS = 100;
export const MAX_AGE_HOURS = MAX_AGE_YEARS * HOURS_PER_UNIT.y;

export function checkTemperature(temperatureCelsius: number): number {
  return checkNumber('temperatureCelsius', temperatureCelsius, -55, 200);
}

export function checkCondition({ wearCycles, ageHours, temperatureCelsius, reads }: Condition): void {
  checkNumber('wearCycles', wearCycles, 0, MAX_WEAR_CYCLES);
  checkNumber('ageHours', ageHours, 0, MAX_AGE_HOURS);
  if (temperatureCelsius !== undefined) checkTemperature(temperatureCelsius);
  if (reads !== undefined) checkNumber('reads', reads, 0, Number.MAX_SAFE_INTEGER);
}

/** In the largest unit that divides it, such as `3 months`. */
export function describeAge(hours: number): string {
  const { y: year, mo: month, w: week, d: day } = HOURS_PER_UNIT;
  const units = Object.entries({ year, month, week, day });
  const [unit, size] = units.find(([, size]) => hours > 0 && hours % size === 0) ?? ['hour', 1];
  return `${hours / size} ${unit}${hours === size ? '' : 's'}`;
}

/** Hours in an age such as `12h`, `3d`, `2w`, `6mo` or `1.5y`. Only `0` needs no unit. */
export function parseAge(text: string): number {
  const actual = describeValue(text);
  if (typeof text !== 'string') throw new TypeError(`age must be a string such as "1y", got ${actual}`);
  const [, digits, unit] = /^(\d+(?:\.\d*)?|\.\d+) *(h|d|w|mo|y|m|)$/.exec(text.trim().toLowerCase()) ?? [];
  if (digits === undefined) {
    throw new RangeError(
      `age must be a number from 0 with a unit (h, d, w, mo or y), such as 1y, got ${actual}`,
    );
  }
  if (unit === 'm') {
    throw new RangeError(`age ${actual} is ambiguous: write mo for months, or give minutes in hours (0.5h)`);
  }
  if (unit === '') {
    if (Number(digits) === 0) return 0;
    throw new RangeError(`age ${actual} is ambiguous: add a unit (h, d, w, mo or y)`);
  }
  const hours = Number(digits) * HOURS_PER_UNIT[unit as keyof typeof HOURS_PER_UNIT];
  if (hours > MAX_AGE_HOURS) throw new RangeError(`age must be at most ${MAX_AGE_YEARS}y, got ${actual}`);
  return hours;
}
