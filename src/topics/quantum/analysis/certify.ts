/** Okada and Kasai, "A Two-Branch Finite-Field Construction for Regular CSS LDPC Bases": Theorem 7, Proposition 3. */
import { checkInteger } from '../../../algebra/checks.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { checkQuantumCode, type QuantumCode } from '../code/code.ts';
import { MAX_DISTANCE_QUBITS, searchDistance } from './distance/index.ts';

export const DEFAULT_CERTIFY_SECONDS = 60;

/** Only a logical operator bounds the distance by its weight. */
export function classifyOperator(
  code: QuantumCode,
  operator: Uint8Array,
): 'logical' | 'stabilizer' | 'detected' {
  if (code.syndrome(operator).includes(1)) return 'detected';
  return code.isStabilizer(operator) ? 'stabilizer' : 'logical';
}

export interface DistanceCertificate {
  /** Undecided if time ran out. */
  verdict: 'proven' | 'refuted' | 'undecided';
  /** What is proven, whatever the verdict. */
  lower: number;
  /** Of a refutation: a logical operator that is too light. */
  counterexample: Uint8Array | undefined;
}

/** Whether every logical operator has at least this weight. The search for the distance stops as soon as it knows. */
export async function certifyDistance(
  code: QuantumCode,
  distance: number,
  limits: SearchLimits = {},
): Promise<DistanceCertificate> {
  checkInteger('the number of qubits in a certificate', checkQuantumCode(code).n, 1, MAX_DISTANCE_QUBITS);
  checkInteger('the distance', distance, 1, code.n);
  checkSearchOptions(limits);
  const budget = new SearchBudget(limits, DEFAULT_CERTIFY_SECONDS);
  const { lower, upper, witness } = await searchDistance(
    code,
    1,
    budget,
    (bounds) => bounds.upper < distance || bounds.lower >= distance,
  );
  if (upper < distance) return { verdict: 'refuted', lower, counterexample: witness };
  return { verdict: lower >= distance ? 'proven' : 'undecided', lower, counterexample: undefined };
}
