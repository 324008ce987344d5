/** What the readers of binary files share: typed numbers, and a matrix as its non-zero entries. */
import { matrixFromCoordinates } from '../../algebra/coordinates.ts';
import { Code } from '../code.ts';
import { type CodeFormatError, checkLimit, unexpected } from '../formats/error.ts';
import { IndexList } from '../formats/index-list.ts';
import { LIMITS } from '../limits.ts';
import { MAX_CELL_VALUE, MAX_TABLE_CELLS, type Table, tableOfCells } from './table.ts';

/** Numbers that stay in the file's bytes. */
export interface Numbers {
  readonly length: number;
  at(index: number): number;
}

/** A named array. Its entries are read only if it is the one chosen. */
export interface Variable {
  readonly name: string;
  readonly shape: readonly number[];
  /** Visits at least the entries that are not 0. */
  forEach(visit: (row: number, column: number, value: number) => void): void;
}

type Getter = (view: DataView, offset: number, isLittleEndian: boolean) => number;

/** By NumPy's names: a kind, and the bytes that one takes. */
const GETTERS: Record<string, Getter> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

/** A binary file has no lines, so all its faults are at the first. */
export function fault(expected: string, got: string | number): CodeFormatError {
  return unexpected(1, expected, got);
}

export function sliceOf(bytes: Uint8Array, start: number, byteCount: number, what: string): Uint8Array {
  if (start >= 0 && start + byteCount <= bytes.length) return bytes.subarray(start, start + byteCount);
  throw fault(
    `${byteCount} bytes of ${what}`,
    `${Math.max(0, bytes.length - start)}; the file may be cut off`,
  );
}

export function isNumberType(type: string): boolean {
  return Object.hasOwn(GETTERS, type);
}

export function numbersOf(bytes: Uint8Array, type: string, isLittleEndian = true): Numbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [get, itemBytes] = [GETTERS[type], Number(type.slice(1))];
  const length = Math.floor(bytes.length / itemBytes);
  return {
    length,
    at(index) {
      if (!(index >= 0 && index < length)) throw fault(`an array of more than ${index} numbers`, length);
      return get(view, index * itemBytes, isLittleEndian);
    },
  };
}

export function denseVariable(
  name: string,
  shape: readonly number[],
  values: Numbers,
  isByColumn: boolean,
): Variable {
  const [rowCount = 1, columnCount = 1] = shape;
  const run = isByColumn ? rowCount : columnCount;
  return {
    name,
    shape,
    forEach(visit) {
      if (values.length !== rowCount * columnCount)
        throw fault(`${rowCount} x ${columnCount} numbers`, values.length);
      for (let at = 0; at < values.length; at++) {
        const value = values.at(at);
        if (value === 0) continue;
        if (isByColumn) visit(at % run, Math.floor(at / run), value);
        else visit(Math.floor(at / run), at % run, value);
      }
    },
  };
}

export type CompressedVisitor = (major: number, minor: number, entry: number) => void;

/** Compressed rows or columns: `starts` says where each one's entries begin among the `indices`. */
export function forEachCompressed(
  starts: Numbers,
  indices: Numbers,
  count: number,
  visit: CompressedVisitor,
): void {
  if (starts.length !== count + 1 || starts.at(0) !== 0)
    throw fault(`${count + 1} pointers from 0`, starts.length);
  for (let major = 0; major < count; major++) {
    const [start, end] = [starts.at(major), starts.at(major + 1)];
    if (!(end >= start)) throw fault('ascending pointers', `${end} after ${start}`);
    for (let entry = start; entry < end; entry++) visit(major, indices.at(entry), entry);
  }
}

export class Entries {
  /** Whether every value is 0 or 1. */
  isBinary = true;
  readonly #shape: { rowCount: number; columnCount: number };
  readonly #rows = new IndexList();
  readonly #columns = new IndexList();
  readonly #values = new IndexList();

  constructor(variable: Variable) {
    const [rowCount, columnCount] = variable.shape;
    checkLimit(1, 'rows', rowCount, LIMITS.rows);
    checkLimit(1, 'columns', columnCount, LIMITS.columns);
    this.#shape = { rowCount, columnCount };
    const isIndex = (index: number, count: number) => Number.isInteger(index) && index >= 0 && index < count;
    variable.forEach((row, column, value) => {
      if (value === 0) return;
      if (!isIndex(row, rowCount) || !isIndex(column, columnCount))
        throw fault(`an entry within ${rowCount} x ${columnCount}`, `row ${row + 1}, column ${column + 1}`);
      if (!Number.isInteger(value) || value < -1 || value > MAX_CELL_VALUE)
        throw fault(`a whole number from -1 in row ${row + 1}, column ${column + 1}`, value);
      checkLimit(1, 'ones', this.#rows.length + 1, LIMITS.edges);
      this.#rows.push(row);
      this.#columns.push(column);
      this.#values.push(value);
      this.isBinary &&= value === 1;
    });
  }

  toCode(name: string | undefined): Code {
    if (!this.isBinary)
      throw fault('only 0 and 1', (this.#values.viewFrom(0).find((value) => value !== 1) ?? 0) | 0);
    if (this.#rows.length === 0) throw fault('a matrix with ones', 'only zeros');
    const [rows, columns] = [this.#rows.viewFrom(0), this.#columns.viewFrom(0)];
    const matrix = matrixFromCoordinates(this.#shape, rows, columns, (row, column) => {
      throw fault('each one once', `row ${row + 1}, column ${column + 1} twice`);
    });
    return Code.of(matrix, { name });
  }

  toTable(): Table {
    const { rowCount, columnCount } = this.#shape;
    checkLimit(1, 'numbers', rowCount * columnCount, MAX_TABLE_CELLS);
    const cells = new Int32Array(rowCount * columnCount);
    const [rows, columns] = [this.#rows.viewFrom(0), this.#columns.viewFrom(0)];
    for (const [entry, value] of this.#values.viewFrom(0).entries())
      cells[rows[entry] * columnCount + columns[entry]] += value;
    return tableOfCells(cells, columnCount);
  }
}
