/** Scalar-message BP, planned for one matrix: a few lanes, each with a syndrome of its own. */

import { maxRowWeight, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import type { Arena } from '../../../wasm/arena.ts';
import { bitsOfFloat } from '../../../wasm/float-bits.ts';
import { EDGE_BYTES, FLOODING, LAYERED, PLAN_FIELDS, SERIAL } from '../../../wasm/generated/belief-plan.ts';
import { LANES } from '../../../wasm/generated/lab-plan.ts';
import type { QuantumLab } from './lab.ts';

const VECTOR_BYTES = 4 * LANES;
const MANTISSA_BITS = 23;
const SCHEDULES = { flooding: FLOODING, layered: LAYERED, serial: SERIAL };

export interface BeliefKernels {
  fillLane(vectors: number, lane: number, words: number, count: number): void;
  readLane(vectors: number, lane: number, words: number, count: number): void;
  setSyndrome(plan: number, lane: number, bytes: number): void;
  readDecisions(plan: number, lane: number, bytes: number): void;
  runBeliefs(plan: number, busy: number, fresh: number): number;
}

/** Rows against variables, and for each entry the bits of the variable that it sums. */
export interface MaskedMatrix {
  readonly graph: SparseMatrix;
  readonly masks: Uint8Array;
  readonly valueCount: number;
}

export interface BeliefRule {
  readonly schedule: keyof typeof SCHEDULES;
  readonly isMinSum: boolean;
  readonly scale: number;
  readonly offset: number;
  /** Messages and posteriors are cut to this many. By default all of a float's. */
  readonly mantissaBits?: number;
}

/** An array that a lane already holds is not copied again, so one that was changed must be another array. */
export interface BeliefStart {
  readonly syndrome: Uint8Array;
  readonly priors: Float32Array;
  readonly gains: Float32Array;
  readonly damping: number;
  readonly iterations: number;
}

type Fields = Record<(typeof PLAN_FIELDS)[number], number>;

function planBeliefs(arena: Arena, { graph, masks, valueCount }: MaskedMatrix, rule: BeliefRule): Fields {
  const { rowCount, columnCount, rowStart, columns } = graph;
  const vectors = (count: number) => arena.reserve(count * VECTOR_BYTES);
  const llrCount = columnCount * (valueCount - 1);
  const edges = new Uint32Array((columns.length * EDGE_BYTES) / 4);
  columns.forEach((column, entry) => {
    const edge = [column * (valueCount - 1) * VECTOR_BYTES, column * VECTOR_BYTES, masks[entry]];
    edges.set(edge, entry * edge.length);
  });
  const isSerial = rule.schedule === 'serial';
  const columnEdges = new Uint32Array(2 * columns.length);
  const byColumn = transpose(graph, (entry, place) => {
    columnEdges[2 * place] = entry;
  });
  for (const [place, row] of byColumn.columns.entries()) columnEdges[2 * place + 1] = row;
  return {
    ...{ valueCount, variableCount: columnCount, rowCount, edgeCount: columns.length },
    rowStart: arena.table(rowStart),
    edges: arena.table(edges),
    columnStart: isSerial ? arena.table(byColumn.rowStart) : 0,
    columnEdges: isSerial ? arena.table(columnEdges) : 0,
    schedule: SCHEDULES[rule.schedule],
    isMinSum: Number(rule.isMinSum),
    scale: bitsOfFloat(rule.scale),
    offset: bitsOfFloat(rule.offset),
    keptBits: -1 << (MANTISSA_BITS - (rule.mantissaBits ?? MANTISSA_BITS)),
    priors: vectors(llrCount),
    posteriors: vectors(llrCount),
    parities: rule.schedule === 'flooding' ? vectors(llrCount) : 0,
    decisions: vectors(columnCount),
    runLengths: vectors(columnCount),
    messages: vectors(columns.length),
    extrinsics: isSerial ? vectors(columns.length) : 0,
    syndrome: vectors(rowCount),
    gains: vectors(rowCount),
    ...{ damping: vectors(1), iterations: vectors(1), limits: vectors(1) },
    scratch: vectors(3 * maxRowWeight(graph)),
  };
}

export class LabBeliefs {
  /** Those of the lanes that `run` gave last whose decisions match their syndrome. */
  matched = 0;
  readonly #kernels: BeliefKernels;
  readonly #fields: Fields;
  readonly #plan: number;
  /** One buffer, through which all arrays go in and out. */
  readonly #bytes: Uint8Array;
  readonly #floats: Float32Array;
  readonly #counts: Uint32Array;
  readonly #damping: Float32Array;
  readonly #iterations: Int32Array;
  readonly #limits: Int32Array;
  readonly #held: Record<'priors' | 'gains', Float32Array[]> = { priors: [], gains: [] };
  #fresh = 0;

  constructor({ kernels, arena }: QuantumLab<BeliefKernels>, matrix: MaskedMatrix, rule: BeliefRule) {
    const fields = planBeliefs(arena, matrix, rule);
    const wordCount = Math.max(fields.rowCount, fields.variableCount * (fields.valueCount - 1));
    const passage = arena.reserve(4 * wordCount);
    this.#plan = arena.table(PLAN_FIELDS.map((name) => fields[name]));
    const buffer = arena.commit(kernels.memory);
    this.#kernels = kernels;
    this.#fields = fields;
    this.#bytes = new Uint8Array(buffer, passage, wordCount);
    this.#floats = new Float32Array(buffer, passage, wordCount);
    this.#counts = new Uint32Array(buffer, passage, wordCount);
    this.#damping = new Float32Array(buffer, fields.damping, LANES);
    this.#iterations = new Int32Array(buffer, fields.iterations, LANES);
    this.#limits = new Int32Array(buffer, fields.limits, LANES);
  }

  start(lane: number, { syndrome, priors, gains, damping, iterations }: BeliefStart): void {
    this.#hold('priors', lane, priors);
    this.#hold('gains', lane, gains);
    this.#bytes.set(syndrome);
    this.#kernels.setSyndrome(this.#plan, lane, this.#bytes.byteOffset);
    this.#damping[lane] = damping;
    this.#limits[lane] = iterations;
    this.#fresh |= 1 << lane;
  }

  /** Iterates until some of the `busy` lanes end, and returns those. */
  run(busy: number): number {
    const result = this.#kernels.runBeliefs(this.#plan, busy, this.#fresh);
    this.#fresh = 0;
    this.matched = result >> LANES;
    return result & (2 ** LANES - 1);
  }

  iterations(lane: number): number {
    return this.#iterations[lane];
  }

  copyDecisions(lane: number): Uint8Array {
    this.#kernels.readDecisions(this.#plan, lane, this.#bytes.byteOffset);
    return this.#bytes.slice(0, this.#fields.variableCount);
  }

  copyPosteriors(lane: number): Float32Array {
    const { posteriors, variableCount, valueCount } = this.#fields;
    const count = variableCount * (valueCount - 1);
    this.#kernels.readLane(posteriors, lane, this.#floats.byteOffset, count);
    return this.#floats.slice(0, count);
  }

  copyRunLengths(lane: number): Uint32Array {
    const { runLengths, variableCount } = this.#fields;
    this.#kernels.readLane(runLengths, lane, this.#counts.byteOffset, variableCount);
    return this.#counts.slice(0, variableCount);
  }

  #hold(field: 'priors' | 'gains', lane: number, values: Float32Array): void {
    if (this.#held[field][lane] === values) return;
    this.#held[field][lane] = values;
    this.#floats.set(values);
    this.#kernels.fillLane(this.#fields[field], lane, this.#floats.byteOffset, values.length);
  }
}
