export const DIGIT_ZERO = 0x30;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const LETTER_E = 0x65;
const LOWER_CASE_BIT = 0x20;

export function isDigit(byte: number): boolean {
  return byte >= DIGIT_ZERO && byte <= DIGIT_ZERO + 9;
}

export function isBit(value: number): boolean {
  return value === 0 || value === 1;
}

/**
 * The value of a whole number in any decimal spelling (`-1`, `1.`, `1,0`, `1.000e+00`), otherwise NaN.
 * Nothing is rounded, so 1.00000000000000000001 does not pass for 1.
 */
export function parseWholeNumber(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  const sign = bytes[at] === MINUS ? -1 : 1;
  if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
  let significand = 0;
  let trailingZeros = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (isDigit(byte)) {
      digits++;
      trailingZeros++;
      if (byte === DIGIT_ZERO) continue;
      significand = (significand && significand * 10 ** trailingZeros) + byte - DIGIT_ZERO;
      trailingZeros = 0;
    } else if ((byte === POINT || byte === COMMA) && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  let power = trailingZeros - (digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint);
  if (at < end - 1 && (bytes[at] | LOWER_CASE_BIT) === LETTER_E) {
    const exponentSign = bytes[++at] === MINUS ? -1 : 1;
    if (at < end - 1 && (bytes[at] === MINUS || bytes[at] === PLUS)) at++;
    let exponent = 0;
    for (; at < end && isDigit(bytes[at]); at++) exponent = exponent * 10 + bytes[at] - DIGIT_ZERO;
    power += exponentSign * exponent;
  }
  if (digits === 0 || at < end) return NaN;
  if (significand === 0) return 0;
  return power < 0 ? NaN : sign * significand * 10 ** power;
}
