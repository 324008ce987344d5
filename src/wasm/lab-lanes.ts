/** The lab's floating-point decoder, planned for one code: a few lanes, each with a frame of its own. */

import { bytesForBits } from '../algebra/bits.ts';
import { maxRowWeight, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import type { Arena } from './arena.ts';
import { bitsOfFloat } from './float-bits.ts';
import { LANES, PLAN_FIELDS, RULE_GALLAGER } from './generated/lab-plan.ts';
import type { Lab, LabExports } from './lab.ts';

const VECTOR_BYTES = 4 * LANES;

/** The numbers of a fixed-point decoder, which are whole steps. */
export interface FixedPoint {
  readonly stepsPerLlr: number;
  readonly maxSteps: number;
  /** The check rule's function. It falls, and its last entry also stands for all after it. */
  readonly table: readonly number[];
}

export interface LaneSettings {
  /** A RULE constant of assembly/lab/plan.ts. */
  readonly rule: number;
  readonly isLayered?: boolean;
  readonly scale?: number;
  readonly offset?: number;
  readonly ownWeight?: number;
  readonly readWeights?: Float32Array;
  readonly fixedPoint?: FixedPoint;
}

const NO_FIXED_POINT = { stepsPerLlr: 0, maxSteps: 0, table: 0, lastTableIndex: 0, byteTable: 0 };

function planFixedPoint(arena: Arena, { stepsPerLlr, maxSteps, table }: FixedPoint): typeof NO_FIXED_POINT {
  const fitsVector = table.length <= VECTOR_BYTES && table[0] < 256;
  const bytes = Uint8Array.from({ length: VECTOR_BYTES }, (_, index) => table[index] ?? 0);
  return {
    stepsPerLlr,
    maxSteps,
    table: arena.table(table),
    lastTableIndex: table.length - 1,
    byteTable: fitsVector ? arena.table(new Int32Array(bytes.buffer)) : 0,
  };
}

export class LabLanes {
  readonly #kernels: LabExports;
  readonly #plan: number;
  readonly #input: Float32Array;
  readonly #word: Uint8Array;
  readonly #channel: Float32Array;
  readonly #posteriors: Float32Array;
  readonly #stepsPerLlr: number;

  constructor({ kernels, arena }: Lab, matrix: SparseMatrix, settings: LaneSettings) {
    const { columnCount: n, rowCount, rowStart, columns } = matrix;
    const perBit = () => arena.reserve((n + 8) * VECTOR_BYTES);
    const entries = arena.table(columns.map((column) => column * VECTOR_BYTES));
    const posteriors = perBit();
    const fields: Record<(typeof PLAN_FIELDS)[number], number> = {
      wordBits: n,
      rowCount,
      edgeCount: columns.length,
      rowStart: arena.table(rowStart.map((entry) => entries + 4 * entry)),
      rule: settings.rule,
      isLayered: settings.isLayered ? 1 : 0,
      scale: bitsOfFloat(settings.scale),
      offset: bitsOfFloat(settings.offset),
      ownWeight: bitsOfFloat(settings.ownWeight),
      readWeights: settings.readWeights ? arena.table(settings.readWeights) : 0,
      ...(settings.fixedPoint ? planFixedPoint(arena, settings.fixedPoint) : NO_FIXED_POINT),
      channel: perBit(),
      posteriors,
      sums: perBit(),
      decisions: settings.rule === RULE_GALLAGER ? perBit() : posteriors,
      messages: arena.reserve(columns.length * VECTOR_BYTES),
      scratch: arena.reserve(2 * maxRowWeight(matrix) * VECTOR_BYTES),
    };
    this.#plan = arena.table(PLAN_FIELDS.map((name) => fields[name]));
    const [input, word] = [arena.reserve(4 * n), arena.reserve(bytesForBits(n))];
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.#input = new Float32Array(buffer, input, n);
    this.#word = new Uint8Array(buffer, word, bytesForBits(n));
    this.#channel = new Float32Array(buffer, fields.channel, n * LANES);
    this.#posteriors = new Float32Array(buffer, posteriors, n * LANES);
    this.#stepsPerLlr = fields.stepsPerLlr || 1;
  }

  start(lane: number, llrs: Float32Array): void {
    this.#input.set(llrs);
    this.#kernels.startLane(this.#plan, lane, this.#input.byteOffset);
  }

  /** Returns a bit for each lane in which another iteration could still change something. */
  iterate(): number {
    return this.#kernels.iterate(this.#plan);
  }

  flipByMajority(lanes: number): void {
    this.#kernels.flipByMajority(this.#plan, lanes, 0);
  }

  findDecoded(lanes: number): number {
    return this.#kernels.findDecoded(this.#plan, lanes);
  }

  /** A view that the next call overwrites. */
  decisions(lane: number): Uint8Array {
    this.#kernels.packLane(this.#plan, lane, this.#word.byteOffset);
    return this.#word;
  }

  /** The LLRs that the lane started on, plus the messages to each bit. */
  posteriors(lane: number, received: Float32Array): Float32Array {
    const llrs = received.slice();
    for (let bit = 0, at = lane; bit < llrs.length; bit++, at += LANES)
      llrs[bit] += (this.#posteriors[at] - this.#channel[at]) / this.#stepsPerLlr;
    return llrs;
  }
}
