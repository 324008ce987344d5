import { LineError, quoteAscii } from '../../algebra/line-error.ts';

const MAX_QUOTED_CHARACTERS = 40;

/** A matrix file that cannot be read. The message is one line: `line 7: expected ..., got ...`. */
export class CodeFormatError extends LineError {
  override readonly name = 'CodeFormatError';
}

export function unexpected(line: number, expected: string, got: string | number): CodeFormatError {
  return new CodeFormatError(line, `expected ${expected}, got ${got}`);
}

/** Told what a reader had to guess, and the option that overrules it. */
export type NoteListener = (text: string, option?: string) => void;

export const quote = (text: string) => quoteAscii(text, MAX_QUOTED_CHARACTERS);

export function checkLimit(line: number, unit: string, count: number, limit: number): void {
  if (count > limit) throw unexpected(line, `at most ${limit} ${unit}`, count);
}
