import { type BlockTerm, termsOfRow } from '../../algebra/circulant-elimination.ts';
import type { Code } from '../../code/code.ts';

/** A block row, split at the first parity block. Parity blocks are counted from there. */
export interface BlockRow {
  readonly data: readonly BlockTerm[];
  readonly parity: readonly BlockTerm[];
}

/** A word of a quasi-cyclic code as blocks of one byte for each bit, with the last blocks for parity. */
export class BlockWord {
  readonly size: number;
  readonly rows: readonly BlockRow[];
  readonly firstParityBlock: number;
  readonly data: Uint8Array;
  readonly parity: Uint8Array;
  /** Both, less the zeros that shortening has removed. */
  readonly bits: Uint8Array;

  constructor({ circulants }: Code) {
    const { size, blocks, skippedColumns } = circulants;
    if (size === 1) throw new RangeError('H is not made of circulants');
    const first = blocks.columnCount - blocks.rowCount;
    if (first < 1) {
      throw new RangeError(
        `H must have more block columns than block rows, got ${blocks.rowCount} x ${blocks.columnCount} blocks`,
      );
    }
    this.size = size;
    this.firstParityBlock = first;
    this.rows = Array.from({ length: blocks.rowCount }, (_, row) => {
      const terms = termsOfRow(circulants, row);
      return {
        data: terms.filter(({ block }) => block < first),
        parity: terms
          .filter(({ block }) => block >= first)
          .map(({ block, shift }) => ({ block: block - first, shift })),
      };
    });
    const whole = new Uint8Array(blocks.columnCount * size);
    this.data = whole.subarray(0, first * size);
    this.parity = whole.subarray(first * size);
    this.bits = whole.subarray(skippedColumns);
  }

  /** A view of one of the blocks of `blocks`. */
  blockOf(blocks: Uint8Array, index: number): Uint8Array {
    return blocks.subarray(index * this.size, (index + 1) * this.size);
  }

  /** Adds rotated blocks of `source` to the block `target`: what a barrel shifter does. */
  add(target: Uint8Array, source: Uint8Array, terms: readonly BlockTerm[]): void {
    const { size } = this;
    for (const { block, shift } of terms) {
      const start = block * size + shift;
      for (let bit = 0; bit < size - shift; bit++) target[bit] ^= source[start + bit];
      for (let bit = size - shift; bit < size; bit++) target[bit] ^= source[start + bit - size];
    }
  }

  /** Takes a word whose parity is zero, and sets each block of `sums` to what the data adds to that block row. */
  load(bits: Uint8Array, sums: Uint8Array): void {
    this.bits.set(bits);
    sums.fill(0);
    this.rows.forEach(({ data }, row) => {
      this.add(this.blockOf(sums, row), this.data, data);
    });
  }
}
