import { family } from '../../../construct/recipes/family.ts';
import { required, textKey } from '../../../construct/recipes/keys.ts';
import { QuantumCode } from '../code/code.ts';
import type { QuantumFamilies } from './family.ts';

export const PAULI_FAMILIES: QuantumFamilies = {
  paulis: family({
    summary: 'any stabilizer code, from its checks',
    keys: { checks: required(textKey('checks', 'Pauli strings, joined by /')) },
    example: 'paulis:checks=XZZXI/IXZZX/XIXZZ/ZXIXZ',
    build: ({ checks }) => QuantumCode.fromPaulis(checks.split('/')),
  }),
};
