/** Min-sum with a bias for each edge, planned for one matrix: a few lanes, each with a syndrome and biases of its own. */

import { maxRowWeight, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import { bitsOfFloat } from '../../../wasm/float-bits.ts';
import { EACH_TURN, FIRST_TURN, PLAN_FIELDS, SECOND_TURN } from '../../../wasm/generated/biased-plan.ts';
import { LANES } from '../../../wasm/generated/lab-plan.ts';
import type { BeliefStart } from './beliefs.ts';
import { openQuantumLab } from './lab.ts';

const VECTOR_BYTES = 4 * LANES;

export interface BiasedRule {
  readonly scale: number;
  /** For each qubit, 0 to answer the odd iterations or 1 the even ones. By default all answer each. */
  readonly turns?: Uint8Array;
}

export interface BiasedStart extends BeliefStart {
  /** One for each entry of the matrix. The priors serve the decisions alone. */
  readonly biases: Float32Array;
}

export interface BiasedLanes {
  start(lane: number, start: BiasedStart): void;
  /** Iterates until some of the `busy` lanes end, and returns those. */
  run(busy: number): number;
  /** Of a lane that `run` gave last. */
  result(lane: number): { ok: boolean; iterations: number; values: Uint8Array };
  copyPosteriors(lane: number): Float32Array;
}

interface BiasedKernels {
  runBiased(plan: number, busy: number, fresh: number): number;
}

export async function openBiasedLanes(matrix: SparseMatrix, rule: BiasedRule): Promise<BiasedLanes> {
  const { kernels, arena } = await openQuantumLab<BiasedKernels>();
  const { rowCount, columnCount: qubitCount, columns } = matrix;
  const edgeCount = columns.length;
  const edges = new Uint32Array(2 * edgeCount);
  columns.forEach((qubit, edge) => {
    const turn = rule.turns ? [FIRST_TURN, SECOND_TURN][rule.turns[qubit]] : EACH_TURN;
    edges.set([qubit * VECTOR_BYTES, turn * VECTOR_BYTES], 2 * edge);
  });
  const vectors = (count: number) => arena.reserve(count * VECTOR_BYTES);
  const fields: Record<(typeof PLAN_FIELDS)[number], number> = {
    ...{ rowCount, qubitCount, edgeCount, rowStart: arena.table(matrix.rowStart), edges: arena.table(edges) },
    scale: bitsOfFloat(rule.scale),
    due: vectors(SECOND_TURN + 1),
    ...{ biases: vectors(edgeCount), extrinsics: vectors(edgeCount), messages: vectors(edgeCount) },
    ...{ priors: vectors(qubitCount), posteriors: vectors(qubitCount) },
    ...{ sums: vectors(qubitCount), newSums: vectors(qubitCount) },
    ...{ syndrome: vectors(rowCount), gains: vectors(rowCount) },
    ...{ damping: vectors(1), iterations: vectors(1), limits: vectors(1) },
    scratch: vectors(maxRowWeight(matrix)),
  };
  const plan = arena.table(PLAN_FIELDS.map((name) => fields[name]));
  const buffer = arena.commit(kernels.memory);
  const [floats, words] = [new Float32Array(buffer), new Int32Array(buffer)];
  const wordOf = (field: keyof typeof fields, lane: number) => fields[field] / 4 + lane;
  const held = { biases: [] as Float32Array[], priors: [] as Float32Array[], gains: [] as Float32Array[] };
  let [fresh, matched] = [0, 0];

  const hold = (field: keyof typeof held, lane: number, values: Float32Array) => {
    if (held[field][lane] === values) return;
    held[field][lane] = values;
    const first = wordOf(field, lane);
    for (let index = 0; index < values.length; index++) floats[first + LANES * index] = values[index];
  };
  return {
    start(lane, { syndrome, biases, priors, gains, damping, iterations }) {
      hold('biases', lane, biases);
      hold('priors', lane, priors);
      hold('gains', lane, gains);
      const first = wordOf('syndrome', lane);
      for (let row = 0; row < rowCount; row++) words[first + LANES * row] = syndrome[row] << 31;
      floats[wordOf('damping', lane)] = damping;
      words[wordOf('limits', lane)] = iterations;
      fresh |= 1 << lane;
    },
    run(busy) {
      const ended = kernels.runBiased(plan, busy, fresh);
      [fresh, matched] = [0, ended >> LANES];
      return ended & (2 ** LANES - 1);
    },
    result(lane) {
      const first = wordOf('posteriors', lane);
      const values = new Uint8Array(qubitCount);
      for (let qubit = 0; qubit < qubitCount; qubit++)
        if (floats[first + LANES * qubit] < 0) values[qubit] = 1;
      return { ok: (matched & (1 << lane)) !== 0, iterations: words[wordOf('iterations', lane)], values };
    },
    copyPosteriors(lane) {
      const first = wordOf('posteriors', lane);
      return new Float32Array(qubitCount).map((_, qubit) => floats[first + LANES * qubit]);
    },
  };
}
