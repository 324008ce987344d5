import { matrixFromRows, rowOf, rowWeight, type SparseMatrix, transpose } from './sparse-matrix.ts';

/** A quasi-cyclic matrix. Shift s puts row r's one in column (r + s) mod `size`. */
export interface CirculantMatrix {
  /** Rows and columns in a block. With 1, this describes any matrix. */
  readonly size: number;
  /** The non-zero blocks. A circulant of weight w is listed w times. */
  readonly blocks: SparseMatrix;
  /** One shift for each entry of `blocks.columns`, ascending within a circulant. */
  readonly shifts: Uint32Array;
  /** Leading columns of the first block column that shortening has removed: fewer than `size`. */
  readonly skippedColumns: number;
}

/** Each cell is a shift, a negative number for a zero block, or the shifts of a heavier circulant. */
export type ShiftTable = readonly ArrayLike<number | readonly number[]>[];

export function circulantsFromTable(size: number, table: ShiftTable): CirculantMatrix {
  const shifts: number[] = [];
  const rows = table.map((cells) => {
    const columns: number[] = [];
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (typeof cell === 'number' && cell < 0) continue;
      for (const shift of typeof cell === 'number' ? [cell] : cell.toSorted((a, b) => a - b)) {
        columns.push(column);
        shifts.push(shift);
      }
    }
    return columns;
  });
  const blocks = matrixFromRows(table[0].length, rows);
  return { size, blocks, shifts: Uint32Array.from(shifts), skippedColumns: 0 };
}

/** Any matrix, as circulants of size 1. */
export function unitCirculants(matrix: SparseMatrix): CirculantMatrix {
  return { size: 1, blocks: matrix, shifts: new Uint32Array(matrix.columns.length), skippedColumns: 0 };
}

/** The transpose, with skipped columns counted as present. */
export function transposeCirculants({ size, blocks, shifts }: CirculantMatrix): CirculantMatrix {
  const negated = new Uint32Array(shifts.length);
  const transposed = transpose(blocks, (from, to) => {
    negated[to] = (size - shifts[from]) % size;
  });
  return { size, blocks: transposed, shifts: negated, skippedColumns: 0 };
}

export function expandCirculants({ size, blocks, shifts, skippedColumns }: CirculantMatrix): SparseMatrix {
  const rowCount = blocks.rowCount * size;
  const rowStart = new Uint32Array(rowCount + 1);
  const columns = new Uint32Array(shifts.length * size);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const blockRow = Math.floor(row / size);
    for (let entry = blocks.rowStart[blockRow]; entry < blocks.rowStart[blockRow + 1]; entry++) {
      const column = blocks.columns[entry] * size + ((row + shifts[entry]) % size) - skippedColumns;
      if (column < 0) continue;
      // The ones of a heavy circulant wrap around at different rows, so keep the row sorted.
      let slot = count++;
      for (; slot > rowStart[row] && columns[slot - 1] > column; slot--) columns[slot] = columns[slot - 1];
      columns[slot] = column;
    }
    rowStart[row + 1] = count;
  }
  const columnCount = blocks.columnCount * size - skippedColumns;
  return { rowCount, columnCount, rowStart, columns: columns.subarray(0, count) };
}

/** Reads the matrix as circulants of one size, or returns undefined at the first row that disagrees. */
function readCirculants(matrix: SparseMatrix, size: number): CirculantMatrix | undefined {
  const skippedColumns = (size - (matrix.columnCount % size)) % size;
  const keyOf = (row: number, column: number) => {
    const position = column + skippedColumns;
    return position - (position % size) + ((position + size - (row % size)) % size);
  };
  const lastSeenIn = new Int32Array(matrix.columnCount + skippedColumns).fill(-1);
  const keysByBlockRow: Uint32Array[] = [];
  for (let firstRow = 0; firstRow < matrix.rowCount; firstRow += size) {
    // Skipped columns hide ones from some rows, so the heaviest row is the pattern.
    let model = firstRow;
    for (let row = firstRow; row < firstRow + size; row++) {
      if (rowWeight(matrix, row) > rowWeight(matrix, model)) model = row;
    }
    const keys = rowOf(matrix, model).map((column) => keyOf(model, column));
    for (const key of keys) lastSeenIn[key] = firstRow;
    const firstBlockShifts = keys.filter((key) => key < size);
    for (let row = firstRow; row < firstRow + size; row++) {
      let expectedWeight = keys.length;
      for (const shift of firstBlockShifts) if ((row + shift) % size < skippedColumns) expectedWeight--;
      if (rowWeight(matrix, row) !== expectedWeight) return undefined;
      for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
        if (lastSeenIn[keyOf(row, matrix.columns[entry])] !== firstRow) return undefined;
      }
    }
    keysByBlockRow.push(keys);
  }
  const keyed = matrixFromRows(lastSeenIn.length / size, keysByBlockRow);
  const blocks = { ...keyed, columns: keyed.columns.map((key) => Math.floor(key / size)) };
  return { size, blocks, shifts: keyed.columns.map((key) => key % size), skippedColumns };
}

/** The matrix as circulants of the largest size that fits it without reordering rows or columns. */
export function findCirculants(matrix: SparseMatrix): CirculantMatrix {
  for (let blockRows = 1; 2 * blockRows <= matrix.rowCount; blockRows++) {
    const size = matrix.rowCount / blockRows;
    if (!Number.isInteger(size) || size > matrix.columnCount) continue;
    const circulants = readCirculants(matrix, size);
    if (circulants) return circulants;
  }
  return unitCirculants(matrix);
}
