import type { TraceSetting } from './reading.ts';

const MAX_QUOTED_CHARACTERS = 80;

/** A trace that cannot be read. The message is one line: `line 7: expected ..., got ...`. */
export class TraceFormatError extends Error {
  override readonly name = 'TraceFormatError';
  /** Counted from 1. A fault of the whole file is reported at line 1. */
  readonly line: number;
  /** The option of `readTrace` that may help. */
  readonly option: TraceSetting | undefined;

  constructor(line: number, cause: string, option?: TraceSetting) {
    super(`line ${line}: ${cause}`);
    this.line = line;
    this.option = option;
  }
}

/** File content, shortened and in printable ASCII: safe for a terminal, and look-alike characters show. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_CHARACTERS ? `${text.slice(0, MAX_QUOTED_CHARACTERS)}...` : text;
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(shown).replace(/[^ -~]/g, escaped);
}
