/** MacKay's alist: two sizes, two largest weights, all weights, then the ones by column and again by row. */
import { findPivotColumns } from '../../algebra/sparse-elimination.ts';
import { maxRowWeight, rowWeight, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../code.ts';
import { LIMITS } from '../limits.ts';
import { CodeFormatError, checkLimit, type NoteListener, unexpected } from './error.ts';
import { puncturingComment } from './puncturing.ts';
import type { Scanner } from './scanner.ts';
import { writeText } from './writer.ts';

export const ORIENTATIONS = ['columns-first', 'rows-first'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** Up to here an elimination takes a moment. Matrices with more checks than bits are short ones. */
const MAX_RANKED_ENTRIES = 2 ** 24;
/** Wide matrices have a few dependent rows: 15% in 10GBASE-T. More than this share suggests the transpose. */
const LEAST_TALL_RATE = 1 / 4;

/** The file's description of the matrix by columns, or by rows. */
interface Half {
  readonly name: string;
  readonly count: number;
  readonly maxWeight: number;
}

/** Where a kind of alist differs from the binary one. */
interface Dialect {
  /** Takes what follows the two sizes, and tells whether the largest weights come next. */
  finishSizes?(): boolean;
  /** The zeros that pad one entry. */
  readonly paddingZeros: number;
}

export class AlistReader {
  readonly #scanner: Scanner;
  /** The header has its usual two lines, so each list is likely to start a line too. */
  readonly #keepsLines: boolean;
  protected readonly first: Half;
  protected readonly second: Half;
  /** What the first column or row is called. Only lists that count from 1 can be padded. */
  protected firstIndex = 1;
  readonly #paddingZeros: number;
  /** The list being read: where it starts, and how many numbers it has on that line. */
  #listLine = 0;
  #numbersOnListLine = 0;
  /**
   * Lists may wrap, so a number too few or too many only fails further on. The first list that ended in
   * the middle of a line is then the likely cause.
   */
  #misfit: CodeFormatError | undefined;

  constructor(
    scanner: Scanner,
    orientation: Orientation | undefined,
    dialect: Dialect = { paddingZeros: 1 },
  ) {
    this.#scanner = scanner;
    this.#paddingZeros = dialect.paddingZeros;
    const firstCount = scanner.take(1, LIMITS.columns, 'the number of columns');
    const secondCount = scanner.take(1, LIMITS.rows, 'the number of rows');
    const hasMaxWeights = dialect.finishSizes?.() ?? true;
    const sizesEndLine = scanner.startsLine;
    const hasRowsFirst = orientation ? orientation === 'rows-first' : firstCount < secondCount;
    [this.first, this.second] = [firstCount, secondCount].map((count, index) => {
      const name = hasRowsFirst === (index === 0) ? 'row' : 'column';
      const maxWeight = hasMaxWeights
        ? scanner.take(1, LIMITS.columns, `the largest ${name} weight`)
        : index
          ? firstCount
          : secondCount;
      return { name, count, maxWeight };
    });
    this.#keepsLines = sizesEndLine && scanner.startsLine;
  }

  /** The matrix whose rows are the lists of the file's second half. */
  read(readTrailer?: (matrix: SparseMatrix) => void): SparseMatrix {
    const scanner = this.#scanner;
    try {
      scanner.checkRoom(this.first.count + this.second.count, 'weights');
      const firstStarts = this.#readWeights(this.first);
      const { line } = scanner;
      const secondStarts = this.#readWeights(this.second);
      const edges = firstStarts[this.first.count];
      const secondEdges = secondStarts[this.second.count];
      if (secondEdges !== edges) {
        const expected = `${this.second.name} weights that add up to ${edges} like the ${this.first.name} weights`;
        throw unexpected(line, expected, secondEdges);
      }
      scanner.checkRoom(edges, 'indices');
      const matrix = this.readBody(firstStarts, secondStarts);
      readTrailer?.(matrix);
      scanner.checkDone();
      return matrix;
    } catch (error) {
      throw this.#misfit ?? error;
    }
  }

  protected readBody(firstStarts: Uint32Array, secondStarts: Uint32Array): SparseMatrix {
    const matrix = transpose(this.readHalf(this.first, this.second, firstStarts));
    this.checkSecondHalf(secondStarts, matrix);
    return matrix;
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
    this.#misfit = unexpected(this.#listLine, `${expected} ${list}`, actual);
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
    const { firstIndex } = this;
    const lastListedBy = new Int32Array(other.count).fill(-1);
    const entryName = `a ${other.name} of ${half.name}`;
    const listName = `${other.name}s in ${half.name}`;
    for (let list = 0; list < half.count; list++) {
      const weight = starts[list + 1] - starts[list];
      this.#beginList();
      for (let entry = starts[list]; entry < starts[list + 1]; entry++) {
        const { line, startsLine } = scanner;
        const index = this.#take(firstIndex, other.count - 1 + firstIndex, entryName, list + 1) - firstIndex;
        const isRepeated = lastListedBy[index] === list;
        if (isRepeated || !visit(list, index, entry)) {
          if (startsLine && line !== this.#listLine) this.#endList(weight, listName, list + 1);
          const fault = isRepeated ? ' twice' : `, which does not list ${half.name} ${list + 1}`;
          throw new CodeFormatError(
            line,
            `${half.name} ${list + 1} lists ${other.name} ${index + firstIndex}${fault}`,
          );
        }
        lastListedBy[index] = list;
      }
      let padding = (half.maxWeight - weight) * this.#paddingZeros * firstIndex;
      while (padding-- > 0 && scanner.value === 0) scanner.next();
      this.#endList(weight, listName, list + 1);
    }
  }

  /** A matrix with the half's lists as its rows, unsorted. */
  protected readHalf(
    half: Half,
    other: Half,
    rowStart: Uint32Array,
    afterIndex?: (entry: number) => void,
  ): SparseMatrix {
    const columns = new Uint32Array(rowStart[half.count]);
    this.#readLists(half, other, rowStart, (_list, index, entry) => {
      columns[entry] = index;
      afterIndex?.(entry);
      return true;
    });
    return { rowCount: half.count, columnCount: other.count, rowStart, columns };
  }

  /**
   * The halves have equally many distinct ones, so they agree if each one of the second is in the first.
   * `afterIndex` hears which entry of the matrix it is.
   */
  protected checkSecondHalf(
    starts: Uint32Array,
    matrix: SparseMatrix,
    afterIndex?: (entry: number) => void,
  ): void {
    const { columnCount, rowStart, columns } = matrix;
    const lastEntryIn = new Int32Array(columnCount).fill(-1);
    this.#readLists(this.second, this.first, starts, (list, index, entry) => {
      if (entry === starts[list]) {
        for (let at = rowStart[list]; at < rowStart[list + 1]; at++) lastEntryIn[columns[at]] = at;
      }
      const isExpected = lastEntryIn[index] >= rowStart[list];
      if (isExpected) afterIndex?.(lastEntryIn[index]);
      return isExpected;
    });
  }
}

