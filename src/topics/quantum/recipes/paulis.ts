import { QuantumCode } from '../code/code.ts';
import type { QuantumFamilies } from './family.ts';

export const PAULI_FAMILIES: QuantumFamilies = {
  paulis: {
    summary: 'any stabilizer code, from its checks',
    keys: { checks: 'Pauli strings, joined by /' },
    example: 'paulis:checks=XZZXI/IXZZX/XIXZZ/ZXIXZ',
    build: (parameters) =>
      QuantumCode.fromPaulis(
        parameters.text('checks')?.split('/') ?? parameters.missing('checks', 'XZZXI/IXZZX'),
      ),
  },
};
