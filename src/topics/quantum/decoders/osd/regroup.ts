/** Converts between posteriors of qubits and of their bits, for when BP and OSD solve different systems. */
import type { SoftDecision } from '../../kernels/ordered.ts';
import type { Outcome } from '../attempts.ts';
import { MAX_PRIOR_LLR, type System, softMin } from '../system.ts';

/** An outcome without posteriors is taken as certain of its values, and if it is ok, as never having changed them. */
export function softDecisionOf(outcome: Outcome, { bitsPerVariable }: System): SoftDecision {
  if (outcome.posteriors) return outcome as SoftDecision;
  const { values, iterations } = outcome;
  const llrCount = 2 ** bitsPerVariable - 1;
  const posteriors = new Float32Array(values.length * llrCount);
  for (const [variable, value] of values.entries()) {
    if (value === 0) posteriors.fill(MAX_PRIOR_LLR, variable * llrCount, (variable + 1) * llrCount);
    else posteriors[variable * llrCount + value - 1] = -MAX_PRIOR_LLR;
  }
  const runLengths = outcome.ok ? new Uint32Array(values.length).fill(2 ** 16) : undefined;
  return { iterations, values, posteriors, runLengths };
}

/** The values of a system's variables in an error. */
export function valuesOf({ bits, bitsPerVariable }: System, error: Uint8Array): Uint8Array {
  if (bitsPerVariable === 2) return error;
  const values = new Uint8Array(bits.length);
  for (let column = 0; column < bits.length; column++)
    values[column] = (error[bits[column] >> 1] >> (bits[column] & 1)) & 1;
  return values;
}

/** The marginals of a system's bits. */
export function splitQubits(qubits: SoftDecision, system: System): SoftDecision {
  const { iterations, posteriors: llrs, runLengths } = qubits;
  const posteriors = new Float32Array(system.bits.length);
  system.bits.forEach((bit, column) => {
    const [first, part] = [3 * (bit >> 1), bit & 1];
    posteriors[column] = softMin(llrs[first + part], llrs[first + 2]) - softMin(0, llrs[first + 1 - part]);
  });
  const values = valuesOf(system, qubits.values);
  return {
    iterations,
    values,
    posteriors,
    runLengths: runLengths && system.bits.map((bit) => runLengths[bit >> 1]),
  };
}

/** Takes a qubit's two bits to be independent. Its run length is the shorter of theirs. */
export function joinBits(
  decisions: readonly SoftDecision[],
  systems: readonly System[],
  n: number,
): SoftDecision {
  const [values, posteriors] = [new Uint8Array(n), new Float32Array(3 * n)];
  const runLengths = new Uint32Array(n).fill(2 ** 16);
  for (const [index, own] of decisions.entries()) {
    systems[index].bits.forEach((bit, column) => {
      const [qubit, part] = [bit >> 1, bit & 1];
      values[qubit] |= own.values[column] << part;
      posteriors[3 * qubit + part] = own.posteriors[column];
      posteriors[3 * qubit + 2] += own.posteriors[column];
      runLengths[qubit] = Math.min(runLengths[qubit], own.runLengths?.[column] ?? 0);
    });
  }
  return {
    iterations: Math.max(...decisions.map(({ iterations }) => iterations)),
    values,
    posteriors,
    runLengths,
  };
}
