/** Syndrome BP, planned for one matrix: a few SIMD lanes, each with a frame of its own. */

import { maxRowWeight, transpose } from '../../../algebra/sparse-matrix.ts';
import type { Arena } from '../../../wasm/arena.ts';
import { bitsOfFloat } from '../../../wasm/float-bits.ts';
import * as layout from '../../../wasm/generated/belief-plan.ts';
import { LANES } from '../../../wasm/generated/lab-plan.ts';
import { openQuantumLab, VECTOR_BYTES } from './lab.ts';
import type { MaskedMatrix } from './masked-matrix.ts';
import { type Nodes, planNodes } from './vector-nodes.ts';

const MANTISSA_BITS = 23;
const SCHEDULES = {
  flooding: layout.FLOODING,
  layered: layout.LAYERED,
  serial: layout.SERIAL,
  biased: layout.BIASED,
};

export interface BeliefRule {
  /** `biased` is flooding min-sum on bits, with a prior for each edge, and without gains or damping. */
  readonly schedule: keyof typeof SCHEDULES;
  readonly rule?: 'sum-product' | 'min-sum';
  readonly scale: number;
  readonly offset?: number;
  /** Messages and posteriors are cut to this many. By default all of a float's. */
  readonly mantissaBits?: number;
  /** Check nodes that send a vector on each edge. By default each row is one, and sends a scalar. */
  readonly nodes?: Nodes;
  /** Biased: for each variable, 0 to send after the odd iterations or 1 after the even ones. By default after each. */
  readonly turns?: Uint8Array;
}

/** An array that a lane already holds is not copied again, so one that was changed must be another array. */
export interface BeliefStart {
  readonly syndrome: Uint8Array;
  readonly priors: Float32Array;
  readonly iterations: number;
  /** For each row. Every schedule but `biased` needs them. */
  readonly gains?: Float32Array;
  readonly damping?: number;
  /** Biased: for each edge. The priors then serve the decisions alone. */
  readonly biases?: Float32Array;
}

export type BeliefLanes = Awaited<ReturnType<typeof openBeliefLanes>>;

type Fields = Record<(typeof layout.PLAN_FIELDS)[number], number>;

function planBeliefs(arena: Arena, matrix: MaskedMatrix, rule: BeliefRule): Fields {
  const { graph, masks, valueCount } = matrix;
  const { rowCount, columnCount, rowStart, columns } = graph;
  const vectors = (count: number) => arena.reserve(count * VECTOR_BYTES);
  const llrCount = columnCount * (valueCount - 1);
  const edges = new Uint32Array((columns.length * layout.EDGE_BYTES) / 4);
  columns.forEach((column, entry) => {
    const edge = [column * (valueCount - 1) * VECTOR_BYTES, column * VECTOR_BYTES, masks[entry]];
    edges.set(edge, entry * edge.length);
  });
  const isSerial = rule.schedule === 'serial';
  const isBiased = rule.schedule === 'biased';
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
    nodes: rule.nodes ? planNodes(arena, matrix, rule.nodes) : 0,
    turns: isBiased
      ? arena.table(new Int32Array(columnCount).map((_, at) => rule.turns?.[at] ?? layout.EVERY_TURN))
      : 0,
    isMinSum: Number(rule.rule === 'min-sum'),
    scale: bitsOfFloat(rule.scale),
    offset: bitsOfFloat(rule.offset ?? 0),
    keptBits: -1 << (MANTISSA_BITS - (rule.mantissaBits ?? MANTISSA_BITS)),
    priors: vectors(llrCount),
    posteriors: vectors(llrCount),
    parities: rule.schedule === 'flooding' ? vectors(llrCount) : 0,
    decisions: vectors(columnCount),
    runLengths: vectors(columnCount),
    messages: vectors(columns.length),
    extrinsics: isSerial || isBiased ? vectors(columns.length) : 0,
    biases: isBiased ? vectors(columns.length) : 0,
    sums: isBiased ? vectors(columnCount) : 0,
    syndrome: vectors(rowCount),
    gains: vectors(rowCount),
    ...{ damping: vectors(1), iterations: vectors(1), limits: vectors(1) },
    scratch: vectors(3 * maxRowWeight(graph)),
  };
}

export async function openBeliefLanes(matrix: MaskedMatrix, rule: BeliefRule) {
  const { kernels, arena } = await openQuantumLab();
  const fields = planBeliefs(arena, matrix, rule);
  const { variableCount } = fields;
  const llrCount = variableCount * (fields.valueCount - 1);
  // Every array goes in and out through this one buffer.
  const wordCount = Math.max(fields.rowCount, fields.edgeCount, llrCount);
  const staging = arena.reserve(4 * wordCount);
  const plan = arena.table(layout.PLAN_FIELDS.map((name) => fields[name]));
  const buffer = arena.commit(kernels.memory);
  const bytes = new Uint8Array(buffer, staging, wordCount);
  const floats = new Float32Array(buffer, staging, wordCount);
  const counts = new Uint32Array(buffer, staging, wordCount);
  const dampings = new Float32Array(buffer, fields.damping, LANES);
  const iterationCounts = new Int32Array(buffer, fields.iterations, LANES);
  const limits = new Int32Array(buffer, fields.limits, LANES);
  const held: Record<'priors' | 'gains' | 'biases', Float32Array[]> = { priors: [], gains: [], biases: [] };
  let fresh = 0;
  let matched = 0;

  const hold = (field: keyof typeof held, lane: number, values?: Float32Array) => {
    if (!values || held[field][lane] === values) return;
    held[field][lane] = values;
    floats.set(values);
    kernels.fillLane(fields[field], lane, staging, values.length);
  };
  const posteriorsOf = (lane: number) => {
    kernels.readLane(fields.posteriors, lane, staging, llrCount);
    return floats.slice(0, llrCount);
  };
  return {
    start(lane: number, { syndrome, priors, gains, biases, damping = 0, iterations }: BeliefStart): void {
      hold('priors', lane, priors);
      hold('gains', lane, gains);
      hold('biases', lane, biases);
      bytes.set(syndrome);
      kernels.setSyndrome(plan, lane, staging);
      dampings[lane] = damping;
      limits[lane] = iterations;
      fresh |= 1 << lane;
    },
    /** Iterates until some of the `busy` lanes end, and returns those. */
    run(busy: number): number {
      const result = kernels.runBeliefs(plan, busy, fresh);
      fresh = 0;
      matched = result >> LANES;
      return result & (2 ** LANES - 1);
    },
    /** Of a lane that `run` gave last. Only a failure has soft output. */
    outcome(lane: number) {
      kernels.readDecisions(plan, lane, staging);
      const [iterations, values] = [iterationCounts[lane], bytes.slice(0, variableCount)];
      if (matched & (1 << lane)) return { ok: true, iterations, values };
      const posteriors = posteriorsOf(lane);
      kernels.readLane(fields.runLengths, lane, staging, variableCount);
      return { ok: false, iterations, values, posteriors, runLengths: counts.slice(0, variableCount) };
    },
    posteriorsOf,
  };
}
