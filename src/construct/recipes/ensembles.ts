import type { DegreeShares } from '../../algebra/degree-distribution.ts';
import { TRIANGULATIONS } from '../../algebra/greedy-triangulations.ts';
import { COLUMN_ORDERS, PARALLEL_EDGE_RULES, randomCode } from '../random-ensemble.ts';
import { triangularForm } from '../triangular-form.ts';
import type { RecipeGroup } from './family.ts';
import type { Parameters } from './parameters.ts';

interface DegreePair {
  readonly lambda: DegreeShares;
  readonly rho: DegreeShares;
}

const NAMED_PAIRS: Readonly<Record<string, DegreePair>> = {
  // Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes", Example 7.
  'ru-example-7': { lambda: { 2: 0.251, 3: 0.309, 4: 0.002, 10: 0.438 }, rho: { 7: 0.637, 8: 0.363 } },
};

function degreePair(parameters: Parameters): DegreePair {
  const name = parameters.choice('pair', Object.keys(NAMED_PAIRS));
  const sharesOf = (key: string) =>
    parameters.shares(key) ?? parameters.missing(key, 'DEGREES, or pair=NAME');
  if (name === undefined) return { lambda: sharesOf('lambda'), rho: sharesOf('rho') };
  if (parameters.has('lambda') || parameters.has('rho'))
    throw new RangeError('pair sets lambda and rho, so the recipe cannot set them too');
  return NAMED_PAIRS[name];
}

export const ENSEMBLE_RECIPES: RecipeGroup = {
  families: {
    random: {
      summary: 'random regular or irregular code, by a permutation of sockets',
      keys: {
        n: 'length',
        lambda: 'column weight, or weights with their shares of the edges, such as 2:0.3/3:0.7',
        rho: 'the same for rows',
        pair: `a published lambda and rho: ${Object.keys(NAMED_PAIRS).join(', ')}`,
        parallel: 'parallel edges: redraw, or cancel in pairs (default: redraw)',
        columns: 'their order: triangular, for a small gap, or shuffled (default: triangular)',
        seed: '(default: 1)',
      },
      example: 'random:n=1000,lambda=3,rho=6',
      build: (parameters) =>
        randomCode({
          n: parameters.required('n'),
          ...degreePair(parameters),
          parallelEdges: parameters.choice('parallel', PARALLEL_EDGE_RULES),
          columnOrder: parameters.choice('columns', COLUMN_ORDERS),
          seed: parameters.optional('seed'),
        }),
    },
  },
  modifiers: [
    {
      summary: 'reorder rows and columns into approximate lower triangular form, with the data first',
      keys: { triangulate: `the algorithm: ${TRIANGULATIONS.join(', ')}` },
      example: 'random:n=1000,lambda=3,rho=6,triangulate=AHT',
      apply: (code, parameters) =>
        triangularForm(code, { triangulation: parameters.choice('triangulate', TRIANGULATIONS) }).code,
    },
  ],
};
