import type { GeometryKind } from '../../../construct/geometry/space.ts';
import { planeCamel, quasiCyclicCamel } from '../construct/camel.ts';
import type { QuantumFamilies } from './family.ts';

function planeFamily(kind: GeometryKind, adjective: string, example: string): QuantumFamilies[string] {
  return {
    summary: `CAMEL code from all lines of the ${adjective} plane, for the retry ensemble`,
    keys: { s: 'the plane is over GF(2^s)' },
    example,
    build: (parameters) => planeCamel(kind, parameters.required('s')),
  };
}

export const CAMEL_FAMILIES: QuantumFamilies = {
  camel: {
    summary: 'quasi-cyclic CAMEL code on p^2 + 1 qubits, for the retry ensemble',
    keys: {
      p: 'circulant size, an odd prime',
      sigma: 'its order modulo p is the number of block rows (default: the least primitive root)',
      'x-rows': 'how many of those are X checks (default: half)',
    },
    example: 'camel:p=7,sigma=3',
    build: (parameters) =>
      quasiCyclicCamel(parameters.required('p'), parameters.optional('sigma'), parameters.optional('x-rows')),
  },
  'camel-eg': planeFamily('euclidean', 'Euclidean', 'camel-eg:s=3'),
  'camel-pg': planeFamily('projective', 'projective', 'camel-pg:s=3'),
};
