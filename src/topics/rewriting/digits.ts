/** Numbers as digits, the most significant first. */

export function toDigits(value: bigint, radix: bigint, count: number): bigint[] {
  const digits = new Array<bigint>(count);
  for (let at = count - 1, rest = value; at >= 0; at--, rest /= radix) digits[at] = rest % radix;
  return digits;
}

export function fromDigits(digits: Iterable<bigint | number>, radix: bigint): bigint {
  let value = 0n;
  for (const digit of digits) value = value * radix + BigInt(digit);
  return value;
}

export function toLevels(value: bigint, radix: number, count: number): Uint8Array {
  return Uint8Array.from(toDigits(value, BigInt(radix), count), Number);
}
