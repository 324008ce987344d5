/** What may stand above a dense matrix: titles, a header row, or `H =`. */
import { isBit } from './numbers.ts';
import type { Scanner } from './scanner.ts';

export const MAX_HEADING_LINES = 20;
const MAX_HEADING_BYTES = 2 ** 20;
const CELL_DELIMITER = /[,;|\t]/;
/** Numbering that reaches 3 cannot be a row or column of bits with one typing error. */
export const CLEAR_COUNT = 3;

export interface Header {
  /** The cells that are not empty. */
  readonly names: readonly string[];
  /** Empty cells before the first name. */
  readonly indent: number;
}

function isWord(cell: string): boolean {
  if (/^(nan?|inf|true|false)$/i.test(cell)) return false;
  return /[a-z]{2}/i.test(cell) || !/^[-+]?\.?\d|[01]{3}/.test(cell);
}

/** A row of bits with a stray letter must be an error, so words have to outweigh bits. */
function isText(cells: readonly string[]): boolean {
  const words = cells.filter(isWord).length;
  const bits = cells.filter((cell) => !isWord(cell) && /^[01]|[01]{3}/.test(cell)).length;
  return words > bits || (words === bits && isWord(cells[0] ?? '0'));
}

function isNumbering({ names, indent }: Header): boolean {
  const hasLabel = isWord(names[0] ?? '');
  const numbers = names.slice(hasLabel ? 1 : 0, 100).map(Number);
  const isCounting = isBit(numbers[0]) && numbers.every((number, i) => number === numbers[0] + i);
  // A corner cell, empty or named, is evidence in itself.
  return isCounting && numbers[numbers.length - 1] >= (hasLabel || indent > 0 ? 2 : CLEAR_COUNT);
}

/** Moves to the first cell of the matrix, and returns the last line above it that could name columns. */
export function skipHeadings(scanner: Scanner): Header | undefined {
  let header: Header | undefined;
  for (let lines = 0; lines < MAX_HEADING_LINES && !scanner.done; lines++) {
    if (scanner.bracketDepth > 0 && !Number.isNaN(scanner.value)) break;
    const text = scanner.lineText(MAX_HEADING_BYTES).replaceAll('"', '').trim();
    if (/^[a-z][^[{]*[=(]\s?\s?\s?[[{]/i.test(text)) {
      while (scanner.bracketDepth <= 0 && scanner.next());
      break;
    }
    const cells = text.split(CELL_DELIMITER.test(text) ? CELL_DELIMITER : /\s/);
    const line = { names: cells.map((cell) => cell.trim()).filter(Boolean), indent: scanner.delimiters };
    if (!isText(line.names) && !isNumbering(line)) break;
    if (line.names.length > 1) header = line;
    scanner.skipLine();
  }
  return header;
}
