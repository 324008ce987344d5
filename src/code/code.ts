import { checkInteger, checkList, describeValue } from '../algebra/checks.ts';
import {
  type CirculantMatrix,
  circulantsFromTable,
  expandCirculants,
  findCirculants,
  type ShiftTable,
} from '../algebra/circulant-matrix.ts';
import { type Elimination, eliminate } from '../algebra/elimination.ts';
import { complement, matrixFromRows, rowOf, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { LIMITS } from './limits.ts';

export interface CodeOptions {
  /** A label for reports. */
  name?: string;
  /** Positions that are encoded but not sent or stored. */
  punctured?: ArrayLike<number>;
  /** @internal */
  lastResort?: number;
}

/** Checks a list of distinct indices below `bound`, and returns it ascending. */
export function checkIndices(name: string, indices: ArrayLike<number>, bound: number): Uint32Array {
  if (typeof indices !== 'object' || typeof indices?.length !== 'number') {
    throw new TypeError(`${name} must be a list of numbers, got ${describeValue(indices)}`);
  }
  const entryName = `an entry of ${name}`;
  const sorted = Uint32Array.from(indices, (index) => checkInteger(entryName, index, 0, bound - 1)).sort();
  const repeated = sorted.find((index, i) => index === sorted[i - 1]);
  if (repeated !== undefined) throw new RangeError(`${name} lists ${repeated} twice`);
  return sorted;
}

export function checkMatrixSize(n: number, m: number, edges: number): void {
  checkInteger('the number of columns', n, 1, LIMITS.columns);
  checkInteger('the number of rows', m, 1, LIMITS.rows);
  checkInteger('the number of ones', edges, 1, LIMITS.edges);
}

/**
 * A binary linear code, given by its parity-check matrix H. It never changes; the arrays it hands out are
 * its own and must not be written to. Rank and structure are worked out on first use.
 */
export class Code {
  readonly name: string | undefined;
  /** Bits in a codeword, punctured ones included: the columns of H. */
  readonly n: number;
  /** Rows of H, dependent ones included. */
  readonly m: number;
  /** Ones in H. */
  readonly edges: number;
  /** Positions that are not sent, ascending. */
  readonly punctured: Uint32Array;
  /** @internal The default of the codec's option. */
  readonly lastResort: number;

  #matrix: SparseMatrix | undefined;
  #circulants: CirculantMatrix | undefined;
  #elimination: Elimination | undefined;
  #informationPositions: Uint32Array | undefined;

  protected constructor(source: SparseMatrix | CirculantMatrix, options: CodeOptions) {
    if ('blocks' in source) {
      const { size, blocks, shifts, skippedColumns } = source;
      this.#circulants = source;
      this.n = blocks.columnCount * size - skippedColumns;
      this.m = blocks.rowCount * size;
      this.edges =
        shifts.length * size - skippedColumns * blocks.columns.filter((column) => column === 0).length;
    } else {
      this.#matrix = source;
      this.n = source.columnCount;
      this.m = source.rowCount;
      this.edges = source.columns.length;
    }
    checkMatrixSize(this.n, this.m, this.edges);
    this.name = options.name;
    this.lastResort = options.lastResort ?? 0;
    this.punctured = checkIndices('punctured', options.punctured ?? [], this.n);
    if (this.sentBits === 0)
      throw new RangeError(`all ${this.n} positions are punctured; at least one must be sent`);
  }

  /** @internal For a well-formed matrix, which the code then owns. */
  static of(source: SparseMatrix | CirculantMatrix, options: CodeOptions = {}): Code {
    return new Code(source, options);
  }

  /** A code of length `n` from the columns, counted from 0, in which each row of H has its ones. */
  static fromRows(n: number, rows: readonly ArrayLike<number>[], options: CodeOptions = {}): Code {
    checkList('rows', rows);
    const edges = rows.reduce((sum, row) => sum + (row?.length ?? 0), 0);
    checkMatrixSize(n, rows.length, edges);
    const checked = rows.map((row, index) => checkIndices(`row ${index}`, row, n));
    return new Code(matrixFromRows(n, checked), options);
  }

  /** A quasi-cyclic code. A cell is a shift, -1 for a zero block, or a list of shifts to be summed. */
  static fromShifts(circulantSize: number, table: ShiftTable, options: CodeOptions = {}): Code {
    checkInteger('circulantSize', circulantSize, 1, LIMITS.rows);
    checkList('the shift table', table);
    const width = checkInteger('the number of block columns', table[0]?.length ?? 0, 1, LIMITS.columns);
    table.forEach((cells, row) => {
      if (cells?.length !== width) {
        throw new RangeError(
          `block row ${row} must have ${width} cells like the first, got ${cells?.length}`,
        );
      }
      for (let column = 0; column < width; column++) {
        const cell = cells[column];
        if (typeof cell === 'object') checkIndices(`block (${row}, ${column})`, cell, circulantSize);
        else if (cell !== -1)
          checkInteger(`the shift of block (${row}, ${column})`, cell, 0, circulantSize - 1);
      }
    });
    return new Code(circulantsFromTable(circulantSize, table), options);
  }

  /** Information bits: n - rank(H). */
  get k(): number {
    return this.n - this.rank;
  }

  get rank(): number {
    return this.elimination.pivotColumns.length;
  }

  /** Bits of a codeword that are sent: n less the punctured ones. */
  get sentBits(): number {
    return this.n - this.punctured.length;
  }

  /** Information bits per bit sent. */
  get rate(): number {
    return this.k / this.sentBits;
  }

  /** The size of the circulants that H is made of; 1 if it has no such structure. */
  get circulantSize(): number {
    return this.circulants.size;
  }

  /**
   * Where a codeword holds its k data bits, ascending. A position is parity if its column is independent
   * of all columns to its right, so these depend on H alone and come first wherever H allows it.
   */
  get informationPositions(): Uint32Array {
    this.#informationPositions ??= complement(this.n, this.elimination.pivotColumns);
    return this.#informationPositions;
  }

  /** The positions that a row of H checks, ascending. */
  row(index: number): Uint32Array {
    return rowOf(this.matrix, checkInteger('row', index, 0, this.m - 1)).slice();
  }

  /** @internal The same code under another name. */
  named(name: string): Code {
    const { punctured, lastResort } = this;
    const copy = new Code(this.#circulants ?? this.matrix, { name, punctured, lastResort });
    copy.#elimination = this.#elimination;
    return copy;
  }

  /** @internal */
  get matrix(): SparseMatrix {
    this.#matrix ??= expandCirculants(this.circulants);
    return this.#matrix;
  }

  /** @internal */
  get circulants(): CirculantMatrix {
    this.#circulants ??= findCirculants(this.matrix);
    return this.#circulants;
  }

  /** @internal */
  get elimination(): Elimination {
    this.#elimination ??= eliminate(this.circulants);
    return this.#elimination;
  }
}

export function checkCode(value: unknown): Code {
  if (value instanceof Code) return value;
  throw new TypeError(`code must be a Code, got ${describeValue(value)}`);
}

export function checkHoldsData({ k, rank }: Code): void {
  if (k === 0) throw new RangeError(`H has rank ${rank}, as many as its columns, so the code holds no data`);
}
