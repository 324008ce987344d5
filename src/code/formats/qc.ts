/** `columns rows circulant`, the shifts row by row, then optionally a 0 or 1 for each block column. */
import { type CirculantMatrix, unitCirculants } from '../../algebra/circulant-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit, unexpected } from './error.ts';
import { IndexList } from './index-list.ts';
import { isBit } from './numbers.ts';
import { allPunctured, puncturingComment } from './puncturing.ts';
import type { Scanner } from './scanner.ts';
import { writeText } from './writer.ts';

/** A table of size-1 circulants is the whole matrix at three bytes a zero: about 12 MB at this bound. */
const MAX_UNIT_BLOCKS = 2 ** 22;

function takeShift(scanner: Scanner, size: number): number {
  const { value } = scanner;
  if (!(value >= 0 && value < size)) {
    // 5G NR reduces its table modulo the size and WiMAX mostly scales it, so no one rule is safe.
    const advice = value >= size ? "; reduce the table to this circulant size by its standard's rule" : '';
    throw scanner.unexpected(`a shift from 0 to ${size - 1}, or -1 alone for a zero block`, advice);
  }
  scanner.next();
  return value;
}

/** Reads `3` or `3&17` onto the end of `shifts`. */
function readCirculant(scanner: Scanner, size: number, shifts: IndexList): void {
  const { line } = scanner;
  const first = shifts.length;
  do {
    shifts.push(takeShift(scanner, size));
    checkLimit(line, 'ones', shifts.length * size, LIMITS.edges);
  } while (scanner.followsAmpersand && !scanner.startsLine);
  if (scanner.followsAmpersand) throw unexpected(line, 'a shift after "&"', 'none');
  if (shifts.length === first + 1) return;
  const repeated = shifts
    .viewFrom(first)
    .sort()
    .find((shift, i, sorted) => shift === sorted[i - 1]);
  if (repeated !== undefined) throw new CodeFormatError(line, `a block lists shift ${repeated} twice`);
}

function readPattern(scanner: Scanner, blockColumns: number, size: number): Uint32Array {
  const { line } = scanner;
  const punctured = new IndexList();
  let count = 0;
  do {
    if (!isBit(scanner.value))
      throw scanner.unexpected('0 or 1 in the puncturing line after the last block row');
    if (scanner.value === 0) for (let i = 0; i < size; i++) punctured.push(count * size + i);
    scanner.next();
  } while (++count < blockColumns && !scanner.startsLine);
  scanner.endLine(line, count, blockColumns, 'entries in the puncturing line');
  if (punctured.length === blockColumns * size) throw allPunctured(line, punctured.length);
  return punctured.toArray();
}

export function readQc(scanner: Scanner): CirculantMatrix & { punctured?: Uint32Array } {
  const headerLine = scanner.line;
  const [columnCount, rowCount, size] = ['block columns', 'block rows', 'rows in a circulant'].map(
    (unit, i) => {
      if (i > 0 && scanner.startsLine) scanner.endLine(headerLine, i, 3, 'numbers (columns rows circulant)');
      return scanner.take(1, LIMITS.columns, `the number of ${unit}`);
    },
  );
  scanner.endLine(headerLine, 3, 3, 'numbers (columns rows circulant)');
  checkLimit(headerLine, 'columns', columnCount * size, LIMITS.columns);
  checkLimit(headerLine, 'rows', rowCount * size, LIMITS.rows);

  const rowStart = new IndexList();
  const columns = new IndexList();
  const shifts = new IndexList();
  rowStart.push(0);
  for (let row = 0; row < rowCount; row++) {
    if (scanner.done) throw scanner.unexpected(`block row ${row + 1} of ${rowCount}`);
    const { line } = scanner;
    let column = 0;
    do {
      if (scanner.value !== -1) readCirculant(scanner, size, shifts);
      else {
        scanner.next();
        if (scanner.followsAmpersand) throw unexpected(line, '-1 alone', '"-1&"');
      }
      while (columns.length < shifts.length) columns.push(column);
    } while (++column < columnCount && !scanner.startsLine);
    scanner.endLine(line, column, columnCount, 'shifts in a block row');
    rowStart.push(shifts.length);
  }
  const punctured = scanner.done ? undefined : readPattern(scanner, columnCount, size);
  scanner.checkDone();
  const blocks = { rowCount, columnCount, rowStart: rowStart.toArray(), columns: columns.toArray() };
  return { size, blocks, shifts: shifts.toArray(), skippedColumns: 0, punctured };
}

export function writeQc(code: Code): string {
  const { circulants, punctured } = code;
  const { size, blocks, shifts } = circulants.skippedColumns > 0 ? unitCirculants(code.matrix) : circulants;
  const { rowCount, columnCount, rowStart, columns } = blocks;
  if (size === 1 && rowCount * columnCount > MAX_UNIT_BLOCKS) {
    throw new RangeError(
      `this code is not made of whole circulants, so a .qc file would need ${rowCount * columnCount} ` +
        `blocks of size 1, above the limit of ${MAX_UNIT_BLOCKS}; write it as alist`,
    );
  }
  const puncturedInBlock = new Uint32Array(columnCount);
  for (const position of punctured) puncturedInBlock[Math.floor(position / size)]++;
  const hasPattern = punctured.length > 0 && puncturedInBlock.every((count) => count % size === 0);
  const comment = hasPattern ? '' : puncturingComment('#', punctured);

  return writeText(rowCount * columnCount, '; write it as alist', (writer) => {
    writer.text(`${comment}${columnCount} ${rowCount} ${size}\n\n`);
    for (let row = 0, entry = 0; row < rowCount; row++) {
      const isNextIn = (column: number) => entry < rowStart[row + 1] && columns[entry] === column;
      for (let column = 0; column < columnCount; column++) {
        if (!isNextIn(column)) writer.text('-1');
        while (isNextIn(column)) writer.number(shifts[entry++], isNextIn(column) ? '&' : '');
        writer.text(column < columnCount - 1 ? ' ' : '\n');
      }
    }
    if (!hasPattern) return;
    writer.text('\n');
    writer.line(columnCount, (column) => (puncturedInBlock[column] ? 0 : 1));
  });
}
