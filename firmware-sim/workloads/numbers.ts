/** Numbers as programs and spreadsheets write them. */

import { quote, unexpected } from './trace-error.ts';

/** Times are not replayed, so any digits will do: rounded, grouped, or with a decimal comma. */
export function isNumeric(text: string): boolean {
  return /^[+-]?[.,]?\d[\d.,'\s]*(?:e[+-]?\d+)?$/i.test(text);
}

/** The value of such forms as `16.0` and `2.6471903400e+08`, which leave no doubt about any digit. */
function exactValue(text: string, fail: (advice?: string) => never): number {
  if (/^[1-9]\d{0,2}(?:[.,'\s]\d{3})+$/.test(text)) fail('; save the column without thousands separators');
  const [, whole, fraction = '', exponent = '0'] =
    /^\+?(\d+)(?:[.,](\d*))?(?:e\+?(\d+))?$/i.exec(text) ?? fail();
  if (fraction.length < Number(exponent)) {
    fail(', whose last digits are lost; use the original file, or save the column with all its digits');
  }
  if (/[1-9]/.test(fraction.slice(Number(exponent)))) fail();
  return Number(whole + fraction.slice(0, Number(exponent)));
}

export function wholeNumber(line: number, name: string, text: string): number {
  const fail = (advice = ''): never => {
    throw unexpected(line, `a whole number from 0 as the ${name}`, `${quote(text)}${advice}`);
  };
  const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : exactValue(text, fail);
  return Number.isSafeInteger(value) ? value : fail(`, which is above ${Number.MAX_SAFE_INTEGER}`);
}
