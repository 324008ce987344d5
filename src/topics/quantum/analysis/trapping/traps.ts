/** Shows by decoding that a set of qubits traps bit flipping. An error here is the list of its qubits. */
import { Random } from '../../../../algebra/random.ts';
import { rowOf, type SparseMatrix, transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Half, QuantumCode } from '../../code/code.ts';
import { CC, VV } from '../../decoders/product/structure.ts';
import { openFlipper } from '../../kernels/flip.ts';
import type { Owners } from './generator-sets.ts';

/** An error that neither clears nor repeats within these iterations has diverged, and is no evidence of a trap. */
const MAX_ITERATIONS = 24;
/** A set with more subsets than this gets a sample. */
const MAX_SUBSETS = 1024;
const SAMPLED_SUBSETS = 32;

export type Qubits = readonly number[];

export interface Trap {
  /** Within the set. Bit flipping never clears it. */
  error: Qubits;
  /** The qubits outside the set that it then keeps getting wrong. */
  spill: Qubits;
}

/** The errors within a set: all of them, lightest first, or else the whole and a seeded sample. */
export function* errorsWithin(qubits: Qubits): Generator<Qubits> {
  if (2 ** qubits.length <= MAX_SUBSETS) {
    const subsetOf = (mask: number) => qubits.filter((_, place) => (mask >> place) & 1);
    const subsets = Array.from({ length: 2 ** qubits.length - 1 }, (_, index) => subsetOf(index + 1));
    return yield* subsets.sort((a, b) => a.length - b.length);
  }
  yield qubits;
  const random = new Random(1);
  for (let count = 1; count < SAMPLED_SUBSETS; count++) yield qubits.filter(() => random.below(2));
}

/** `byQubit` is the transpose of a half's matrix. */
export function syndromeOfQubits(byQubit: SparseMatrix, error: Qubits, out?: Uint8Array): Uint8Array {
  const syndrome = out?.fill(0) ?? new Uint8Array(byQubit.columnCount);
  for (const qubit of error) for (const row of rowOf(byQubit, qubit)) syndrome[row] ^= 1;
  return syndrome;
}

/** What is left of an error after a correction with a byte for each qubit, ascending. */
function residualOf(error: Qubits, values: Uint8Array): number[] {
  const left = new Set(error);
  for (let qubit = values.indexOf(1); qubit >= 0; qubit = values.indexOf(1, qubit + 1))
    if (!left.delete(qubit)) left.add(qubit);
  return [...left].sort((a, b) => a - b);
}

export function isCorrected(code: QuantumCode, { pauli }: Half, error: Qubits, values: Uint8Array): boolean {
  const left = residualOf(error, values);
  if (left.length === 0) return true;
  const operator = new Uint8Array(code.n);
  for (const qubit of left) operator[qubit] = pauli;
  return code.isStabilizer(operator);
}

export type Traps = Awaited<ReturnType<typeof openTraps>>;

/** The two flipping decoders on one half of a product code. */
export async function openTraps(code: QuantumCode, half: Half, kinds: Uint8Array) {
  const parallel = await openFlipper(half.matrix);
  const scheduled = await openFlipper(half.matrix, { turns: kinds });
  const byQubit = transpose(half.matrix);
  const syndrome = new Uint8Array(half.matrix.rowCount);

  /** The residual errors among which Algorithm 1 ends up oscillating, if it does. */
  function cycleOf(error: Qubits): Qubits[] | undefined {
    const states = [error];
    const keys = [error.join()];
    while (states.length <= MAX_ITERATIONS) {
      // It has no memory, so an iteration is a decoding of what is left.
      const last = states[states.length - 1];
      const { ok, values } = parallel(syndromeOfQubits(byQubit, last, syndrome), 1);
      if (ok) return undefined;
      const state = residualOf(last, values);
      const start = keys.indexOf(state.join());
      if (start >= 0) return states.slice(start);
      states.push(state);
      keys.push(state.join());
    }
    return undefined;
  }

  /** From the first batch of errors that has any: one that stays within the set, or else the one that spills least. */
  function firstTrap(qubits: Qubits, batches: Iterable<Qubits>[], isWanted: (cycle: Qubits[]) => boolean) {
    const inside = new Set(qubits);
    let best: Trap | undefined;
    for (const errors of batches) {
      for (const error of errors) {
        const cycle = cycleOf(error);
        if (!cycle || !isWanted(cycle)) continue;
        const spill = [...new Set(cycle.flat()).difference(inside)].sort((a, b) => a - b);
        if (spill.length === 0) return { error, spill };
        if (!best || spill.length < best.spill.length) best = { error, spill };
      }
      if (best) break;
    }
    return best;
  }

  return {
    /** A trap in which each qubit of the set is wrong now and then. */
    inClassicalSet(qubits: Qubits): Trap | undefined {
      return firstTrap(qubits, [errorsWithin(qubits)], (cycle) =>
        qubits.every((qubit) => cycle.some((state) => state.includes(qubit))),
      );
    },

    /**
     * A trap that keeps flipping in each of some generators. A part of them would be a trap by itself, so the flips
     * must be on a generator's least shared qubits.
     */
    inGenerators(owners: Owners, generatorCount: number): Trap | undefined {
      const qubits = [...owners.keys()].sort((a, b) => a - b);
      const shareOf = (qubit: number) => owners.get(qubit)?.length ?? 0;
      const cores = Array.from({ length: generatorCount }, (_, place) => {
        const own = qubits.filter((qubit) => owners.get(qubit)?.includes(place));
        const least = Math.min(...own.map(shareOf));
        return own.filter((qubit) => shareOf(qubit) === least);
      });
      // Errors to try before all others. The first is that of Lemma 2.
      const likely = [(share: number) => share === 1, (share: number) => share % 2 === 1].flatMap((isTaken) =>
        [VV, CC].map((kind) => qubits.filter((qubit) => kinds[qubit] === kind && isTaken(shareOf(qubit)))),
      );
      return firstTrap(qubits, [likely, errorsWithin(qubits)], (cycle) => {
        const flips = (qubit: number) =>
          cycle.some((state) => state.includes(qubit) !== cycle[0].includes(qubit));
        return cores.every((core) => core.some(flips));
      });
    },

    /** Whether Algorithm 2 corrects the error. */
    isEscaped(error: Qubits): boolean {
      const { ok, values } = scheduled(syndromeOfQubits(byQubit, error, syndrome), MAX_ITERATIONS);
      return ok && isCorrected(code, half, error, values);
    },
  };
}
