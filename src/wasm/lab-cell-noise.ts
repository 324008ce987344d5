/** Bits stored in whole cells and read back, in the lab's memory. */
import { bytesForBits } from '../algebra/bits.ts';
import type { Lab } from './lab.ts';
import { drawLimits, RANDOM_STATE_BYTES } from './lab-frames.ts';

export interface CellNoiseKernels {
  drawCellOutputs(
    state: number,
    word: number,
    cellCount: number,
    pageCount: number,
    tables: number,
    outputLlrs: number,
    outputs: number,
    llrs: number,
  ): void;
}

/** As assembly/lab/cell-noise.ts has them. Seven reads of QLC give 106 outputs. */
const MAX_PAGES = 4;
const MAX_OUTPUTS = 128;
const GUIDE_BYTES = 256;
const VALUE_TABLE_BYTES = GUIDE_BYTES + 4 * MAX_OUTPUTS;

export class LabCellNoise {
  readonly #kernels: Lab<CellNoiseKernels>['kernels'];
  readonly #state: number;
  readonly #word: Uint8Array;
  readonly #tables: Uint8Array;
  readonly #outputLlrs: Float32Array;
  #pageCount = 1;
  /** What each cell was read as, and the LLR of each bit. The next `send` overwrites both. */
  readonly outputs: Uint8Array;
  readonly llrs: Float32Array;

  constructor({ kernels, arena }: Lab<CellNoiseKernels>, bitCount: number) {
    // A byte more, for the rest of the last cell.
    const wordBytes = bytesForBits(bitCount) + 1;
    const tableBytes = 2 ** MAX_PAGES * VALUE_TABLE_BYTES;
    const [state, word, tables, outputLlrs, outputs, llrs] = [
      ...[RANDOM_STATE_BYTES, wordBytes, tableBytes, 4 * MAX_PAGES * MAX_OUTPUTS, bitCount, 4 * bitCount],
    ].map((byteCount) => arena.reserve(byteCount));
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.#state = state;
    this.#word = new Uint8Array(buffer, word, wordBytes);
    this.#tables = new Uint8Array(buffer, tables, tableBytes);
    this.#outputLlrs = new Float32Array(buffer, outputLlrs, MAX_PAGES * MAX_OUTPUTS);
    this.outputs = new Uint8Array(buffer, outputs, bitCount);
    this.llrs = new Float32Array(buffer, llrs, bitCount);
  }

  /** The outputs' probabilities for each value of a cell, and their LLRs for each page. */
  setChannel(given: readonly (readonly number[])[], pageLlrs: readonly (readonly number[])[]): void {
    const { buffer, byteOffset } = this.#tables;
    this.#pageCount = pageLlrs.length;
    given.forEach((probabilities, value) => {
      const table = value * VALUE_TABLE_BYTES;
      const limits = new Uint32Array(buffer, byteOffset + table + GUIDE_BYTES, probabilities.length);
      limits.set(drawLimits(probabilities));
      for (let top = 0, output = 0; top < GUIDE_BYTES; top++) {
        while (limits[output] < top * 2 ** 24) output++;
        this.#tables[table + top] = output;
      }
    });
    pageLlrs.forEach((llrs, page) => {
      for (const [output, llr] of llrs.entries()) this.#outputLlrs[MAX_PAGES * output + page] = llr;
    });
  }

  /** The pages of the last cell that `word` leaves free hold random bits, as they would other data. */
  send(word: Uint8Array, keyHigh: number, keyLow: number, frame: number): void {
    const bitCount = this.llrs.length;
    const stored = this.#word;
    const last = bitCount >> 3;
    this.#kernels.seedFrame(this.#state, keyHigh, keyLow, frame);
    this.#kernels.drawBits(this.#state, stored.byteOffset + last, 16);
    const free = 0xff >> (bitCount & 7);
    const filler = stored[last] & free;
    stored.set(word);
    stored[last] = (stored[last] & ~free) | filler;
    this.#kernels.drawCellOutputs(
      this.#state,
      stored.byteOffset,
      Math.ceil(bitCount / this.#pageCount),
      this.#pageCount,
      this.#tables.byteOffset,
      this.#outputLlrs.byteOffset,
      this.outputs.byteOffset,
      this.llrs.byteOffset,
    );
  }
}
