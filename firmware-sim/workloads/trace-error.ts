import { LineError, quoteAscii } from '../../src/algebra/line-error.ts';
import type { TraceSetting } from './reading.ts';

const MAX_QUOTED_CHARACTERS = 80;

/** A trace that cannot be read. The message is one line: `line 7: expected ..., got ...`. */
export class TraceFormatError extends LineError {
  override readonly name = 'TraceFormatError';
  /** The option of `readTrace` that may help. */
  readonly option: TraceSetting | undefined;

  constructor(line: number, cause: string, option?: TraceSetting) {
    super(line, cause);
    this.option = option;
  }
}

export function unexpected(line: number, expected: string, got: string | number, option?: TraceSetting) {
  return new TraceFormatError(line, `expected ${expected}, got ${got}`, option);
}

export const quote = (text: string) => quoteAscii(text, MAX_QUOTED_CHARACTERS);
