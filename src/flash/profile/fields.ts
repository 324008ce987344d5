/** Checks for the fields of a profile. Each error names the field by its path. */

import { checkChoice, checkInteger, checkNumber, describeValue } from '../../algebra/checks.ts';

export type Fields = Readonly<Record<string, unknown>>;
export type Check<Value> = (path: string, value: unknown) => Value;
export type Checks<Shape> = { readonly [Key in keyof Shape]-?: Check<Shape[Key]> };

const MAX_TEXT_LENGTH = 200;
/** Room for any unit, down to microvolts. */
export const MAX_VOLTAGE = 1e9;

export function numberFrom(min: number, max: number): Check<number> {
  return (path, value) => checkNumber(path, value, min, max);
}

export function integerFrom(min: number, max: number): Check<number> {
  return (path, value) => checkInteger(path, value, min, max);
}

export const checkVoltage = numberFrom(-MAX_VOLTAGE, MAX_VOLTAGE);

export function checkWidth(path: string, value: unknown): number {
  if (typeof value === 'number' && value <= 0) throw new RangeError(`${path} must be above 0, got ${value}`);
  return checkNumber(path, value, 1 / MAX_VOLTAGE, MAX_VOLTAGE);
}

export function checkText(path: string, value: unknown): string {
  if (typeof value !== 'string') throw new TypeError(`${path} must be a string, got ${describeValue(value)}`);
  if (value.trim() === '' || value.length > MAX_TEXT_LENGTH || /\p{Cc}/u.test(value)) {
    throw new RangeError(
      `${path} must be one line of 1 to ${MAX_TEXT_LENGTH} characters, got ${describeValue(value)}`,
    );
  }
  return value;
}

export function listOf<Item>(min: number, max: number, checkItem: Check<Item>): Check<readonly Item[]> {
  return (path, value) => {
    if (!Array.isArray(value)) throw new TypeError(`${path} must be a list, got ${describeValue(value)}`);
    if (value.length < min || value.length > max) {
      const expected = min === max ? min : `${min} to ${max}`;
      throw new RangeError(`${path} must have ${expected} entries, got ${value.length}`);
    }
    return Object.freeze(Array.from(value, (item, index) => checkItem(`${path}[${index}]`, item)));
  };
}

export function checkAscending(path: string, values: readonly number[]): readonly number[] {
  const at = values.findIndex((value, index) => index > 0 && value <= values[index - 1]);
  if (at > 0) {
    throw new RangeError(
      `${path} must rise from the erased state up, got ${values[at - 1]} before ${values[at]}`,
    );
  }
  return values;
}

/** A JSON object. Unlike the library's `checkObject`, this refuses a list. */
export function checkRecord(path: string, value: unknown, known?: readonly string[]): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new TypeError(`${path} must be an object, got ${describeValue(value)}`);
  }
  if (known) for (const key of Object.keys(value)) checkChoice(`a field of ${path}`, key, known);
  return value as Fields;
}

/** A frozen copy with every field of `checks`, each taken from `value` or else from `defaults`. */
export function checkFields<Shape>(
  path: string,
  value: unknown,
  checks: Checks<Shape>,
  defaults: object = {},
): Shape {
  const given = checkRecord(path, value, Object.keys(checks));
  const entries = Object.entries<Check<unknown>>(checks).map(([key, check]) => [
    key,
    check(`${path}.${key}`, given[key] === undefined ? (defaults as Fields)[key] : given[key]),
  ]);
  return Object.freeze(Object.fromEntries(entries));
}

/** Runs `action`, and puts `context` in front of the message of what it throws. */
export function inContext<Result>(context: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof Error)) throw cause;
    throw new RangeError(`${context}: ${cause.message}`, { cause });
  }
}
