/** What the readers of users' files share: an error that names its line, and safe quoting of what they found. */

export abstract class LineError extends Error {
  /** Counted from 1. A fault of the whole file is reported at line 1. */
  readonly line: number;

  constructor(line: number, cause: string) {
    super(`line ${line}: ${cause}`);
    this.line = line;
  }
}

/** As a JSON string in printable ASCII: safe for a terminal or a comment, and look-alike characters show. */
export function quoteAscii(text: string, maxCharacters = Number.POSITIVE_INFINITY): string {
  const shown = text.length > maxCharacters ? `${text.slice(0, maxCharacters)}...` : text;
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(shown).replace(/[^ -~]/g, escaped);
}
