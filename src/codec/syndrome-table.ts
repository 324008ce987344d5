import { flipBit, getBit } from '../algebra/bits.ts';
import { Random } from '../algebra/random.ts';
import { rowOf, rowWeight, type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';

const NONE = -1;

/** Numbers the parts of H that share no bit, such as interleaved codewords, and gives each row's. */
function partsOfRows(matrix: SparseMatrix, byColumn: SparseMatrix): Int32Array {
  const partOf = new Int32Array(matrix.rowCount).fill(NONE);
  const isVisited = new Uint8Array(matrix.columnCount);
  for (let first = 0, part = 0; first < matrix.rowCount; first++) {
    if (partOf[first] !== NONE) continue;
    partOf[first] = part;
    const queue = [first];
    for (const row of queue) {
      for (const column of rowOf(matrix, row)) {
        if (isVisited[column]) continue;
        isVisited[column] = 1;
        for (const other of rowOf(byColumn, column)) {
          if (partOf[other] === NONE) queue.push(other);
          partOf[other] = part;
        }
      }
    }
    part++;
  }
  return partOf;
}

/** The columns of H by their syndromes. These may be of any length, so they are hashed and then compared. */
export class SyndromeTable {
  /** Why some single error cannot be located; undefined if all can. */
  readonly flaw: string | undefined;
  /** Of the last `correct`. */
  flippedBits = 0;
  readonly #byColumn: SparseMatrix;
  readonly #partOf: Int32Array;
  /** A set of rows hashes to the XOR of these. */
  readonly #rowHashes: Uint32Array;
  readonly #firstWithHash: Int32Array;
  readonly #nextWithHash: Int32Array;
  /** By part, and zero between calls. */
  readonly #failedChecks: Uint32Array;
  readonly #hashes: Uint32Array;
  readonly #failedParts: Uint32Array;

  constructor(matrix: SparseMatrix) {
    const { rowCount, columnCount } = matrix;
    const buckets = 2 ** Math.ceil(Math.log2(4 * columnCount));
    const random = new Random(1);
    this.#byColumn = transpose(matrix);
    this.#partOf = partsOfRows(matrix, this.#byColumn);
    this.#rowHashes = Uint32Array.from({ length: rowCount }, () => random.below(buckets));
    this.#firstWithHash = new Int32Array(buckets).fill(NONE);
    this.#nextWithHash = new Int32Array(columnCount);
    this.#failedChecks = new Uint32Array(rowCount);
    this.#hashes = new Uint32Array(rowCount);
    this.#failedParts = new Uint32Array(rowCount);
    for (let column = 0; column < columnCount && !this.flaw; column++) this.flaw = this.#add(column);
  }

  /** Flips one bit of `word` in each part whose syndrome is a column. True if that leaves a codeword. */
  correct(word: Uint8Array, syndrome: Uint8Array): boolean {
    let failedCount = 0;
    for (let byte = 0; byte < syndrome.length; byte++) {
      for (let bits = syndrome[byte]; bits > 0; bits &= bits - 1) {
        const row = 8 * byte + Math.clz32(bits & -bits) - 24;
        const part = this.#partOf[row];
        if (this.#failedChecks[part]++ === 0) this.#failedParts[failedCount++] = part;
        this.#hashes[part] ^= this.#rowHashes[row];
      }
    }
    this.flippedBits = 0;
    for (let i = 0; i < failedCount; i++) {
      const part = this.#failedParts[i];
      let column = this.#firstWithHash[this.#hashes[part]];
      while (column !== NONE && !this.#explains(column, part, syndrome)) column = this.#nextWithHash[column];
      this.#failedChecks[part] = 0;
      this.#hashes[part] = 0;
      if (column === NONE) continue;
      flipBit(word, column);
      this.flippedBits++;
    }
    return this.flippedBits === failedCount;
  }

  /** Whether a column's checks are exactly those that fail in a part. */
  #explains(column: number, part: number, syndrome: Uint8Array): boolean {
    const { rowStart, columns: rows } = this.#byColumn;
    if (rowWeight(this.#byColumn, column) !== this.#failedChecks[part]) return false;
    for (let entry = rowStart[column]; entry < rowStart[column + 1]; entry++)
      if (!getBit(syndrome, rows[entry])) return false;
    return this.#partOf[rows[rowStart[column]]] === part;
  }

  #add(column: number): string | undefined {
    const rows = rowOf(this.#byColumn, column);
    if (rows.length === 0) return `column ${column} is zero`;
    const hash = rows.reduce((sum, row) => sum ^ this.#rowHashes[row], 0);
    for (let other = this.#firstWithHash[hash]; other !== NONE; other = this.#nextWithHash[other]) {
      const otherRows = rowOf(this.#byColumn, other);
      if (otherRows.length === rows.length && otherRows.every((row, i) => row === rows[i]))
        return `columns ${other} and ${column} are equal`;
    }
    this.#nextWithHash[column] = this.#firstWithHash[hash];
    this.#firstWithHash[hash] = column;
    return undefined;
  }
}
