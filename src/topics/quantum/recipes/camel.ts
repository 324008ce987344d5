import type { GeometryKind } from '../../../construct/geometry/space.ts';
import { family } from '../../../construct/recipes/family.ts';
import { required, wholeKey } from '../../../construct/recipes/keys.ts';
import { planeCamel, quasiCyclicCamel } from '../construct/camel.ts';

function planeFamily(kind: GeometryKind, adjective: string, example: string) {
  return family({
    summary: `CAMEL code from all lines of the ${adjective} plane, for the retry ensemble`,
    keys: { s: required(wholeKey('s', 'the plane is over GF(2^s)')) },
    example,
    build: ({ s }) => planeCamel(kind, s),
  });
}

export const CAMEL_FAMILIES = {
  camel: family({
    summary: 'quasi-cyclic CAMEL code on p^2 + 1 qubits, for the retry ensemble',
    keys: {
      p: required(wholeKey('p', 'circulant size, an odd prime')),
      sigma: wholeKey(
        'sigma',
        'its order modulo p is the number of block rows (default: the least primitive root)',
      ),
      xRows: wholeKey('x-rows', 'how many of those are X checks (default: half)'),
    },
    example: 'camel:p=7,sigma=3',
    build: ({ p, sigma, xRows }) => quasiCyclicCamel(p, sigma, xRows),
  }),
  'camel-eg': planeFamily('euclidean', 'Euclidean', 'camel-eg:s=3'),
  'camel-pg': planeFamily('projective', 'projective', 'camel-pg:s=3'),
};
