/** Cuts a stream of text into lines, and a line into fields. */

import { MAX_LINE_CHARACTERS } from './limits.ts';

/**
 * In batches, as a promise for each line costs more than parsing it. A line that outgrows the limit is given as
 * far as it has come, for the caller to reject.
 */
export async function* lineBatches(pieces: AsyncIterable<string>): AsyncGenerator<string[]> {
  let unfinished = '';
  for await (const piece of pieces) {
    const text = unfinished + piece;
    // A last CR may be half of a CRLF.
    const heldBreak = text.endsWith('\r') ? '\r' : '';
    const lines = text.slice(0, text.length - heldBreak.length).split(/\r\n?|\n/);
    const last = lines.pop() ?? '';
    yield last.length > MAX_LINE_CHARACTERS ? [...lines, last] : lines;
    unfinished = last + heldBreak;
  }
  yield [unfinished.replace(/\r$/, '')];
}

/** A spreadsheet's `#VALUE!`, `#N/A` or `####,` is a damaged field, which must not pass for a comment. */
const COMMENT = /(?:^\s*%|\/\/|(?<!#)#(?![A-Z/0]+[!?]|N\/A|#+"?[,;\t])).*/s;
const DOS_END_OF_FILE = '\x1a';

/** Commas come late, as beside another separator they belong to numbers. */
export const SEPARATORS = [';', '\t', '|', ',', /\s+/] as const;
export type Separator = (typeof SEPARATORS)[number];

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
  /** Without its comment. */
  readonly bare: string;
  /** Also trimmed, and empty for a spreadsheet's empty row. */
  readonly content: string;
}

export function lineOf(number: number, text: string): Line {
  const bare = text.replace(COMMENT, '').replace(DOS_END_OF_FILE, '');
  return { number, text, bare, content: /^[\s,;|"]*$/.test(bare) ? '' : bare.trim() };
}

/** Joins again the pieces of a quoted field that had the separator in it. */
function unquote(pieces: readonly string[], separator: Separator): string[] {
  const fields: string[] = [];
  let isOpen = false;
  for (const piece of pieces) {
    fields.push(isOpen ? `${fields.pop()}${typeof separator === 'string' ? separator : ' '}${piece}` : piece);
    if (piece.split('"').length % 2 === 0) isOpen = !isOpen;
  }
  return fields.map((field) => field.trim().replace(/^(["'])(.*)\1$/, '$2'));
}

/** Trimmed and unquoted. Empty cells stay, so that each lines up with its heading. */
export function cellsOf(text: string, separator: Separator): string[] {
  const pieces = (typeof separator === 'string' ? text : text.trim()).split(separator);
  return (/["']/.test(text) ? unquote(pieces, separator) : pieces).map((field) => field.trim());
}

/** Without the empty columns that a spreadsheet leaves at either side. */
export function splitFields(text: string, separator: Separator): string[] {
  const fields = cellsOf(text, separator);
  while (fields.at(-1) === '') fields.pop();
  while (fields[0] === '') fields.shift();
  return fields;
}
