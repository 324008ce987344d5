/** MacKay's alist: two sizes, two largest weights, all weights, then the ones by column and again by row. */
import { maxRowWeight, rowWeight, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit } from './error.ts';
import { puncturingComment } from './puncturing.ts';
import type { Scanner } from './scanner.ts';
import { writeText } from './writer.ts';

export const ORIENTATIONS = ['columns-first', 'rows-first'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** The file's description of the matrix by columns, or by rows. */
interface Half {
  readonly name: string;
  readonly count: number;
  readonly maxWeight: number;
}

class AlistReader {
  readonly #scanner: Scanner;
  /** The header has its usual two lines, so each list is likely to start a line too. */
  readonly #keepsLines: boolean;
  readonly #first: Half;
  readonly #second: Half;
  /** The list being read: where it starts, and how many numbers it has on that line. */
  #listLine = 0;
  #numbersOnListLine = 0;
  /**
   * Lists may wrap, so a number too few or too many only fails further on. The first list that ended in
   * the middle of a line is then the likely cause.
   */
  #misfit: CodeFormatError | undefined;

  constructor(scanner: Scanner, orientation: Orientation | undefined) {
    this.#scanner = scanner;
    const firstCount = scanner.take(1, LIMITS.columns, 'the number of columns');
    const secondCount = scanner.take(1, LIMITS.rows, 'the number of rows');
    const sizesEndLine = scanner.startsLine;
    const isRowsFirst = orientation ? orientation === 'rows-first' : firstCount < secondCount;
    [this.#first, this.#second] = [firstCount, secondCount].map((count, index) => {
      const name = isRowsFirst === (index === 0) ? 'row' : 'column';
      return { name, count, maxWeight: scanner.take(1, LIMITS.columns, `the largest ${name} weight`) };
    });
    this.#keepsLines = sizesEndLine && scanner.startsLine;
  }

  /** The matrix whose rows are the lists of the file's second half. */
  read(): SparseMatrix {
    const scanner = this.#scanner;
    try {
      scanner.checkRoom(this.#first.count + this.#second.count, 'weights');
      const firstStarts = this.#readWeights(this.#first);
      const { line } = scanner;
      const secondStarts = this.#readWeights(this.#second);
      const edges = firstStarts[this.#first.count];
      const secondEdges = secondStarts[this.#second.count];
      if (secondEdges !== edges) {
        const expected = `${this.#second.name} weights that add up to ${edges} like the ${this.#first.name} weights`;
        throw new CodeFormatError(line, `expected ${expected}, got ${secondEdges}`);
      }
      scanner.checkRoom(edges, 'indices');
      const matrix = transpose(this.#readFirstHalf(firstStarts));
      this.#checkSecondHalf(secondStarts, matrix);
      scanner.checkDone();
      return matrix;
    } catch (error) {
      throw this.#misfit ?? error;
    }
  }

  #beginList(): void {
    this.#listLine = this.#scanner.line;
    this.#numbersOnListLine = 0;
  }

  #take(min: number, max: number, what: string, index: number): number {
    if (this.#scanner.line === this.#listLine) this.#numbersOnListLine++;
    return this.#scanner.take(min, max, what, index);
  }

  #endList(expected: number, what: string, index?: number): void {
    if (this.#scanner.startsLine || !this.#keepsLines || this.#misfit) return;
    const actual = this.#scanner.line === this.#listLine ? 'more' : this.#numbersOnListLine;
    const list = index === undefined ? what : `${what} ${index}`;
    this.#misfit = new CodeFormatError(this.#listLine, `expected ${expected} ${list}, got ${actual}`);
  }

  /** Where each list starts among the ones, and their total. */
  #readWeights({ name, count, maxWeight }: Half): Uint32Array {
    const starts = new Uint32Array(count + 1);
    const what = `the weight of ${name}`;
    this.#beginList();
    for (let list = 0; list < count; list++) {
      starts[list + 1] = starts[list] + this.#take(0, maxWeight, what, list + 1);
      checkLimit(this.#listLine, 'ones', starts[list + 1], LIMITS.edges);
    }
    this.#endList(count, `${name} weights`);
    return starts;
  }

  #readLists(half: Half, other: Half, starts: Uint32Array, visit: Visitor): void {
    const scanner = this.#scanner;
    const lastListedBy = new Int32Array(other.count).fill(-1);
    const entryName = `a ${other.name} of ${half.name}`;
    const listName = `${other.name}s in ${half.name}`;
    for (let list = 0; list < half.count; list++) {
      const weight = starts[list + 1] - starts[list];
      this.#beginList();
      for (let entry = starts[list]; entry < starts[list + 1]; entry++) {
        const { line, startsLine } = scanner;
        const index = this.#take(1, other.count, entryName, list + 1) - 1;
        const isRepeated = lastListedBy[index] === list;
        if (isRepeated || !visit(list, index, entry)) {
          if (startsLine && line !== this.#listLine) this.#endList(weight, listName, list + 1);
          const fault = isRepeated ? ' twice' : `, which does not list ${half.name} ${list + 1}`;
          throw new CodeFormatError(
            line,
            `${half.name} ${list + 1} lists ${other.name} ${index + 1}${fault}`,
          );
        }
        lastListedBy[index] = list;
      }
      for (let padded = weight; padded < half.maxWeight && scanner.value === 0; padded++) scanner.next();
      this.#endList(weight, listName, list + 1);
    }
  }

  #readFirstHalf(rowStart: Uint32Array): SparseMatrix {
    const columns = new Uint32Array(rowStart[this.#first.count]);
    this.#readLists(this.#first, this.#second, rowStart, (_list, index, entry) => {
      columns[entry] = index;
      return true;
    });
    return { rowCount: this.#first.count, columnCount: this.#second.count, rowStart, columns };
  }

  /** The halves have equally many distinct ones, so they agree if each one of the second is in the first. */
  #checkSecondHalf(starts: Uint32Array, { columnCount, rowStart, columns }: SparseMatrix): void {
    const lastExpectedIn = new Int32Array(columnCount).fill(-1);
    this.#readLists(this.#second, this.#first, starts, (list, index, entry) => {
      if (entry === starts[list]) {
        for (let at = rowStart[list]; at < rowStart[list + 1]; at++) lastExpectedIn[columns[at]] = list;
      }
      return lastExpectedIn[index] === list;
    });
  }
}

