import type { QuantumCode } from '../../../src/topics/quantum/index.ts';
import { loadQuantumCode } from '../../../src/topics/quantum/load.ts';
import type { CommonOptions } from '../../options.ts';
import { loadOptions } from '../../resolve-code.ts';

export const QUANTUM_CODE_HELP =
  'a recipe (see "quantum families"), a file of Pauli strings, or two matrix files as HX,HZ or parts:X,Z';

export function resolveQuantumCode(name: string, flags: CommonOptions): Promise<QuantumCode> {
  return loadQuantumCode(name, loadOptions(flags));
}
