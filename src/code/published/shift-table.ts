/** Tables of circulant shifts, with any header or none. */
import { circulantsFromTable } from '../../algebra/circulant-matrix.ts';
import { Code } from '../code.ts';
import { CodeFormatError, checkLimit, unexpected } from '../formats/error.ts';
import { puncturedPositions } from '../formats/puncturing.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from './options.ts';
import { type Table, tableOfCells } from './table.ts';

/** What a header's numbers may stand for: block rows, block columns and z. */
const HEADER_ORDERS = ['crz', 'zrc', 'rcz', 'zcr', 'rc', 'cr', 'z'];
/** The odd parts of the sizes in each of 5G NR's lifting sets: 3GPP TS 38.212, table 5.3.2-1. */
const NR_SET_FACTORS = [1, 3, 5, 7, 9, 11, 13, 15];
const MAX_BLOCKS = 2 ** 24;

/** The short rows above a table, if their numbers are its shape, its circulant size or both. */
export function splitHeader(table: Table): { body: Table; size?: number } | undefined {
  const numbers: number[] = [];
  for (let rows = 1; rows <= 3 && rows < table.rowCount && table.row(rows - 1).length <= 3; rows++) {
    numbers.push(...table.row(rows - 1));
    const body = table.from(rows);
    const shape: Record<string, number | undefined> = { r: body.rowCount, c: body.width };
    const order = HEADER_ORDERS.find(
      (letters) =>
        letters.length === numbers.length &&
        numbers.every(
          (number, at) => number === (letters[at] === 'z' ? Math.max(number, 1) : shape[letters[at]]),
        ),
    );
    if (order && shape.c && shape.c !== table.row(0).length)
      return { body, size: numbers[order.indexOf('z')] };
  }
  return undefined;
}

function sizeOf(reading: Reading, line: number, largest: number): number {
  const { statedSize } = reading;
  const size = statedSize
    ? reading.assume('z', statedSize, `that the file's ${statedSize} is the circulant size`)
    : reading.take('z');
  if (size) return size;
  throw unexpected(
    line,
    `a circulant size above the largest shift, ${largest}`,
    `none; give it as in FILE:z=${largest + 1}`,
  );
}

function codeOfShifts(table: Table, size: number, reading: Reading, defaultReduce?: 'mod'): Code {
  const reduce = reading.take('reduce') ?? defaultReduce;
  const width = table.row(0).length;
  const line = table.lineOf(0);
  checkLimit(line, 'blocks', table.cells.length, MAX_BLOCKS);
  checkLimit(line, 'columns', width * size, LIMITS.columns);
  checkLimit(line, 'rows', table.rowCount * size, LIMITS.rows);
  const circulantCount = table.cells.filter((cell) => cell >= 0).length;
  checkLimit(line, 'ones', circulantCount * size, LIMITS.edges);
  if (circulantCount === 0) throw unexpected(line, 'a matrix with ones', 'only zero blocks');
  const bound = reduce === 'mod' ? Number.POSITIVE_INFINITY : (reduce ?? size);
  const reduced = (shift: number) => (reduce === 'mod' ? shift % size : Math.floor((shift * size) / bound));
  const shifts = Array.from(table.rows(), ([cells, row]) => {
    if (cells.length !== width)
      throw unexpected(table.lineOf(row), `${width} shifts as on line ${line}`, cells.length);
    const tooLarge = cells.find((shift) => shift >= bound);
    if (tooLarge !== undefined) {
      const advice = 'a table for a larger size needs reduce=mod, or reduce=THAT_SIZE to scale it';
      throw unexpected(table.lineOf(row), `a shift below ${bound}`, `${tooLarge}; ${advice}`);
    }
    return cells.map((shift) => (shift < 0 ? -1 : reduced(shift)));
  });
  const punctured = puncturedPositions(width * size, table.puncturing);
  return Code.of(circulantsFromTable(size, shifts), { name: reading.options.name, punctured });
}

export function readShiftTable(table: Table, reading: Reading): Code {
  reading.form = 'a table of shifts';
  const { body = table, size } = splitHeader(table) ?? {};
  reading.statedSize = size ?? reading.statedSize;
  return codeOfShifts(body, sizeOf(reading, body.lineOf(0), body.largest), reading);
}

/** Whether a table has a line for each block, under the numbers of its lifting sets: row, column, then the shifts. */
export function hasLiftingSets(table: Table): boolean {
  const sets = table.row(0);
  const isCounting = sets.every((set, at) => set === at);
  return (
    isCounting &&
    table.rowCount > 2 &&
    table.row(1).length === sets.length + 2 &&
    table.row(1)[0] === 0 &&
    table.row(2).length > sets.length
  );
}

function chooseSet(setCount: number, size: number, reading: Reading): number | undefined {
  // The lowest set bit is the power of two in the size.
  const nrSet = setCount === NR_SET_FACTORS.length ? NR_SET_FACTORS.indexOf(size / (size & -size)) : -1;
  if (nrSet >= 0)
    return reading.assume('set', nrSet, `lifting set ${nrSet}, which 5G NR has for z = ${size}`);
  return reading.take('set') ?? (setCount === 1 ? 0 : undefined);
}

/** The row may be left out where it is that of the line before. Shifts are taken modulo z, as in 5G NR. */
export function readLiftingSets(table: Table, reading: Reading): Code {
  reading.form = 'a table of blocks with a shift for each lifting set';
  const setCount = table.row(0).length;
  const size = reading.take('z');
  const set = size && chooseSet(setCount, size, reading);
  if (size === undefined || set === undefined || set >= setCount) {
    const expected = `a circulant size and a set below ${setCount}, as in FILE:z=${size ?? 384},set=${Math.min(1, setCount - 1)}`;
    throw unexpected(table.lineOf(0), expected, size ? (set ?? 'no set') : 'neither');
  }
  const body = table.from(1);
  let blockRow = 0;
  const blocks = Array.from(body.rows(), ([cells, row]) => {
    const line = body.lineOf(row);
    if (cells.length === setCount + 2) blockRow = cells[0];
    else if (cells.length !== setCount + 1)
      throw unexpected(line, `a row, a column and ${setCount} shifts`, `${cells.length} numbers`);
    const [column, ...shifts] = cells.subarray(-setCount - 1);
    if (Math.min(blockRow, column) < 0) throw unexpected(line, 'a row and a column from 0', '-1');
    return { line, row: blockRow, column, shift: shifts[set] };
  });
  const [rowCount, width] = (['row', 'column'] as const).map((key) =>
    blocks.reduce((count, block) => Math.max(count, block[key] + 1), 0),
  );
  checkLimit(table.lineOf(0), 'blocks', rowCount * width, MAX_BLOCKS);
  checkLimit(table.lineOf(0), 'rows', rowCount * size, LIMITS.rows);
  const cells = new Int32Array(rowCount * width).fill(-1);
  for (const { line, row, column, shift } of blocks) {
    if (cells[row * width + column] >= 0)
      throw new CodeFormatError(line, `block (${row}, ${column}) is listed twice`);
    cells[row * width + column] = shift;
  }
  return codeOfShifts(tableOfCells(cells, width), size, reading, 'mod');
}