/** Hears of each one in turn, and tells whether it belongs there. */
type Visitor = (list: number, index: number, entry: number) => boolean;

function notedOrientation({ notes }: Scanner): Orientation | undefined {
  return ORIENTATIONS.find((orientation) => notes.orientation?.text.toLowerCase().includes(orientation));
}

function isSymmetric(matrix: SparseMatrix): boolean {
  const { rowStart, columns } = transpose(matrix);
  return (
    rowStart.every((start, row) => start === matrix.rowStart[row]) &&
    columns.every((column, entry) => column === matrix.columns[entry])
  );
}

export function readAlist(scanner: Scanner, chosen: Orientation | undefined): SparseMatrix {
  const { line } = scanner;
  const matrix = new AlistReader(scanner, chosen ?? notedOrientation(scanner)).read();
  const orientation = chosen ?? notedOrientation(scanner);
  const { rowCount, columnCount } = matrix;
  if (!orientation && rowCount === columnCount && !isSymmetric(matrix)) {
    throw new CodeFormatError(
      line,
      `the orientation is ambiguous, as the matrix is square (${rowCount} x ${rowCount}) and not symmetric; ` +
        'set the orientation option, or --orientation columns-first|rows-first on the command line',
    );
  }
  const isRowsFirst = orientation ? orientation === 'rows-first' : columnCount < rowCount;
  return isRowsFirst ? transpose(matrix) : matrix;
}

export function writeAlist({ n, m, matrix, punctured }: Code): string {
  const halves = [transpose(matrix), matrix];
  const maxWeights = halves.map(maxRowWeight);
  const comments = (m >= n ? '# orientation: columns-first\n' : '') + puncturingComment('#', punctured);
  return writeText(n * maxWeights[0] + m * maxWeights[1], '; Matrix Market has no padding', (writer) => {
    writer.text(`${comments}${n} ${m}\n${maxWeights.join(' ')}\n`);
    for (const half of halves) writer.line(half.rowCount, (list) => rowWeight(half, list));
    halves.forEach(({ rowCount, rowStart, columns }, index) => {
      for (let list = 0; list < rowCount; list++) {
        const start = rowStart[list];
        writer.line(maxWeights[index], (i) => (start + i < rowStart[list + 1] ? columns[start + i] + 1 : 0));
      }
    });
  });
}
