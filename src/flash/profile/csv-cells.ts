/** The cells and numbers of CSV, as spreadsheets in any locale write them. */

import { CodeFormatError, checkLimit, quote, unexpected } from '../../code/formats/error.ts';
import { countLineBreaks } from './text.ts';

export const DELIMITERS = [',', ';', '\t', '|'];
const MAX_COLUMNS = 16_384;

export interface CsvRow {
  readonly line: number;
  /** Unquoted and trimmed. */
  readonly cells: readonly string[];
}

const FULL_WIDTH_OFFSET = 0xfee0;

/** Trimmed, and with the full-width characters of East Asian keyboards as ASCII. */
function tidied(cell: string): string {
  return cell
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
}

/** Skips blank rows. A quote that does not enclose a whole cell is an ordinary character. */
export function* csvRows(text: string, delimiter: string): Generator<CsvRow> {
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${delimiter}\\n]*))([${delimiter}\\n]|$)`, 'y');
  for (let line = 1, isLast = false; !isLast; line++) {
    const row = { line, cells: [] as string[] };
    for (let ending = delimiter; ending === delimiter;) {
      const [, quoted, plain, next] = cell.exec(text) as RegExpExecArray;
      line += countLineBreaks(quoted ?? '');
      row.cells.push(tidied(quoted?.replaceAll('""', '"') ?? plain));
      checkLimit(line, 'columns', row.cells.length, MAX_COLUMNS);
      ending = next;
      isLast = next === '';
    }
    if (row.cells.some(Boolean)) yield row;
  }
}

export type DecimalMark = '.' | ',';

const MAX_NUMBER_LENGTH = 64;

function numberPattern(decimal: string, grouping: string): RegExp {
  const whole = `\\d+|[1-9]\\d{0,2}(?:[${grouping}\\s'\u2019]\\d{3})+`;
  return new RegExp(`^([-+]?)(${whole}|(?=[${decimal}]\\d))(?:[${decimal}](\\d*))?(e[-+]?\\d+)?$`, 'i');
}

const NUMBER_PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

function numberWith(mark: DecimalMark, text: string): number | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  // Spreadsheets also show a negative number in brackets, or with the minus behind it.
  const signed = text.replace(/[\u2212\u2013]/g, '-').replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const match = NUMBER_PATTERNS[mark].exec(signed);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = ''] = match;
  return Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
}

/** The mark of all the numbers that can be read in one way only, if they agree on one. */
export function decimalMarkOf(texts: Iterable<string>, delimiter: string): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const readings = (['.', ','] as const).filter((mark) => numberWith(mark, text) !== undefined);
    if (readings.length === 1) marks.add(readings[0]);
  }
  if (marks.size === 0 && delimiter === ',') return '.';
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** `mark` settles a number such as 1,234, which is an error without it. */
export function parseNumber(
  line: number,
  column: string,
  text: string,
  mark: DecimalMark | undefined,
): number {
  const [withPoint, withComma] = [numberWith('.', text), numberWith(',', text)];
  const value = mark === ',' ? (withComma ?? withPoint) : (withPoint ?? withComma);
  if (value === undefined)
    throw unexpected(line, `a number for ${column}`, text ? quote(text) : 'an empty cell');
  if (mark === undefined && withComma !== undefined && withComma !== value) {
    throw new CodeFormatError(
      line,
      `${quote(text)} for ${column} could be ${withPoint} or ${withComma}; write it without a thousands separator, or with a fourth decimal`,
    );
  }
  return value;
}
