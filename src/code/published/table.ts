/** Rows of whole numbers, before anything is known of what they mean. */
import { checkLimit } from '../formats/error.ts';
import { MAX_HEADING_LINES } from '../formats/headings.ts';
import { IndexList } from '../formats/index-list.ts';
import { type Note, Scanner } from '../formats/scanner.ts';
import { LIMITS } from '../limits.ts';

/** A row and a column for each one. */
export const MAX_TABLE_CELLS = 2 * LIMITS.edges;
export const MAX_CELL_VALUE = 2 ** 31 - 1;
const MAX_HEADING_BYTES = 2 ** 24;
/** How printed tables show a zero block: a hyphen, a dash or a minus sign, and -1 with one of those. */
const NO_BLOCK = /^([-\u2010-\u2015\u2212]+1?|\uFFFD1?)$/;

export class Table {
  readonly rowCount: number;
  /** The lines of text above the numbers. */
  readonly headings: readonly string[];
  readonly puncturing: Note | undefined;
  readonly #parts: TableParts;

  constructor(parts: TableParts) {
    this.#parts = parts;
    this.rowCount = parts.rowStart.length - 1;
    this.headings = parts.headings ?? [];
    this.puncturing = parts.puncturing;
  }

  get cells(): Int32Array {
    const { cells, rowStart } = this.#parts;
    return cells.subarray(rowStart[0], rowStart[this.rowCount]);
  }

  get largest(): number {
    return this.cells.reduce((most, cell) => Math.max(most, cell), -1);
  }

  /** The cells in each row, or undefined if the rows differ. */
  get width(): number | undefined {
    const width = this.row(0).length;
    return this.#parts.rowStart.every((start, row, starts) => start === starts[0] + row * width)
      ? width
      : undefined;
  }

  row(row: number): Int32Array {
    const { cells, rowStart } = this.#parts;
    return cells.subarray(rowStart[row], rowStart[row + 1]);
  }

  *rows(): Generator<[cells: Int32Array, row: number]> {
    for (let row = 0; row < this.rowCount; row++) yield [this.row(row), row];
  }

  /** In a binary file, the row's number. */
  lineOf(row: number): number {
    return this.#parts.lines?.[row] ?? row + 1;
  }

  /** Without its first rows. */
  from(row: number): Table {
    const { rowStart, lines } = this.#parts;
    return new Table({ ...this.#parts, rowStart: rowStart.subarray(row), lines: lines?.subarray(row) });
  }
}

interface TableParts {
  readonly cells: Int32Array;
  readonly rowStart: Uint32Array;
  readonly lines?: Uint32Array;
  readonly headings?: readonly string[];
  readonly puncturing?: Note;
}

export function tableOfCells(cells: Int32Array, width: number): Table {
  return new Table({
    cells,
    rowStart: Uint32Array.from({ length: cells.length / width + 1 }, (_, row) => row * width),
  });
}

function cellOf(scanner: Scanner): number {
  return Number.isNaN(scanner.value) && NO_BLOCK.test(scanner.text()) ? -1 : scanner.value;
}

/** A row with a broken first cell must be an error, not a title. Numbers after `name:` or `name =` are a setting. */
function isHeading(text: string): boolean {
  if (/=[^[{]*[[{]\s*-?\d/.test(text.slice(0, 200))) return false;
  const cells = text.match(/[^\s,;|"]+/g) ?? [];
  return /[:=]/.test(text) || 2 * cells.filter((cell) => /^-?\d*$/.test(cell)).length <= cells.length;
}

/** A row ends with its line. In a literal it ends at a semicolon too, and in a nested one only at its bracket. */
export function readTable(bytes: Uint8Array): Table {
  const scanner = new Scanner(bytes, 'table');
  const headings: string[] = [];
  while (!scanner.done && Number.isNaN(cellOf(scanner)) && headings.length < MAX_HEADING_LINES) {
    const text = scanner.lineText(MAX_HEADING_BYTES);
    if (!isHeading(text)) break;
    headings.push(text);
    scanner.skipLine();
  }
  const [cells, rowStart, lines] = [new IndexList(), new IndexList(), new IndexList()];
  let lastDepth = 0;
  do {
    const { startsLine, bracketDepth } = scanner;
    const startsRow =
      scanner.followsClosingBracket ||
      bracketDepth > lastDepth ||
      (bracketDepth < 2 && startsLine) ||
      (bracketDepth === 1 && scanner.followsSemicolon);
    if (startsRow || cells.length === 0) {
      rowStart.push(cells.length);
      lines.push(scanner.line);
    } else if (scanner.delimiters > 1) throw scanner.unexpected('no empty cell before a number');
    lastDepth = bracketDepth;
    const cell = cellOf(scanner);
    if (!(cell >= -1 && cell <= MAX_CELL_VALUE)) throw scanner.unexpected('a whole number from -1');
    checkLimit(scanner.line, 'numbers', cells.length + 1, MAX_TABLE_CELLS);
    cells.push(cell);
  } while (scanner.next());
  if (scanner.bracketDepth > 0) throw scanner.unexpected('a closing bracket');
  rowStart.push(cells.length);
  return new Table({
    cells: new Int32Array(cells.toArray().buffer),
    rowStart: rowStart.toArray(),
    lines: lines.toArray(),
    headings,
    puncturing: scanner.notes.punctured,
  });
}
