/** Argument checks, which the library's public entries do not offer. Each error names the expected and the actual value. */

export function describe(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new RangeError(`${name} must be one of ${choices.join(', ')}, got ${describe(value)}`);
}

export function checkNumber(name: string, value: number, min: number, max: number): number {
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, got ${describe(value)}`);
  if (value >= min && value <= max) return value;
  throw new RangeError(`${name} must be from ${min} to ${max}, got ${value}`);
}

export function checkInteger(
  name: string,
  value: number,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (Number.isInteger(checkNumber(name, value, min, max))) return value;
  throw new RangeError(`${name} must be a whole number, got ${value}`);
}

export function checkIndex(name: string, value: number, count: number): number {
  return checkInteger(name, value, 0, count - 1);
}

export function checkBytes(name: string, bytes: Uint8Array, length: number): void {
  if (!(bytes instanceof Uint8Array) || bytes.length !== length) {
    throw new RangeError(`${name} must be a Uint8Array of length ${length}, got length ${bytes?.length}`);
  }
}
