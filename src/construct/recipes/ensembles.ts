import { TRIANGULATIONS } from '../../algebra/greedy-triangulations.ts';
import {
  COLUMN_ORDERS,
  PARALLEL_EDGE_RULES,
  type RandomCodeOptions,
  randomCode,
} from '../random-ensemble.ts';
import { triangularForm } from '../triangular-form.ts';
import { family, modifier, type RecipeGroup } from './family.ts';
import { choiceKey, required, SEED_KEY, sharesKey, tableKey, wholeKey } from './keys.ts';

const NAMED_PAIRS: Readonly<Record<string, Pick<RandomCodeOptions, 'lambda' | 'rho'>>> = {
  // Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes", Example 7.
  'ru-example-7': { lambda: { 2: 0.251, 3: 0.309, 4: 0.002, 10: 0.438 }, rho: { 7: 0.637, 8: 0.363 } },
};

export const ENSEMBLE_RECIPES: RecipeGroup = {
  families: {
    random: family({
      summary: 'random regular or irregular code, by a permutation of sockets',
      keys: {
        n: required(wholeKey('n', 'length')),
        lambda: sharesKey(
          'lambda',
          'column weight, or weights with their shares of the edges, such as 2:0.3/3:0.7',
        ),
        rho: sharesKey('rho', 'the same for rows'),
        pair: tableKey(
          'pair',
          NAMED_PAIRS,
          `a published lambda and rho: ${Object.keys(NAMED_PAIRS).join(', ')}`,
        ),
        parallelEdges: choiceKey(
          'parallel',
          PARALLEL_EDGE_RULES,
          'parallel edges: redraw, or cancel in pairs (default: redraw)',
        ),
        columnOrder: choiceKey(
          'columns',
          COLUMN_ORDERS,
          'their order: triangular, for a small gap, or shuffled (default: triangular)',
        ),
        seed: SEED_KEY,
      },
      example: 'random:n=1000,lambda=3,rho=6',
      build({ pair, lambda, rho, ...rest }) {
        if (pair && (lambda || rho))
          throw new RangeError('pair sets lambda and rho, so the recipe cannot set them too');
        const degrees = lambda && rho ? { lambda, rho } : pair;
        if (!degrees)
          throw new RangeError(`the recipe needs ${lambda ? 'rho' : 'lambda'}=DEGREES, or pair=NAME`);
        return randomCode({ ...rest, ...degrees });
      },
    }),
  },
  modifiers: [
    modifier({
      summary: 'reorder rows and columns into approximate lower triangular form, with the data first',
      keys: {
        triangulation: choiceKey(
          'triangulate',
          TRIANGULATIONS,
          `the algorithm: ${TRIANGULATIONS.join(', ')}`,
        ),
      },
      example: 'random:n=1000,lambda=3,rho=6,triangulate=AHT',
      apply: (code, values) => triangularForm(code, values).code,
    }),
  ],
};
