/** The parity part of repeat-accumulate codes: accumulators, folded into circulants. */
import { checkChoice, checkInteger } from '../algebra/checks.ts';
import { expandCirculants } from '../algebra/circulant-matrix.ts';
import { modulo } from '../algebra/primes.ts';
import { Random } from '../algebra/random.ts';
import { matrixFromRows, rowsOf } from '../algebra/sparse-matrix.ts';
import { Code } from '../code/code.ts';
import { EdgeGrower } from './edge-growth.ts';
import { type BlockShape, circulantsFromEdges, codeFromEdges, MAX_CIRCULANT_SIZE } from './qc-edges.ts';

export const ACCUMULATOR_FORMS = ['serial', 'block'] as const;

export interface AccumulatorOptions {
  /** Information bits. */
  k: number;
  /** Of the interleavers. Default 1, for no circulants. */
  circulantSize?: number;
  /**
   * A serial accumulator runs once through all its bits, from 0. A block accumulator adds whole blocks and
   * ends where it began, which makes H quasi-cyclic; it is the default where there are circulants.
   */
  accumulator?: (typeof ACCUMULATOR_FORMS)[number];
  seed?: number;
}

export const ACCUMULATOR_KEYS = ['k', 'circulantSize', 'accumulator', 'seed'];
/** The exponents of 1 + D. */
export const PLAIN_FEEDBACK = [0, 1];

export function circulantSizeOf({ circulantSize = 1 }: AccumulatorOptions): number {
  return checkInteger('the circulant size', circulantSize, 1, MAX_CIRCULANT_SIZE);
}

/** Builds H from accumulators, which are placed, and interleavers, which `grower` then grows around them. */
export class AccumulatorChain {
  readonly grower: EdgeGrower;
  readonly #feedback: readonly number[];
  readonly #isSerial: boolean;
  /** By row, the ones that would feed a serial accumulator's end back to its start. */
  readonly #wrapped = new Map<number, number[]>();

  constructor(
    options: AccumulatorOptions,
    shape: BlockShape,
    interleaverBlocks: number,
    feedback = PLAIN_FEEDBACK,
  ) {
    const isPlain = feedback.at(-1) === 1;
    const form = options.accumulator ?? (shape.size > 1 && isPlain ? 'block' : 'serial');
    this.#isSerial = checkChoice('the accumulator', form, ACCUMULATOR_FORMS) === 'serial';
    if (!this.#isSerial && !isPlain)
      throw new RangeError(`a block accumulator needs the feedback 0/1, got ${feedback.join('/')}`);
    this.#feedback = feedback;
    const blockCount = interleaverBlocks + shape.blockRows * feedback.length;
    this.grower = new EdgeGrower(shape, blockCount, new Random(options.seed ?? 1));
  }

  /** Makes the block columns from `firstColumn` on the accumulated inputs of `rows`, which are in time order. */
  accumulate(rows: readonly number[], firstColumn: number): void {
    const fewest = this.#isSerial ? Math.max(...this.#feedback) + 1 : 3;
    if (rows.length < fewest) {
      const unit = this.grower.shape.size > 1 ? `blocks of ${this.grower.shape.size}` : 'bits';
      throw new RangeError(`an accumulator needs at least ${fewest} ${unit}, got ${rows.length}`);
    }
    if (this.#isSerial) this.#placeSerial(rows, firstColumn);
    else this.#placeBlock(rows, firstColumn);
  }

  /**
   * As `accumulate`, for bits that are repeated afterwards. These need no closing column to keep their weight
   * up, so the block form is one accumulator for each offset, from 0, and has no gap.
   */
  precode(rows: readonly number[], firstColumn: number): void {
    if (this.#isSerial) this.accumulate(rows, firstColumn);
    else {
      this.#placeStaircase(rows, firstColumn);
      this.grower.place({ row: rows[rows.length - 1], column: firstColumn + rows.length - 1, shift: 0 });
    }
  }

  finish(punctured: number[] = []): Code {
    const { shape, edges } = this.grower;
    if (!this.#isSerial) return codeFromEdges(shape, edges, punctured);
    const matrix = expandCirculants(circulantsFromEdges(shape, edges));
    const rows = rowsOf(matrix).map((columns, row) => {
      const wrapped = this.#wrapped.get(row);
      return wrapped ? columns.filter((column) => !wrapped.includes(column)) : columns;
    });
    return Code.of(matrixFromRows(matrix.columnCount, rows), { punctured });
  }

  /** Time t is at offset floor(t / blocks) of block t mod blocks, so a delay is a circulant but for its start. */
  #placeSerial(rows: readonly number[], firstColumn: number): void {
    const { size } = this.grower.shape;
    rows.forEach((row, time) => {
      const wrapped: number[] = [];
      for (const delay of this.#feedback) {
        const column = firstColumn + modulo(time - delay, rows.length);
        this.grower.place({ row, column, shift: time < delay ? size - 1 : 0 });
        if (time < delay) wrapped.push(column * size + size - 1);
      }
      if (wrapped.length > 0) this.#wrapped.set(row * size, wrapped);
    });
  }

  /**
   * The dual diagonal of IEEE 802.16e. The first column has equal shifts at its ends and a third between, so
   * the sum of all rows gives its bits, and the staircase then gives the rest.
   */
  #placeBlock(rows: readonly number[], firstColumn: number): void {
    const endShift = 1 % this.grower.shape.size;
    const last = rows.length - 1;
    for (const [time, shift] of [
      [0, endShift],
      [rows.length >> 1, 0],
      [last, endShift],
    ])
      this.grower.place({ row: rows[time], column: firstColumn, shift });
    this.#placeStaircase(rows, firstColumn + 1);
  }

  /** One column between each row and the next. */
  #placeStaircase(rows: readonly number[], firstColumn: number): void {
    for (let time = 0; time + 1 < rows.length; time++) {
      for (const row of [rows[time], rows[time + 1]])
        this.grower.place({ row, column: firstColumn + time, shift: 0 });
    }
  }
}
