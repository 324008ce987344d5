import { complement, rowOf, rowWeight, type SparseMatrix, transpose } from './sparse-matrix.ts';

/**
 * An approximate lower triangulation (Richardson and Urbanke, "Efficient Encoding of Low-Density
 * Parity-Check Codes"). Given the gap columns, each pivot row in turn determines its pivot column.
 */
export interface Triangulation {
  readonly pivotRows: Uint32Array;
  readonly pivotColumns: Uint32Array;
  readonly gapRows: Uint32Array;
  readonly gapColumns: Uint32Array;
}

export function triangulationOf(matrix: SparseMatrix, rows: number[], columns: number[]): Triangulation {
  return {
    pivotRows: Uint32Array.from(rows),
    pivotColumns: Uint32Array.from(columns),
    gapRows: complement(matrix.rowCount, rows),
    gapColumns: complement(matrix.columnCount, columns),
  };
}

/**
 * The diagonal that every greedy triangulation grows; they differ in the columns that they declare known.
 * A column is open until it is known or a pivot. One that is listed twice in a row is never that row's pivot.
 */
export class Diagonal {
  readonly byColumn: SparseMatrix;
  readonly #matrix: SparseMatrix;
  readonly #isClosed: Uint8Array;
  readonly #openCount: Uint32Array;
  /** A row is listed again each time its count falls; stale listings are dropped when they surface. */
  readonly #rowsByOpenCount: number[][] = [];
  readonly #pivotRows: number[] = [];
  readonly #pivotColumns: number[] = [];
  #fewest = 1;
  #closedColumns = 0;

  constructor(matrix: SparseMatrix) {
    this.byColumn = transpose(matrix);
    this.#matrix = matrix;
    this.#isClosed = new Uint8Array(matrix.columnCount);
    this.#openCount = new Uint32Array(matrix.rowCount);
    for (let row = matrix.rowCount - 1; row >= 0; row--) this.#list(row, rowWeight(matrix, row));
  }

  get openColumnCount(): number {
    return this.#matrix.columnCount - this.#closedColumns;
  }

  get triangulation(): Triangulation {
    return triangulationOf(this.#matrix, this.#pivotRows, this.#pivotColumns);
  }

  openColumnsOf(row: number): number[] {
    const open: number[] = [];
    for (const column of rowOf(this.#matrix, row)) if (!this.#isClosed[column]) open.push(column);
    return open;
  }

  /** Up to `count` of the rows that have the fewest open columns, but some. */
  lightestRows(count: number): number[] {
    for (; this.#fewest < this.#rowsByOpenCount.length; this.#fewest++) {
      const listed = this.#rowsByOpenCount[this.#fewest] ?? [];
      const rows: number[] = [];
      while (rows.length < count && listed.length > 0) {
        const row = listed.pop() as number;
        if (this.#openCount[row] === this.#fewest) rows.push(row);
      }
      for (let i = rows.length - 1; i >= 0; i--) listed.push(rows[i]);
      if (rows.length > 0) return rows;
    }
    return [];
  }

  /** Does nothing to a column that is not open. */
  declareKnown(column: number): void {
    if (this.#isClosed[column]) return;
    this.#isClosed[column] = 1;
    this.#closedColumns++;
    const { rowStart, columns: rows } = this.byColumn;
    for (let entry = rowStart[column]; entry < rowStart[column + 1]; entry++)
      this.#list(rows[entry], this.#openCount[rows[entry]] - 1);
  }

  /** While a row has one open column, takes that as its pivot. */
  extend(): void {
    const { rowStart, columns } = this.#matrix;
    const ready = this.#rowsByOpenCount[1] ?? [];
    // First in, first out, so that few pivots wait for each other. The list grows while it is walked.
    for (const row of ready) {
      if (this.#openCount[row] !== 1) continue;
      let entry = rowStart[row];
      while (this.#isClosed[columns[entry]]) entry++;
      this.#pivotRows.push(row);
      this.#pivotColumns.push(columns[entry]);
      this.declareKnown(columns[entry]);
    }
    ready.length = 0;
  }

  #list(row: number, count: number): void {
    this.#openCount[row] = count;
    if (count === 0) return;
    this.#rowsByOpenCount[count] ??= [];
    this.#rowsByOpenCount[count].push(row);
    this.#fewest = Math.min(this.#fewest, count);
  }
}
