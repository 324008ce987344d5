/** Argument checks shared by the library. Each error names the expected and the actual value. */

/** A short, single-line rendering of any value for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null)
    return typeof value.constructor === 'function' ? value.constructor.name : 'an object';
  return String(value);
}

export function checkNumber(name: string, value: unknown, min: number, max: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, got ${describeValue(value)}`);
  if (!(value >= min && value <= max)) {
    throw new RangeError(`${name} must be from ${min} to ${max}, got ${value}`);
  }
  return value;
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && !Number.isInteger(value)) {
    throw new RangeError(`${name} must be a whole number, got ${value}`);
  }
  return checkNumber(name, value, min, max);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${name} must be true or false, got ${describeValue(value)}`);
}

export function checkCallback(name: string, value: unknown): void {
  if (value === undefined || typeof value === 'function') return;
  throw new TypeError(`${name} must be a function, got ${describeValue(value)}`);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new RangeError(`${name} must be one of ${choices.join(', ')}, got ${describeValue(value)}`);
}

export function checkObject<Value>(name: string, value: Value): Value {
  if (typeof value === 'object' && value !== null) return value;
  throw new TypeError(`${name} must be an object, got ${describeValue(value)}`);
}

export function checkList<Value>(name: string, value: Value): Value {
  if (Array.isArray(value)) return value;
  throw new TypeError(`${name} must be an array, got ${describeValue(value)}`);
}

/** Rejects unknown keys, so that a misspelt option is not silently ignored. */
export function checkOptions(name: string, options: unknown, known: readonly string[]): void {
  for (const key of Object.keys(checkObject(name, options) as object))
    checkChoice(`a key of ${name}`, key, known);
}

type ArrayType =
  | Uint8ArrayConstructor
  | Int8ArrayConstructor
  | Uint16ArrayConstructor
  | Float32ArrayConstructor
  | Float64ArrayConstructor;

/** Checks a typed array's type, and its length if one is given. */
export function checkArray(name: string, value: unknown, type: ArrayType, length?: number): void {
  // The tag accepts arrays from another realm (a vm context, an iframe), which instanceof rejects.
  if (!(value instanceof type) && (value as Uint8Array | null)?.[Symbol.toStringTag] !== type.name) {
    throw new TypeError(`${name} must be of type ${type.name}, got ${describeValue(value)}`);
  }
  const actual = (value as Uint8Array).length;
  if (length !== undefined && actual !== length) {
    throw new RangeError(`${name} must have length ${length}, got ${actual}`);
  }
}

export function checkIndex(name: string, value: unknown, count: number): number {
  return checkInteger(name, value, 0, count - 1);
}
