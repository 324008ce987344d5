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

/** The line without its comment. Empty too for a spreadsheet's empty row. */
export function contentOf(line: string): string {
  const content = line.replace(COMMENT, '').replace(DOS_END_OF_FILE, '').trim();
  return /^[\s,;|"]*$/.test(content) ? '' : content;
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

/** Trimmed and unquoted, without the empty columns that a spreadsheet leaves at either side. */
export function splitFields(content: string, separator: Separator): string[] {
  const pieces = content.split(separator);
  const fields = (/["']/.test(content) ? unquote(pieces, separator) : pieces).map((field) => field.trim());
  while (fields.at(-1) === '') fields.pop();
  while (fields[0] === '') fields.shift();
  return fields;
}
