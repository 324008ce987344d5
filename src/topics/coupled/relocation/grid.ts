/** The places of H that a relocation map tells apart. */
import { checkChoice, checkInteger, checkList } from '../../../algebra/checks.ts';
import {
  type CirculantMatrix,
  transposeCirculants,
  unitCirculants,
} from '../../../algebra/circulant-matrix.ts';
import { matrixFromRows, rowOf, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import type { Code } from '../../../code/code.ts';

export const RELOCATION_UNITS = ['circulant', 'entry'] as const;

export type Period = readonly [rows: number, columns: number];

export interface GridOptions {
  /** What moves as one. Default `circulant`. */
  by?: (typeof RELOCATION_UNITS)[number];
  /** The map repeats after this many rows and columns of those units, as the replicas of a chain do. */
  period?: Period;
}

function unitsOf(graph: Code, by: GridOptions['by'] = 'circulant'): CirculantMatrix {
  return checkChoice('by', by, RELOCATION_UNITS) === 'entry'
    ? unitCirculants(graph.matrix)
    : graph.circulants;
}

function checkPeriod(period: Period, { rowCount, columnCount }: SparseMatrix): Period {
  if (checkList('the period', period).length !== 2)
    throw new RangeError(`the period must be 2 numbers, its rows and columns, got ${period.length}`);
  const rows = checkInteger("the map's number of rows", period[0], 1, rowCount);
  const columns = checkInteger("the map's number of columns", period[1], 1, columnCount);
  if (rowCount % rows !== 0 || columnCount % columns !== 0) {
    throw new RangeError(
      `the map must tile the code's ${rowCount} x ${columnCount} blocks, got one of ${rows} x ${columns}`,
    );
  }
  return [rows, columns];
}

/** The period of a chain, in which each replica is the one before it moved down. Undefined for other codes. */
export function findPeriod(graph: Code, by: GridOptions['by']): Period | undefined {
  const { size, blocks, shifts } = transposeCirculants(graph.circulants);
  const { rowStart, columns: blockRows, rowCount: width, columnCount: height } = blocks;
  for (let columns = 1; 2 * columns <= width && graph.circulants.skippedColumns === 0; columns++) {
    const entries = rowStart[columns];
    const rows = blockRows[entries] - blockRows[0];
    if (width % columns !== 0 || !(rows > 0) || height % rows !== 0) continue;
    const repeats =
      rowStart.subarray(columns).every((start, column) => start === rowStart[column] + entries) &&
      blockRows
        .subarray(entries)
        .every((row, at) => row === blockRows[at] + rows && shifts[at + entries] === shifts[at]);
    if (repeats) return by === 'entry' ? [rows * size, columns * size] : [rows, columns];
  }
  return undefined;
}

/** A cell is a non-zero block of H together with its repeats. Cells are numbered row by row. */
export class Grid {
  readonly units: CirculantMatrix;
  readonly period: Period;
  /** Its ones are the cells. */
  readonly pattern: SparseMatrix;

  constructor(graph: Code, { by, period }: GridOptions) {
    this.units = unitsOf(graph, by);
    const { blocks } = this.units;
    this.period = checkPeriod(period ?? [blocks.rowCount, blocks.columnCount], blocks);
    const [rows, columns] = this.period;
    const folded = Array.from({ length: rows }, (_, first) => {
      const occupied = new Set<number>();
      for (let row = first; row < blocks.rowCount; row += rows)
        for (const column of rowOf(blocks, row)) occupied.add(column % columns);
      return [...occupied];
    });
    this.pattern = matrixFromRows(columns, folded);
  }

  get cellCount(): number {
    return this.pattern.columns.length;
  }

  /** -1 where the block and all its repeats are zero. */
  cellOfBlock(blockRow: number, blockColumn: number): number {
    const { rowStart, columns, rowCount, columnCount } = this.pattern;
    const row = blockRow % rowCount;
    const column = blockColumn % columnCount;
    let low = rowStart[row];
    for (let high = rowStart[row + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (columns[middle] === column) return middle;
      if (columns[middle] < column) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  cellOfEdge(check: number, bit: number): number {
    const { size, skippedColumns } = this.units;
    return this.cellOfBlock(Math.floor(check / size), Math.floor((bit + skippedColumns) / size));
  }
}
