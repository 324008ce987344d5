/** The residual syndrome that BP left on one half of a CSS code, and the reliabilities of that half's bits. */
import type { SparseMatrix } from '../../../../algebra/sparse-matrix.ts';
import type { Outcome } from '../attempts.ts';
import { softMin } from '../system.ts';

/** A half of a CSS code, within a system whose variables are qubits or bits. */
export interface Side {
  readonly matrix: SparseMatrix;
  readonly byColumn: SparseMatrix;
  /** For each row, the system's. */
  readonly rows: Uint32Array;
  /** The bit of a variable's value that this half checks. */
  readonly mask: number;
}

export interface Residual extends Side {
  readonly unsatisfied: readonly number[];
  /** For each bit, BP's LLR for its decision against the opposite. */
  readonly reliability: Float32Array;
  /** Every bit, from the least reliable. */
  readonly byReliability: Uint32Array;
  /** Whether a qubit's decision changed in the last so many iterations, the first of all aside. */
  flippedWithin(bit: number, iterations: number): boolean;
  /** ln P(estimate) / P(estimate with these bits flipped), by the priors. */
  costOf(bits: readonly number[]): number;
}

/** The outcome is a soft decoder's failure. */
export function residualOf(
  side: Side,
  unsatisfied: number[],
  outcome: Outcome,
  priors: Float32Array,
): Residual {
  const { values, iterations, posteriors = priors, runLengths } = outcome;
  const llrCount = priors.length / values.length;
  const llrOf = (llrs: Float32Array, bit: number, value: number) =>
    value ? llrs[bit * llrCount + value - 1] : 0;
  // On a qubit, marginalizes over the other half's bit.
  const marginalOf = (bit: number, value: number) =>
    llrCount === 1
      ? llrOf(posteriors, bit, value)
      : softMin(llrOf(posteriors, bit, value), llrOf(posteriors, bit, value ^ side.mask ^ 3));
  const reliability = Float32Array.from(
    values,
    (value, bit) => marginalOf(bit, value ^ side.mask) - marginalOf(bit, value),
  );
  return {
    ...side,
    unsatisfied,
    reliability,
    byReliability: Uint32Array.from(values.keys()).sort((a, b) => reliability[a] - reliability[b] || a - b),
    flippedWithin: (bit, window) =>
      runLengths !== undefined && runLengths[bit] <= Math.min(window, iterations - 1),
    costOf: (bits) =>
      bits.reduce(
        (sum, bit) => sum + llrOf(priors, bit, values[bit] ^ side.mask) - llrOf(priors, bit, values[bit]),
        0,
      ),
  };
}

/** The likeliest of some repairs, among those of at most `maxWeight` bits. */
export function likeliest(
  residual: Residual,
  repairs: Iterable<number[]>,
  maxWeight: number,
): number[] | undefined {
  let best: number[] | undefined;
  for (const bits of repairs)
    if (bits.length <= maxWeight && (!best || residual.costOf(bits) < residual.costOf(best))) best = bits;
  return best;
}

/** The sum over GF(2) of two vectors, each given as the positions of its ones. Those of the first stay in front. */
export function symmetricDifference(
  first: readonly number[],
  second: Uint32Array | readonly number[],
): number[] {
  const sum = first.filter((position) => !second.includes(position));
  for (const position of second) if (!first.includes(position)) sum.push(position);
  return sum;
}
