import { describeValue } from '../../algebra/checks.ts';

/** A matrix file that cannot be read. The message is one line: `line 7: expected ..., got ...`. */
export class CodeFormatError extends Error {
  override readonly name = 'CodeFormatError';
  /** Counted from 1. A fault of the whole file is reported at line 1. */
  readonly line: number;

  constructor(line: number, cause: string) {
    super(`line ${line}: ${cause}`);
    this.line = line;
  }
}

/** Told what a reader had to guess, and the option that overrules it. */
export type NoteListener = (text: string, option?: string) => void;

/** File content, shortened and in printable ASCII: safe for a terminal, and look-alike characters show. */
export function quote(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return describeValue(text).replace(/[^ -~]/g, escaped);
}

export function checkLimit(line: number, unit: string, count: number, limit: number): void {
  if (count > limit) throw new CodeFormatError(line, `expected at most ${limit} ${unit}, got ${count}`);
}
