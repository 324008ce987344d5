import { BitMatrix } from '../../algebra/bit-matrix.ts';
import { countOnes } from '../../algebra/bits.ts';
import { complement, rowOf, type SparseMatrix } from '../../algebra/sparse-matrix.ts';

/** About a second of elimination, which cannot be interrupted. */
export const MAX_ELIMINATION_WORK = 2 ** 29;
const MAX_ENTRIES = 2 ** 27;

/** In word operations; Infinity if the matrix is too large to hold densely. */
export function eliminationWork(rows: number, columns: number): number {
  if (rows * columns > MAX_ENTRIES) return Number.POSITIVE_INFINITY;
  return rows * columns * (Math.min(rows, columns) / 256 + 1);
}

/** A generator matrix with the identity on one information set. */
export class SystematicForm {
  /** The position that each generator has its own one in. */
  readonly information: number[];
  /** The position of each column of `generators`. */
  readonly parity: number[];
  /** The parity bits of each generator, and then one row of zeros. */
  readonly generators: BitMatrix;
  /** One row that marks the parity bits that are sent. */
  readonly sentParity: BitMatrix;
  readonly isSent: Uint8Array;

  /** `order` lists all columns of H. The earlier a column comes, the sooner it is made parity. */
  constructor(byColumn: SparseMatrix, order: readonly number[], isSent: Uint8Array) {
    const checks = new BitMatrix(byColumn.columnCount, order.length);
    order.forEach((position, column) => {
      for (const row of rowOf(byColumn, position)) checks.flip(row, column);
    });
    const pivots = checks.reduce();
    const free = complement(order.length, pivots);
    this.isSent = isSent;
    this.parity = pivots.map((column) => order[column]);
    this.information = Array.from(free, (column) => order[column]);
    this.generators = new BitMatrix(free.length + 1, pivots.length);
    this.sentParity = new BitMatrix(1, pivots.length);
    for (let bit = 0; bit < pivots.length; bit++) {
      if (isSent[this.parity[bit]]) this.sentParity.flip(0, bit);
      for (let row = 0; row < free.length; row++)
        if (checks.get(bit, free[row])) this.generators.flip(row, bit);
    }
  }

  /** The sent bits of one generator. */
  weight(row: number): number {
    const sent = this.sentParity.words;
    return this.generators
      .row(row)
      .reduce((sum, word, i) => sum + countOnes(word & sent[i]), this.isSent[this.information[row]]);
  }

  /** The positions of the ones in a sum of distinct generators. */
  codeword(rows: readonly number[]): number[] {
    const sum = new BitMatrix(1, this.parity.length);
    for (const row of rows) sum.addRow(0, this.generators, row);
    return [...rows.map((row) => this.information[row]), ...this.parity.filter((_, bit) => sum.get(0, bit))];
  }

  /** Exchanges an information position with a parity position in which its generator has a one. */
  exchange(row: number, bit: number): void {
    const { generators, information, parity, isSent } = this;
    generators.flip(row, bit);
    for (let other = 0; other < information.length; other++) {
      if (generators.get(other, bit)) generators.addRow(other, generators, row);
    }
    generators.flip(row, bit);
    if (isSent[information[row]] !== isSent[parity[bit]]) this.sentParity.flip(0, bit);
    [information[row], parity[bit]] = [parity[bit], information[row]];
  }
}