/** Hears of each one in turn, and tells whether it belongs there. */
type Visitor = (list: number, index: number, entry: number) => boolean;

export function notedOrientation({ notes }: Scanner): Orientation | undefined {
  return ORIENTATIONS.find((orientation) => notes.orientation?.text.toLowerCase().includes(orientation));
}

export function isSymmetric(matrix: SparseMatrix): boolean {
  const { rowStart, columns } = transpose(matrix);
  return (
    rowStart.every((start, row) => start === matrix.rowStart[row]) &&
    columns.every((column, entry) => column === matrix.columns[entry])
  );
}

/** Whether the lists of the file's second half, which are the rows of `matrix`, are the columns of H. */
export function isRowsFirst(
  line: number,
  orientation: Orientation | undefined,
  matrix: SparseMatrix,
  isOwnTranspose: () => boolean,
  onNote?: NoteListener,
  isTall = () => false,
): boolean {
  const { rowCount, columnCount } = matrix;
  if (!orientation && rowCount === columnCount && !isOwnTranspose()) {
    throw new CodeFormatError(
      line,
      `the orientation is ambiguous, as the matrix is square (${rowCount} x ${rowCount}) and not symmetric; ` +
        'set the orientation option, or --orientation columns-first|rows-first on the command line',
    );
  }
  if (orientation || columnCount >= rowCount) return orientation === 'rows-first';
  const hasRowsFirst = !isTall();
  const [n, m] = hasRowsFirst ? [rowCount, columnCount] : [columnCount, rowCount];
  onNote?.(
    `assumed ${n} bits and ${m} checks, with the ${hasRowsFirst ? 'rows' : 'columns'} first`,
    'orientation',
  );
  return hasRowsFirst;
}

