/** Ordered-statistics decoding, planned for one matrix. */
import { transpose } from '../../../algebra/sparse-matrix.ts';
import { type Arena, roundUp } from '../../../wasm/arena.ts';
import { bitsOfFloat } from '../../../wasm/float-bits.ts';
import * as layout from '../../../wasm/generated/ordered-plan.ts';
import type { System } from '../decoders/system.ts';
import { openQuantumLab, VECTOR_BYTES } from './lab.ts';

const VECTOR_BITS = 8 * VECTOR_BYTES;
const RESULT_BUFFER_BYTES = 16384;
export const MAX_ORDERED_COLUMNS = 2 ** layout.COLUMN_BITS;
export const { MAX_ORDER } = layout;

const ORDERINGS = {
  'run-length': layout.BY_RUN_LENGTH,
  marginal: layout.BY_MARGINAL,
  entropy: layout.BY_ENTROPY,
  max: layout.BY_MAX,
  identity: layout.BY_IDENTITY,
};

export type Ordering = keyof typeof ORDERINGS;

/** Operators are the positions of the ones of their binary vectors. */
export interface OrderedRule {
  readonly ordering: Ordering;
  /** A candidate flips at most `order` of the `flipBits` least reliable bits without a pivot. */
  readonly order: number;
  readonly flipBits: number;
  /** Bits that never changed and have this LLR are fixed, unless that leaves no solution. */
  readonly freezingLlr?: number;
  /** What is left then gets order 0 if all flips are lighter than `distance`, and else as much as `budget` allows. */
  readonly adaptive?: { readonly budget: number; readonly distance: number };
  /** If there are any, only flips that overlap one of them oddly are tried. */
  readonly logicals: readonly (readonly number[])[];
  /** The cost of X, Z and Y. Without them a candidate costs its Pauli weight. */
  readonly llrs?: readonly number[];
  /** With `llrs`: a candidate is as likely as it and its products with these together. */
  readonly stabilizers: readonly (readonly number[])[];
}

/** What BP left. Run lengths that are not known count as 0. */
export interface SoftDecision {
  readonly iterations: number;
  readonly values: Uint8Array;
  readonly posteriors: Float32Array;
  readonly runLengths?: Uint32Array;
}

type Fields = Record<(typeof layout.PLAN_FIELDS)[number], number>;

function placeOf(bit: number): number {
  const qubit = bit >> 1;
  return (2 * Math.floor(qubit / VECTOR_BITS) + (bit & 1)) * VECTOR_BITS + (qubit % VECTOR_BITS);
}

function packOperators(operators: OrderedRule['logicals'], operatorBytes: number): Uint8Array {
  const bytes = new Uint8Array(operators.length * operatorBytes);
  for (const [index, bits] of operators.entries())
    for (const place of bits.map(placeOf)) bytes[index * operatorBytes + (place >> 3)] |= 1 << (place & 7);
  return bytes;
}

/** The rows' unit vectors, in linear space: each is a window on one of eight runs of zeros with a one in the middle. */
function planUnits(arena: Arena, rowCount: number, imageBytes: number): number {
  const middleOf = (bit: number) => (2 * bit + 1) * imageBytes;
  const runs = new Uint8Array(16 * imageBytes);
  for (let bit = 0; bit < 8; bit++) runs[middleOf(bit)] = 1 << bit;
  const address = arena.table(runs);
  return arena.table(Array.from({ length: rowCount }, (_, row) => address + middleOf(row & 7) - (row >> 3)));
}

