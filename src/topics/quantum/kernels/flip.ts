/** Syndrome bit flipping, planned for one matrix. */
import { maxRowWeight, rowWeight, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import { roundUp } from '../../../wasm/arena.ts';
import { PLAN_FIELDS, QUBITS_PER_VECTOR } from '../../../wasm/generated/flip-plan.ts';
import { openQuantumLab } from './lab.ts';

/** Margins have 16 bits. */
const MAX_QUBIT_DEGREE = 2 ** 15 - 1;
/** Of a qubit on no check, which would always be at a tie, and of the places that fill the last vector. */
const NO_TURN = -1;

export interface FlipRule {
  /** For each qubit, 0 to flip first or 1 to flip second. By default all flip at once. */
  readonly turns?: Uint8Array;
  readonly breaksTies?: boolean;
}

/** Takes a 0 or 1 for each row, and the most iterations. */
export type Flipper = (
  syndrome: Uint8Array,
  limit: number,
) => { ok: boolean; iterations: number; values: Uint8Array };

export async function openFlipper(matrix: SparseMatrix, rule: FlipRule = {}): Promise<Flipper> {
  const { rowCount, columnCount: qubitCount } = matrix;
  const byQubit = transpose(matrix);
  if (maxRowWeight(byQubit) > MAX_QUBIT_DEGREE) {
    throw new RangeError(
      `bit flipping takes up to ${MAX_QUBIT_DEGREE} checks on a qubit, got ${maxRowWeight(byQubit)}`,
    );
  }
  const { kernels, arena } = await openQuantumLab();
  const degrees = Int16Array.from({ length: qubitCount }, (_, qubit) => rowWeight(byQubit, qubit));
  const turns = Int16Array.from({ length: roundUp(qubitCount, QUBITS_PER_VECTOR) }, (_, qubit) =>
    degrees[qubit] > 0 ? (rule.turns?.[qubit] ?? 0) : NO_TURN,
  );
  const fields: Record<(typeof PLAN_FIELDS)[number], number> = {
    ...{ rowCount, qubitCount, failingCount: 0, randomState: 0 },
    rowStart: arena.table(matrix.rowStart),
    rowQubits: arena.table(matrix.columns),
    qubitStart: arena.table(byQubit.rowStart),
    qubitRows: arena.table(byQubit.columns),
    margins: arena.reserve(turns.byteLength),
    restingMargins: arena.table(degrees.map((degree) => -degree)),
    turns: arena.table(turns),
    turnCount: rule.turns ? 2 : 1,
    breaksTies: Number(rule.breaksTies ?? false),
    failing: arena.reserve(rowCount),
    estimate: arena.reserve(qubitCount),
    chosen: arena.reserve(4 * qubitCount),
  };
  const plan = arena.table(PLAN_FIELDS.map((name) => fields[name]));
  const buffer = arena.commit(kernels.memory);
  const failing = new Uint8Array(buffer, fields.failing, rowCount);
  const estimate = new Uint8Array(buffer, fields.estimate, qubitCount);
  const failingCount = new Int32Array(buffer, plan + 4 * PLAN_FIELDS.indexOf('failingCount'), 1);
  return (syndrome, limit) => {
    failing.set(syndrome);
    const iterations = kernels.runFlipping(plan, limit);
    return { ok: failingCount[0] === 0, iterations, values: estimate.slice() };
  };
}
