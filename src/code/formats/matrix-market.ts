/** NIST's Matrix Market exchange format, for matrices of 0s and 1s. */
import { matrixFromCoordinates } from '../../algebra/coordinates.ts';
import type { SparseMatrix } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit, quote, unexpected } from './error.ts';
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
const COMPLEX_BANNER_WORDS = [['matrix'], ['coordinate'], ['complex'], ['general']];
/** The format's limit is 1,024 characters, with the line's end. */
const MAX_LINE_LENGTH = 1022;

interface Header {
  readonly isComplex: boolean;
  readonly isArray: boolean;
  readonly hasValues: boolean;
  readonly isSymmetric: boolean;
  readonly rowCount: number;
  readonly columnCount: number;
  /** Lines of a coordinate file. */
  readonly entryCount: number;
}

type Visitor = (row: number, column: number, line: number) => void;

function readBanner(scanner: Scanner, isComplex: boolean): string[] {
  const { banner } = scanner.notes;
  if (!banner) throw scanner.unexpected('a banner such as %%MatrixMarket matrix coordinate pattern general');
  const words = banner.text.split(/[\s,;"]+/, BANNER_WORDS.length + 1).filter(Boolean);
  return (isComplex ? COMPLEX_BANNER_WORDS : BANNER_WORDS).map((choices, i) => {
    const word = words[i]?.toLowerCase() ?? '';
    if (choices.includes(word)) return word;
    throw unexpected(
      banner.line,
      `${choices.join(' or ')} in the banner`,
      `${quote(word)}${word === 'complex' ? ', as for a quantum code' : ''}`,
    );
  });
}

/** Takes a number that must not be the first of a new line. */
function takeOnLine(scanner: Scanner, line: number, min: number, max: number, what: string): number {
  if (scanner.startsLine) throw unexpected(line, what, 'the end of the line');
  return scanner.take(min, max, what);
}

function checkLineEnd(scanner: Scanner): void {
  if (!scanner.startsLine) throw scanner.unexpected('the end of the line');
}

function readHeader(scanner: Scanner, isComplex: boolean): Header {
  const [, layout, field, symmetry] = readBanner(scanner, isComplex);
  const isArray = layout === 'array';
  const isSymmetric = symmetry === 'symmetric';
  const { line } = scanner;
  const rowCount = scanner.take(1, LIMITS.rows, 'the number of rows');
  const maxColumns = LIMITS.columns / (isComplex ? 2 : 1);
  const columnCount = takeOnLine(scanner, line, 1, maxColumns, 'the number of columns');
  const entryCount = isArray ? 0 : takeOnLine(scanner, line, 1, LIMITS.edges, 'the number of entries');
  checkLineEnd(scanner);
  if (isSymmetric && rowCount !== columnCount)
    throw unexpected(line, 'a symmetric matrix to be square', `${rowCount} x ${columnCount}`);
  const hasValues = field !== 'pattern';
  return { isComplex, isArray, hasValues, isSymmetric, rowCount, columnCount, entryCount };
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
    if (header.isComplex) {
      for (const part of [0, 1])
        if (takeOnLine(scanner, line, -1, 1, 'a value')) visit(row, 2 * column + part, line);
    } else if (!header.hasValues || takeOnLine(scanner, line, 0, 1, 'a value')) visit(row, column, line);
    checkLineEnd(scanner);
  }
  scanner.checkDone();
}

/** Throws for a one that is listed twice. Reading the file again spares a line number for every entry. */
function reportRepeat(
  bytes: Uint8Array,
  isComplex: boolean,
  repeatedRow: number,
  repeatedColumn: number,
): void {
  const scanner = new Scanner(bytes);
  const header = readHeader(scanner, isComplex);
  let firstLine = 0;
  readOnes(scanner, header, (row, column, line) => {
    const isMirror = header.isSymmetric && row === repeatedColumn && column === repeatedRow;
    if (!isMirror && (row !== repeatedRow || column !== repeatedColumn)) return;
    if (firstLine)
      throw new CodeFormatError(
        line,
        `entry ${row + 1} ${(isComplex ? column >> 1 : column) + 1} repeats line ${firstLine}`,
      );
    firstLine = line;
  });
}

/** A complex matrix gives two columns for each of its own: the real part and the imaginary, modulo 2. */
export function readMatrixMarket(scanner: Scanner, isComplex = false): SparseMatrix {
  const header = readHeader(scanner, isComplex);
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
  const shape = { rowCount, columnCount: isComplex ? 2 * columnCount : columnCount };
  return matrixFromCoordinates(shape, rowOfOne.viewFrom(0), columnOfOne.viewFrom(0), (row, column) =>
    reportRepeat(scanner.bytes, isComplex, row, column),
  );
}

export function writeMatrixMarket({ n, m, edges, matrix, punctured }: Code): string {
  const comment = puncturingComment('%', punctured, MAX_LINE_LENGTH);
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