function planOrdered(arena: Arena, { matrix, bits, bitsPerVariable }: System, rule: OrderedRule): Fields {
  const { rowCount, columnCount } = matrix;
  const { order, flipBits, adaptive, logicals, stabilizers } = rule;
  const variableCount = columnCount / bitsPerVariable;
  const imageBytes = roundUp(rowCount, VECTOR_BITS) / 8;
  const operatorBytes = (2 * roundUp((bits[columnCount - 1] >> 1) + 1, VECTOR_BITS)) / 8;
  const byColumn = transpose(matrix);
  const [xLlr, zLlr, yLlr] = (rule.llrs ?? [1, 1, 1]).map(bitsOfFloat);
  const words = (count: number) => arena.reserve(4 * count);
  const images = (count: number) => arena.reserve(count * imageBytes);
  const flipCount = order > 0 || adaptive ? flipBits : 0;
  return {
    ...{ variableCount, qubitShift: bitsPerVariable - 1, rowCount, imageBytes, operatorBytes },
    columnStart: arena.table(byColumn.rowStart),
    columnRows: arena.table(byColumn.columns),
    places: arena.table(bits.map(placeOf)),
    units: planUnits(arena, rowCount, imageBytes),
    ordering: ORDERINGS[rule.ordering],
    freezes: Number(rule.freezingLlr !== undefined),
    freezingLlr: bitsOfFloat(rule.freezingLlr ?? 0),
    ...{ order, flipBits, budget: adaptive?.budget ?? 0, distance: adaptive?.distance ?? 0 },
    logicalCount: logicals.length,
    logicals: arena.table(packOperators(logicals, operatorBytes)),
    ...{ countsQubits: Number(!rule.llrs), xLlr, zLlr, yLlr },
    stabilizerCount: stabilizers.length,
    stabilizers: arena.table(packOperators(stabilizers, operatorBytes)),
    syndrome: images(8),
    values: arena.reserve(variableCount),
    posteriors: words(variableCount * (2 ** bitsPerVariable - 1)),
    runLengths: words(variableCount),
    listed: words(variableCount),
    heap: words(2 * (columnCount + 4)),
    sorted: words(layout.MAX_SORTED + 1),
    imageOfRow: words(rowCount),
    pivotColumns: words(rowCount),
    ...{ pivotRows: images(1), touchedRows: images(1), residual: images(1) },
    pivotImages: images(Math.min(rowCount, columnCount) + 1),
    freeColumns: words(flipCount),
    freeImages: images(flipCount),
    flips: arena.reserve(flipCount * operatorBytes),
    candidates: arena.reserve((MAX_ORDER + 1) * operatorBytes),
    ...{ path: words(MAX_ORDER), bestPath: words(MAX_ORDER), scratch: arena.reserve(5 * VECTOR_BYTES) },
    ...{ heapSize: 0, isSorted: 0, freeCount: 0, bestDepth: 0, bestCost: 0 },
  };
}

export interface OrderedSolver {
  /** The order that `solve` last searched. */
  order: number;
  /** Values that give the syndrome, if any do. */
  solve(syndrome: Uint8Array, decision: SoftDecision): Uint8Array | undefined;
}

/** The system's variables are bits or qubits, and its `bits` ascend. */
export async function openOrderedSolver(system: System, rule: OrderedRule): Promise<OrderedSolver> {
  const { kernels, arena } = await openQuantumLab();
  const fields = planOrdered(arena, system, rule);
  const { rowCount, variableCount } = fields;
  const plan = arena.table(layout.PLAN_FIELDS.map((name) => fields[name]));
  const buffer = arena.commit(kernels.memory);
  const syndrome = new Uint8Array(buffer, fields.syndrome, rowCount);
  const values = new Uint8Array(buffer, fields.values, variableCount);
  const posteriors = new Float32Array(
    buffer,
    fields.posteriors,
    variableCount * (2 ** system.bitsPerVariable - 1),
  );
  const runLengths = new Uint32Array(buffer, fields.runLengths, variableCount);
  let results = new ArrayBuffer(0);
  let usedBytes = 0;

  /** Results share buffers, since a buffer of its own costs a small frame as much as its elimination. */
  const copyValues = () => {
    if (usedBytes + variableCount > results.byteLength) {
      results = new ArrayBuffer(Math.max(variableCount, RESULT_BUFFER_BYTES));
      usedBytes = 0;
    }
    const copy = new Uint8Array(results, usedBytes, variableCount);
    usedBytes += variableCount;
    copy.set(values);
    return copy;
  };
  const solver: OrderedSolver = {
    order: 0,
    solve(measured, decision) {
      syndrome.set(measured);
      values.set(decision.values);
      posteriors.set(decision.posteriors);
      if (decision.runLengths) runLengths.set(decision.runLengths);
      else runLengths.fill(0);
      solver.order = kernels.solveOrdered(plan, decision.iterations);
      return solver.order < 0 ? undefined : copyValues();
    },
  };
  return solver;
}
