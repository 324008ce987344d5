/** Every entry of H written out, a row to a line: plain text, CSV, or a MATLAB or NumPy literal. */
import { complement, type SparseMatrix, selectColumns } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit, quote, unexpected } from './error.ts';
import { CLEAR_COUNT, type Header, skipHeadings } from './headings.ts';
import { IndexList } from './index-list.ts';
import { DIGIT_ZERO, isBit } from './numbers.ts';
import { puncturingComment } from './puncturing.ts';
import type { Scanner } from './scanner.ts';
import { writeText } from './writer.ts';

const MAX_LABEL_BYTES = 200;

/** Whether two names differ only in their numbers, like `v1` and `v2`. */
function isSeries([first, second]: readonly string[]): boolean {
  return first.replace(/\d/g, '') === second.replace(/\d/g, '');
}

/** Watches the first cell of each row, to tell row numbers and row names from data. */
class FirstColumn {
  #rows = 0;
  #lastValue = 0;
  #isCounting = true;
  #isNamed = true;
  /** Stands unless the whole column turns out to be labels. */
  #nonBit: CodeFormatError | undefined;

  add(scanner: Scanner): void {
    const { value } = scanner;
    this.#isCounting &&= this.#rows++ === 0 ? isBit(value) : value === this.#lastValue + 1;
    this.#isNamed &&= Number.isNaN(value) && /^[a-z]/i.test(scanner.text());
    this.#lastValue = value;
    if (!isBit(value)) this.#nonBit ??= scanner.unexpected('0 or 1 in column 1');
    if (this.#nonBit && !this.#isCounting && !this.#isNamed) throw this.#nonBit;
  }

  /** `indent` is the number of empty cells before each row, and `line` is where the rows begin. */
  isLabels(matrix: SparseMatrix, header: Header | undefined, indent: number, line: number): boolean {
    const names = header?.names ?? [];
    const unnamedColumns = matrix.columnCount - names.length;
    const hasHeader = header !== undefined && (unnamedColumns === 0 || unnamedColumns === 1);
    if (this.#isNamed && (hasHeader || matrix.rowCount > 1)) return true;
    if (this.#isCounting && this.#lastValue >= (hasHeader ? 2 : CLEAR_COUNT)) return true;
    if (this.#nonBit) throw this.#nonBit;
    if (!this.#isCounting || !hasHeader) return false;
    if (unnamedColumns === 1 && header.indent > indent) return true;
    if (unnamedColumns === 0 && isSeries(names.slice(0, 2))) return false;
    throw new CodeFormatError(
      line,
      `under the header ${quote(names.join(' '))}, column 1 could be row numbers or bits; ` +
        'remove the header, and the row numbers if there are any',
    );
  }
}

/** Steps over a row name, which may have several words if delimiters set it off: `check 1,0,1`. */
function skipName(scanner: Scanner): void {
  const isDelimited = /\S[,;|\t] ?"?\d/.test(scanner.lineText(MAX_LABEL_BYTES));
  while (scanner.next() && isDelimited && !scanner.startsLine && scanner.delimiters === 0);
}

/** Reads one row's ones into `columns`, and returns its width. Without `firstColumn`, digits are unseparated. */
function readRow(scanner: Scanner, columns: IndexList, firstColumn: FirstColumn | undefined): number {
  let width = 0;
  let semicolonsSplitCells = false;
  for (let cells = 1; ; cells++) {
    if (!firstColumn) {
      if (!scanner.isBitString()) throw scanner.unexpected('only the digits 0 and 1');
      checkLimit(scanner.line, 'columns', width + scanner.end - scanner.start, LIMITS.columns);
      for (let at = scanner.start; at < scanner.end; at++, width++) {
        if (scanner.bytes[at] !== DIGIT_ZERO) columns.push(width);
      }
    } else {
      if (width === 0) firstColumn.add(scanner);
      else if (!isBit(scanner.value)) throw scanner.unexpected(`0 or 1 in column ${width + 1}`);
      if (scanner.value === 1) columns.push(width);
      checkLimit(scanner.line, 'columns', ++width, LIMITS.columns);
    }
    checkLimit(scanner.line, 'ones', columns.length, LIMITS.edges);
    if (firstColumn && Number.isNaN(scanner.value)) skipName(scanner);
    else scanner.next();

    // NumPy wraps long rows inside its inner brackets.
    if (scanner.done || scanner.followsClosingBracket) return width;
    if (scanner.startsLine && scanner.bracketDepth < 2) return width;
    if (cells === 1) semicolonsSplitCells = scanner.followsSemicolon && scanner.bracketDepth === 0;
    if (scanner.followsSemicolon && !semicolonsSplitCells) return width;
    if (scanner.delimiters > (firstColumn ? 1 : 0) && !scanner.startsLine) {
      const actual = firstColumn ? `an empty cell in column ${width + 1}` : 'several digits in a cell';
      throw unexpected(scanner.line, '0 or 1', actual);
    }
  }
}

export function readDense(scanner: Scanner): SparseMatrix {
  const header = skipHeadings(scanner);
  if (scanner.done) throw scanner.unexpected('a matrix');
  const { line: firstLine, delimiters: indent } = scanner;
  const isUnseparated = scanner.isBitString() && scanner.end - scanner.start > 1;
  const firstColumn = isUnseparated ? undefined : new FirstColumn();
  const rowStart = new IndexList();
  const columns = new IndexList();
  let columnCount = 0;
  rowStart.push(0);
  while (!scanner.done) {
    const { line, delimiters, bracketDepth } = scanner;
    if (scanner.followsClosingBracket && bracketDepth === 0 && scanner.text() === 'dtype') {
      scanner.skipLine();
      continue;
    }
    checkLimit(line, 'rows', rowStart.length, LIMITS.rows);
    if (scanner.startsLine && bracketDepth === 0 && delimiters !== indent)
      throw unexpected(line, `${indent} empty cells before the row as on line ${firstLine}`, delimiters);
    const width = readRow(scanner, columns, firstColumn);
    columnCount ||= width;
    if (width !== columnCount)
      throw unexpected(line, `${columnCount} entries as on line ${firstLine}`, width);
    rowStart.push(columns.length);
  }
  if (scanner.bracketDepth > 0) throw scanner.unexpected('a closing bracket');

  if (header && header.names.length > columnCount && isSeries(header.names.slice(-2)))
    throw unexpected(firstLine, `${header.names.length} entries as in the header`, columnCount);

  const rowCount = rowStart.length - 1;
  const matrix = { rowCount, columnCount, rowStart: rowStart.toArray(), columns: columns.toArray() };
  const hasLabels = firstColumn?.isLabels(matrix, header, indent, firstLine);
  return hasLabels ? selectColumns(matrix, complement(columnCount, [0])) : matrix;
}

export function writeDense(code: Code, separator: string): string {
  const { n, m } = code;
  const comment = puncturingComment('#', code.punctured);
  return writeText(n * m, '; write it as alist', (writer) => {
    const { rowStart, columns } = code.matrix;
    writer.text(comment);
    for (let row = 0, entry = 0; row < m; row++) {
      for (let column = 0; column < n; column++) {
        const isOne = entry < rowStart[row + 1] && columns[entry] === column;
        if (isOne) entry++;
        writer.number(isOne ? 1 : 0, column < n - 1 ? separator : '\n');
      }
    }
  });
}
