import { weightProfiles } from '../../../analysis/index.ts';
import { Code } from '../../../code/code.ts';
import type { QuantumCode } from '../code/code.ts';
import { maskedMatrixOf } from '../kernels/masked-matrix.ts';

/** The degrees of the checks and of the qubits. A Y is one edge. */
export function pauliWeightProfiles({ generators }: QuantumCode) {
  return weightProfiles(Code.of(maskedMatrixOf({ matrix: generators, bitsPerVariable: 2 }).graph));
}
