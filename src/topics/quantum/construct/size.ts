import { checkInteger } from '../../../algebra/checks.ts';
import { LIMITS } from '../../../code/limits.ts';

export const MAX_QUBITS = LIMITS.columns / 2;

/** Refuses a code that is too large, before anything is built. `parts` counts the X and Z in all its checks. */
export function checkBuildSize(qubits: number, parts: number): void {
  checkInteger('the number of qubits', qubits, 1, MAX_QUBITS);
  checkInteger('the number of X and Z parts in the checks', parts, 1, LIMITS.edges);
}