/** Whether a matrix of more rows than columns leaves a code of some rate, and so is meant that way. */
function isOvercomplete(matrix: SparseMatrix): boolean {
  const { rowCount, columnCount } = matrix;
  if (rowCount * columnCount > MAX_RANKED_ENTRIES) return false;
  return findPivotColumns(transpose(matrix)).length <= (1 - LEAST_TALL_RATE) * columnCount;
}

/** AFF3CT lets an alist end in a count and that many information positions. */
function skipInformationPositions(scanner: Scanner, { rowCount, columnCount }: SparseMatrix): boolean {
  const n = Math.max(rowCount, columnCount);
  const count = scanner.value;
  if (!(scanner.startsLine && count >= Math.max(1, Math.abs(columnCount - rowCount)) && count < n))
    return false;
  const { line } = scanner;
  if (scanner.skipLine() > 1 || scanner.done) throw unexpected(line, 'the end of the file', `"${count}"`);
  for (let index = 1; index <= count; index++) scanner.take(0, n - 1, 'information position', index);
  return true;
}

export function readAlist(
  scanner: Scanner,
  chosen: Orientation | undefined,
  onNote?: NoteListener,
): SparseMatrix {
  const { line } = scanner;
  const matrix = new AlistReader(scanner, chosen ?? notedOrientation(scanner)).read((read) => {
    if (skipInformationPositions(scanner, read))
      onNote?.('ignored the information positions at the end; here they follow from H alone');
  });
  const orientation = chosen ?? notedOrientation(scanner);
  const hasRowsFirst = isRowsFirst(
    line,
    orientation,
    matrix,
    () => isSymmetric(matrix),
    onNote,
    () => isOvercomplete(matrix),
  );
  return hasRowsFirst ? transpose(matrix) : matrix;
}

/** What makes an alist non-binary. */
interface Labelling {
  readonly comments: string;
  readonly fieldSize: number;
  /** The number after each index, by columns and by rows. */
  readonly values: readonly Uint8Array[];
}

export function writeAlist({ n, m, matrix, punctured }: Code, labelling?: Labelling): string {
  const halves = [transpose(matrix), matrix];
  const maxWeights = halves.map(maxRowWeight);
  const comments = (m >= n ? '# orientation: columns-first\n' : '') + puncturingComment('#', punctured);
  const header = labelling ? `${labelling.comments}${n} ${m} ${labelling.fieldSize}` : `${n} ${m}`;
  const width = labelling ? 2 : 1;
  const advice = labelling ? '' : '; Matrix Market has no padding';
  return writeText(width * (n * maxWeights[0] + m * maxWeights[1]), advice, (writer) => {
    writer.text(`${comments}${header}\n${maxWeights.join(' ')}\n`);
    for (const half of halves) writer.line(half.rowCount, (list) => rowWeight(half, list));
    halves.forEach(({ rowCount, rowStart, columns }, index) => {
      for (let list = 0; list < rowCount; list++) {
        writer.line(width * maxWeights[index], (i) => {
          const entry = rowStart[list] + Math.floor(i / width);
          if (entry >= rowStart[list + 1]) return 0;
          return labelling && i % 2 ? labelling.values[index][entry] : columns[entry] + 1;
        });
      }
    });
  });
}
