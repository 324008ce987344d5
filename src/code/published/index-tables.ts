/** Tables that say where the ones are: a list for each row or column, a pair for each one, or parity addresses. */
import { matrixFromCoordinates } from '../../algebra/coordinates.ts';
import type { SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { sumOf } from '../../algebra/sum.ts';
import { Code } from '../code.ts';
import { checkLimit, unexpected } from '../formats/error.ts';
import { IndexList } from '../formats/index-list.ts';
import { puncturedPositions } from '../formats/puncturing.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from './options.ts';
import type { Table } from './table.ts';

/** Of DVB-S2, DVB-T2 and ATSC 3.0. */
const DVB_GROUP_BITS = 360;
/** A random construction may leave a few columns empty. */
const LEAST_USED_SHARE = 0.98;
const LEAST_MEAN_WEIGHT = 1.25;

/** Any table of numbers can be read as indices, but few then give a matrix with the weights of a code. */
function checkPlausible({ columnCount, columns }: SparseMatrix, line: number): void {
  const isUsed = new Uint8Array(columnCount);
  for (const column of columns) isUsed[column] = 1;
  const used = sumOf(isUsed);
  if (used >= LEAST_USED_SHARE * columnCount && columns.length >= LEAST_MEAN_WEIGHT * columnCount) return;
  const got = `${columns.length} ones in ${used} of ${columnCount}`;
  throw unexpected(line, 'a few ones in each column', got);
}

/** Ones as they are read, and then the code that they make. */
class Ones {
  readonly #table: Table;
  readonly #rows = new IndexList();
  readonly #columns = new IndexList();
  readonly #lines = new IndexList();

  constructor(table: Table) {
    this.#table = table;
  }

  /** `from` is the table's row that gave it. */
  add(from: number, row: number, column: number): void {
    const line = this.#table.lineOf(from);
    checkLimit(line, 'ones', this.#rows.length + 1, LIMITS.edges);
    if (row < 0 || column < 0) throw unexpected(line, 'an index', 'a number below the first');
    this.#rows.push(row);
    this.#columns.push(column);
    this.#lines.push(line);
  }

  /** Where a size is not given, the last one sets it. */
  toCode(size: { n?: number; m?: number }, reading: Reading, known: ArrayLike<number> = []): Code {
    const [rows, columns, lines] = [this.#rows, this.#columns, this.#lines].map((list) => list.viewFrom(0));
    if (rows.length === 0) throw unexpected(this.#table.lineOf(0), 'a matrix with ones', 'none');
    const countOf = (indices: Uint32Array, unit: 'rows' | 'columns', stated: number | undefined) => {
      const last = indices.reduce((most, index) => Math.max(most, index));
      const line = lines[indices.indexOf(last)];
      checkLimit(line, unit, Math.max(last + 1, stated ?? 0), Math.min(stated ?? LIMITS[unit], LIMITS[unit]));
      return stated ?? last + 1;
    };
    const shape = {
      rowCount: countOf(rows, 'rows', size.m),
      columnCount: countOf(columns, 'columns', size.n),
    };
    const matrix = matrixFromCoordinates(shape, rows, columns, (row, column) => {
      const line = lines.findLast((_, one) => rows[one] === row && columns[one] === column);
      throw unexpected(line as number, 'each one once', 'a repeat');
    });
    if (size.n === undefined && reading.options.form === undefined) checkPlausible(matrix, lines[0]);
    const punctured = puncturedPositions(shape.columnCount, this.#table.puncturing, known);
    return Code.of(matrix, { name: reading.options.name, punctured });
  }
}

function withoutPadding(cells: Int32Array, base: number): Int32Array {
  return cells.subarray(0, cells.findLastIndex((cell) => cell >= base) + 1);
}

/**
 * Progressive-edge-growth programs open with the largest index, the number of lists and their width, on up to
 * three lines. Others give the first two in either order.
 */
function splitListHeader(table: Table): { body: Table; indexCount?: number } {
  const numbers: number[] = [];
  for (let rows = 1; rows <= 3 && rows < table.rowCount; rows++) {
    const cells = withoutPadding(table.row(rows - 1), 1);
    if (numbers.length + cells.length > 3) break;
    numbers.push(...cells);
    const body = table.from(rows);
    const [first, second, width] = numbers;
    if (second === undefined || (width !== undefined && width !== body.row(0).length)) continue;
    const { largest } = body;
    const spans = (count: number) => count === largest || count === largest + 1;
    if (second === body.rowCount && spans(first)) return { body, indexCount: first };
    if (first === body.rowCount && spans(second)) return { body, indexCount: second };
    // A list has its indices in ascending order, if in any.
    if (width !== undefined && first > second && second > width)
      throw unexpected(
        table.lineOf(0),
        `${second} lists up to ${first} as the header says`,
        `${body.rowCount} up to ${largest}`,
      );
  }
  return { body: table };
}

/** Zeros are padding if they only ever end lists of one length, or end every list. */
function countsFromOne(table: Table): boolean {
  let endsInZero = true;
  for (const [cells] of table.rows()) {
    if (withoutPadding(cells, 1).includes(0) || cells[0] === 0) return false;
    endsInZero &&= cells.at(-1) === 0;
  }
  return endsInZero || table.width !== undefined || !table.cells.includes(0);
}

export function readLists(table: Table, reading: Reading): Code {
  reading.form = 'lists of the ones in each row or column';
  reading.assume('form', 'lists', 'that each line lists ones');
  const { body, indexCount } = splitListHeader(table);
  const guess = countsFromOne(body) ? 1 : 0;
  const base = reading.assume('base', guess, `that indices count from ${guess}`);
  const likelier = body.rowCount > body.largest + 1 - base ? 'column' : 'row';
  const isByRow =
    reading.assume('orientation', `${likelier}s-first`, `a list for each ${likelier}`) === 'rows-first';
  const ones = new Ones(body);
  for (const [cells, list] of body.rows()) {
    for (const index of withoutPadding(cells, base)) {
      if (isByRow) ones.add(list, list, index - base);
      else ones.add(list, index - base, list);
    }
  }
  if (isByRow) return ones.toCode({ m: body.rowCount, n: reading.take('n') ?? indexCount }, reading);
  return ones.toCode({ m: indexCount, n: body.rowCount }, reading);
}

/** What libldpc's headings give: `nc: 1152`, `puncture [2]: 7 8`. */
function headingOf(table: Table, key: string): number[] | undefined {
  const pattern = new RegExp(`^[\\s"]*${key}\\s*(?:\\[\\d+\\])?\\s*:(.*)`, 'i');
  const text = table.headings
    .map((heading) => pattern.exec(heading)?.[1])
    .find((found) => found !== undefined);
  return text === undefined ? undefined : (text.match(/\d+/g) ?? []).map(Number);
}

/** Matrix Market without its banner opens with the rows, the columns and the number of pairs. */
function splitPairHeader(table: Table): { body: Table; m?: number; n?: number } {
  const [m, n, count] = table.row(0);
  if (table.row(0).length === 3 && count === table.rowCount - 1 && count > 1)
    return { body: table.from(1), m, n };
  return { body: table, m: headingOf(table, 'mc')?.[0], n: headingOf(table, 'nc')?.[0] };
}

/** Whether every row is two indices, perhaps with the value 1. */
export function hasPairs(table: Table): boolean {
  const { body } = splitPairHeader(table);
  if (headingOf(table, 'nnz')) return true;
  return (
    body.rowCount > 2 &&
    (body.width === 2 || (body.width === 3 && body.cells.every((cell, at) => at % 3 < 2 || cell === 1)))
  );
}

export function readPairs(table: Table, reading: Reading): Code {
  reading.form = 'a row and a column for each one';
  const { body, m, n } = splitPairHeader(table);
  const [count = body.rowCount] = headingOf(table, 'nnz') ?? [];
  if (count !== body.rowCount)
    throw unexpected(body.lineOf(body.rowCount - 1), `${count} pairs as nnz says`, body.rowCount);
  if (headingOf(table, 'shorten')?.length)
    throw unexpected(1, 'no shortened positions', 'a list; remove it and their columns');
  const largest = [0, 0];
  for (const [cells, row] of body.rows()) {
    if (cells.length !== 2 && !(cells.length === 3 && cells[2] === 1))
      throw unexpected(body.lineOf(row), 'two indices and no value but 1', `${cells.length} numbers`);
    for (const side of [0, 1]) largest[side] = Math.max(largest[side], cells[side]);
  }
  if (n === undefined) reading.assume('form', 'pairs', 'that each line is the position of a one');
  const guess = body.cells.includes(0) ? 0 : 1;
  const base = reading.assume('base', guess, `that indices count from ${guess}`);
  const likelier = n === undefined && largest[0] > largest[1] ? 'column' : 'row';
  const rowAt =
    reading.assume('orientation', `${likelier}s-first`, `that the ${likelier} comes first`) === 'rows-first'
      ? 0
      : 1;
  const ones = new Ones(body);
  for (const [cells, row] of body.rows()) ones.add(row, cells[rowAt] - base, cells[1 - rowAt] - base);
  const length = reading.take('n') ?? n;
  const punctured = headingOf(table, 'puncture') ?? [];
  const outside = punctured.find((position) => position >= (length ?? 0));
  if (outside !== undefined) throw unexpected(1, 'punctured positions below nc', outside);
  return ones.toCode({ m, n: length }, reading, punctured);
}

/** As in DVB's tables, the first addresses count up from 0 through much of the table. */
export function hasCountingAddresses(table: Table): boolean {
  return table.rowCount > 2 && [0, 1, 2].every((row) => table.row(row)[0] === row);
}

/**
 * ETSI EN 302 307-1, 5.3.2: a line gives the checks of a group's first data bit. Each later bit of the group has
 * those m / z further on, and the parity bits form a staircase.
 */
export function readAddresses(table: Table, reading: Reading): Code {
  reading.form = 'a table of parity addresses, as in DVB';
  reading.assume('form', 'addresses', reading.form);
  const size = reading.assume('z', DVB_GROUP_BITS, `groups of ${DVB_GROUP_BITS} bits`);
  const k = table.rowCount * size;
  const least = k + size * Math.ceil((table.largest + 1) / size);
  const n = reading.assume('n', least, `the shortest code that has these addresses, of ${least} bits`);
  const m = n - k;
  if (n < least || m % size !== 0)
    throw unexpected(table.lineOf(0), `n to be a multiple of ${size} from ${least}`, n);
  checkLimit(table.lineOf(0), 'columns', n, LIMITS.columns);
  const ones = new Ones(table);
  for (const [addresses, group] of table.rows()) {
    for (const address of withoutPadding(addresses, 0)) {
      for (let bit = 0; bit < size; bit++)
        ones.add(group, (address + (bit * m) / size) % m, group * size + bit);
    }
  }
  for (let check = 0; check < m; check++) {
    if (check > 0) ones.add(0, check, k + check - 1);
    ones.add(0, check, k + check);
  }
  return ones.toCode({ m, n }, reading);
}
