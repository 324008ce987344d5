/** NIST's Matrix Market exchange format, for matrices of 0s and 1s. */
import { rowOf, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit, quote } from './error.ts';
import { IndexList } from './index-list.ts';
import { puncturingComment } from './puncturing.ts';
import { Scanner } from './scanner.ts';
import { writeText } from './writer.ts';

const BANNER_WORDS = [
  ['matrix'],
  ['coordinate', 'array'],
  ['pattern', 'integer', 'unsigned-integer', 'real', 'double'],
  ['general', 'symmetric'],
];

interface Header {
  readonly isArray: boolean;
  readonly hasValues: boolean;
  readonly isSymmetric: boolean;
  readonly rowCount: number;
  readonly columnCount: number;
  /** Lines of a coordinate file. */
  readonly entryCount: number;
}

type Visitor = (row: number, column: number, line: number) => void;

function readBanner(scanner: Scanner): string[] {
  const { banner } = scanner.notes;
  if (!banner) throw scanner.unexpected('a banner such as %%MatrixMarket matrix coordinate pattern general');
  const words = banner.text.split(/[\s,;"]+/, BANNER_WORDS.length + 1).filter(Boolean);
  return BANNER_WORDS.map((choices, i) => {
    const word = words[i]?.toLowerCase() ?? '';
    if (choices.includes(word)) return word;
    throw new CodeFormatError(
      banner.line,
      `expected ${choices.join(' or ')} in the banner, got ${quote(word)}`,
    );
  });
}

/** Takes a number that must not be the first of a new line. */
function takeOnLine(scanner: Scanner, line: number, min: number, max: number, what: string): number {
  if (scanner.startsLine) throw new CodeFormatError(line, `expected ${what}, got the end of the line`);
  return scanner.take(min, max, what);
}

function checkLineEnd(scanner: Scanner): void {
  if (!scanner.startsLine) throw scanner.unexpected('the end of the line');
}

function readHeader(scanner: Scanner): Header {
  const [, layout, field, symmetry] = readBanner(scanner);
  const isArray = layout === 'array';
  const isSymmetric = symmetry === 'symmetric';
  const { line } = scanner;
  const rowCount = scanner.take(1, LIMITS.rows, 'the number of rows');
  const columnCount = takeOnLine(scanner, line, 1, LIMITS.columns, 'the number of columns');
  const entryCount = isArray ? 0 : takeOnLine(scanner, line, 1, LIMITS.edges, 'the number of entries');
  checkLineEnd(scanner);
  if (isSymmetric && rowCount !== columnCount) {
    throw new CodeFormatError(
      line,
      `expected a symmetric matrix to be square, got ${rowCount} x ${columnCount}`,
    );
  }
  return { isArray, hasValues: field !== 'pattern', isSymmetric, rowCount, columnCount, entryCount };
}

/** Visits each one that is written out, in file order. */
function readOnes(scanner: Scanner, header: Header, visit: Visitor): void {
  const { rowCount, columnCount, entryCount } = header;
  for (let column = 0; header.isArray && column < columnCount; column++) {
    for (let row = header.isSymmetric ? column : 0; row < rowCount; row++) {
      const { line } = scanner;
      if (scanner.take(0, 1, 'a value')) visit(row, column, line);
    }
  }
  for (let entry = 0; entry < entryCount; entry++) {
    if (scanner.done) throw scanner.unexpected(`entry ${entry + 1} of ${entryCount}`);
    const { line } = scanner;
    const row = scanner.take(1, rowCount, 'a row') - 1;
    const column = takeOnLine(scanner, line, 1, columnCount, 'a column') - 1;
    if (!header.hasValues || takeOnLine(scanner, line, 0, 1, 'a value')) visit(row, column, line);
    checkLineEnd(scanner);
  }
  scanner.checkDone();
}

/** Throws for a one that is listed twice. Reading the file again spares a line number for every entry. */
function reportRepeat(bytes: Uint8Array, repeatedRow: number, repeatedColumn: number): void {
  const scanner = new Scanner(bytes);
  const header = readHeader(scanner);
  let firstLine = 0;
  readOnes(scanner, header, (row, column, line) => {
    const isMirror = header.isSymmetric && row === repeatedColumn && column === repeatedRow;
    if (!isMirror && (row !== repeatedRow || column !== repeatedColumn)) return;
    if (firstLine)
      throw new CodeFormatError(line, `entry ${row + 1} ${column + 1} repeats line ${firstLine}`);
    firstLine = line;
  });
}

export function readMatrixMarket(scanner: Scanner): SparseMatrix {
  const header = readHeader(scanner);
  const { rowCount, columnCount } = header;
  const rowOfOne = new IndexList();
  const columnOfOne = new IndexList();
  const add: Visitor = (row, column, line) => {
    checkLimit(line, 'ones', rowOfOne.length + 1, LIMITS.edges);
    rowOfOne.push(row);
    columnOfOne.push(column);
  };
  readOnes(scanner, header, (row, column, line) => {
    add(row, column, line);
    if (header.isSymmetric && row !== column) add(column, row, line);
  });

  // Transposing one long row of row numbers is a counting sort by row.
  const unsorted = columnOfOne.viewFrom(0);
  const columns = new Uint32Array(unsorted.length);
  const bounds = Uint32Array.of(0, columns.length);
  const longRow = { rowCount: 1, columnCount: rowCount, rowStart: bounds, columns: rowOfOne.viewFrom(0) };
  const { rowStart } = transpose(longRow, (from, to) => {
    columns[to] = unsorted[from];
  });
  const matrix = { rowCount, columnCount, rowStart, columns };
  for (let row = 0; row < rowCount; row++) {
    if (rowStart[row + 1] - rowStart[row] > 1) rowOf(matrix, row).sort();
    for (let entry = rowStart[row] + 1; entry < rowStart[row + 1]; entry++) {
      if (columns[entry] === columns[entry - 1]) reportRepeat(scanner.bytes, row, columns[entry]);
    }
  }
  return matrix;
}

export function writeMatrixMarket({ n, m, edges, matrix, punctured }: Code): string {
  const comment = puncturingComment('%', punctured);
  return writeText(2 * edges, '', (writer) => {
    writer.text(`%%MatrixMarket matrix coordinate pattern general\n${comment}${m} ${n} ${edges}\n`);
    for (let row = 0; row < m; row++) {
      for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
        writer.number(row + 1, ' ');
        writer.number(matrix.columns[entry] + 1, '\n');
      }
    }
  });
}
