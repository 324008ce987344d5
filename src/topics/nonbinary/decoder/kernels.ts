/** The lab's decoder over GF(q), planned for one code: a few lanes, each with a frame of its own. */

import { bytesForBits } from '../../../algebra/bits.ts';
import type { GaloisField } from '../../../algebra/galois-field.ts';
import { maxRowWeight, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import type { Arena } from '../../../wasm/arena.ts';
import { bitsOfFloat } from '../../../wasm/float-bits.ts';
import { LANES } from '../../../wasm/generated/lab-plan.ts';
import {
  EDGE_BYTES,
  MAX_CHANNEL_LLR,
  MAX_FACTORS,
  NIBBLE_TABLES_BYTES,
  PLAN_FIELDS,
} from '../../../wasm/generated/symbol-plan.ts';
import type { Lab } from '../../../wasm/lab.ts';

const VECTOR_BYTES = 4 * LANES;

export interface SymbolKernels {
  likelihoodsOfLlrs(plan: number, llrs: number, odds: number, likelihoods: number): void;
  startSymbols(plan: number, lane: number, likelihoods: number): void;
  iterateSymbols(plan: number): void;
  findDecodedSymbols(plan: number, lanes: number): number;
  packSymbols(plan: number, lane: number, word: number): void;
  findBitLlrs(plan: number, llrs: number): void;
}

export interface LabelledMatrix {
  readonly matrix: SparseMatrix;
  readonly labels: Uint8Array;
  readonly field: GaloisField;
}

export interface SymbolSettings {
  readonly isLayered: boolean;
  /** Rounds every distribution to this many bits. */
  readonly messageBits?: number;
}

/** The address of each label's products, as `Edge.label` lays them out. */
function planLabels(arena: Arena, field: GaloisField): number[] {
  return Array.from({ length: field.size }, (_, label) => {
    const bytes = new Uint8Array(NIBBLE_TABLES_BYTES + 2 * field.size);
    const offsets = new Uint16Array(bytes.buffer, NIBBLE_TABLES_BYTES);
    for (let value = 0; value < field.size; value++) {
      const product = field.multiply(label, value);
      offsets[value] = VECTOR_BYTES * product;
      if (value < 16) bytes[value] = product;
      if (value % 16 === 0) bytes[16 + value / 16] = product;
    }
    return arena.table(bytes);
  });
}

function planSymbols(
  arena: Arena,
  { matrix, labels, field }: LabelledMatrix,
  settings: SymbolSettings,
): number {
  const { columnCount, rowCount, rowStart, columns } = matrix;
  const bytes = VECTOR_BYTES * field.size;
  const reserveColumns = () => arena.reserve((columnCount + columns.length) * bytes);
  const current = reserveColumns();
  const placeOf = new Uint32Array(columns.length);
  const byColumn = transpose(matrix, (entry, place) => {
    placeOf[entry] = place;
  });
  const columnStart = byColumn.rowStart.map((place, column) => (place + column) * bytes);
  const labelTables = planLabels(arena, field);
  const edges = new Uint32Array((columns.length * EDGE_BYTES) / 4);
  columns.forEach((column, entry) => {
    const message = (placeOf[entry] + column + 1) * bytes;
    const edge = [columnStart[column], message, columnStart[column + 1], labelTables[labels[entry]], column];
    edges.set(edge, entry * edge.length);
  });
  const firstEdge = arena.table(edges);
  const step = settings.messageBits ? 2 ** -settings.messageBits : 0;
  const fields: Record<(typeof PLAN_FIELDS)[number], number> = {
    bitsPerSymbol: field.degree,
    symbolCount: columnCount,
    rowCount,
    rowStart: arena.table(rowStart.map((entry) => firstEdge + entry * EDGE_BYTES)),
    columnStart: arena.table(columnStart),
    columns: current,
    nextColumns: settings.isLayered ? current : reserveColumns(),
    step: bitsOfFloat(step),
    fitsRegisters: Number(field.size === 4 && !step && maxRowWeight(byColumn) <= MAX_FACTORS + 1),
    decisions: arena.reserve(columnCount * VECTOR_BYTES),
    scratch: arena.reserve((2 * maxRowWeight(matrix) + 3) * bytes),
  };
  return arena.table(PLAN_FIELDS.map((name) => fields[name]));
}

export class LabSymbols {
  /** Where a frame goes before `start`: q values for each symbol. */
  readonly likelihoods: Float32Array;
  readonly #kernels: SymbolKernels;
  readonly #plan: number;
  /** Each lane's LLRs, or zeros if it was started on likelihoods. */
  readonly #inputs: Float32Array[];
  /** Serves `likelihoodsOfLlrs` too. */
  readonly #posteriors: Float32Array;
  readonly #word: Uint8Array;
  readonly #maxLlr: number;

  constructor({ kernels, arena }: Lab<SymbolKernels>, labelled: LabelledMatrix, settings: SymbolSettings) {
    const { matrix, field } = labelled;
    const n = matrix.columnCount * field.degree;
    const valueCount = matrix.columnCount * field.size;
    this.#plan = planSymbols(arena, labelled, settings);
    const inputs = Array.from({ length: LANES }, () => arena.reserve(4 * n));
    const [likelihoods, posteriors, word] = [4 * valueCount, VECTOR_BYTES * n, bytesForBits(n)].map(
      (byteCount) => arena.reserve(byteCount),
    );
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.#maxLlr = settings.messageBits ? settings.messageBits * Math.LN2 : MAX_CHANNEL_LLR;
    this.likelihoods = new Float32Array(buffer, likelihoods, valueCount);
    this.#inputs = inputs.map((address) => new Float32Array(buffer, address, n));
    this.#posteriors = new Float32Array(buffer, posteriors, LANES * n);
    this.#word = new Uint8Array(buffer, word, bytesForBits(n));
    // A lane that never gets a frame is computed all the same.
    for (let lane = 0; lane < LANES; lane++) this.start(lane);
  }

  /** Starts a lane on `likelihoods`. */
  start(lane: number): void {
    this.#inputs[lane].fill(0);
    this.#kernels.startSymbols(this.#plan, lane, this.likelihoods.byteOffset);
  }

  /** Starts a lane on finite LLRs of independent bits. */
  startOnLlrs(lane: number, llrs: Float32Array): void {
    const [input, likelihoods] = [this.#inputs[lane], this.likelihoods.byteOffset];
    input.set(llrs);
    this.#kernels.likelihoodsOfLlrs(this.#plan, input.byteOffset, this.#posteriors.byteOffset, likelihoods);
    this.#kernels.startSymbols(this.#plan, lane, likelihoods);
  }

  iterate(): void {
    this.#kernels.iterateSymbols(this.#plan);
  }

  findDecoded(lanes: number): number {
    return this.#kernels.findDecodedSymbols(this.#plan, lanes);
  }

  /** A view that the next call overwrites. */
  decisions(lane: number): Uint8Array {
    this.#kernels.packSymbols(this.#plan, lane, this.#word.byteOffset);
    return this.#word;
  }

  /** What the decoder cut off a huge input is added back, so that the posterior less the input is the extrinsic. */
  copyLlrs(lane: number): Float32Array {
    this.#kernels.findBitLlrs(this.#plan, this.#posteriors.byteOffset);
    const llrs = this.#inputs[lane].slice();
    for (let bit = 0; bit < llrs.length; bit++) {
      const counted = Math.min(Math.max(llrs[bit], -this.#maxLlr), this.#maxLlr);
      llrs[bit] += this.#posteriors[LANES * bit + lane] - counted;
    }
    return llrs;
  }
}
