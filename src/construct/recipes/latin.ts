import type { Code } from '../../code/code.ts';
import { FIELD_GROUPS, fieldArrayCode } from '../latin/field-arrays.ts';
import { PUBLISHED_ARRAYS, type PublishedArray } from '../latin/published.ts';
import { latinSquareCode } from '../latin/square.ts';
import type { RecipeGroup } from './family.ts';
import type { Parameters } from './parameters.ts';

const PUBLISHED_NAMES = Object.keys(PUBLISHED_ARRAYS) as PublishedArray[];

const KEYS = {
  code: `a published code: ${PUBLISHED_NAMES.join(', ')}`,
  q: 'or a field size, a prime power',
  group: 'additive, with blocks of q, or multiplicative, with blocks of q-1 (default: additive)',
  w: 'the element or symbol of each block, in rows such as 0/0/0_0/1/2',
  u: 'or powers of α, -1 for zero, inside a first row and column of identities',
  rows: "or block rows from the other group's square",
  cols: 'and block columns',
  alpha: 'a primitive root of a prime q (default: the largest)',
  polynomial: 'primitive polynomial, such as 86 for x^4+x+2 in GF(81) (default: the least)',
  square: 'in place of q: any Latin square, such as 0/1/2_1/2/0_2/0/1',
  layout: 'of a square: circulants, where it can be reordered into them, or given (default: circulants)',
};
const FIELD_KEYS = ['q', 'group', 'alpha', 'polynomial'];

/** The keys that go with each way to name a code. The first way whose key is set applies. */
const FORMS = {
  code: [],
  square: ['w', 'layout'],
  w: FIELD_KEYS,
  u: FIELD_KEYS,
  rows: [...FIELD_KEYS, 'cols'],
};

function build(parameters: Parameters): Code {
  const [form, others]: [string, string[]] =
    Object.entries(FORMS).find(([key]) => parameters.has(key)) ??
    parameters.missing('code', 'NAME, or w, u or rows and cols with q=NUMBER');
  const stray = Object.keys(KEYS).find((key) => parameters.has(key) && key !== form && !others.includes(key));
  if (stray) throw new RangeError(`a latin recipe with ${form} takes no ${stray}`);

  const name = parameters.choice('code', PUBLISHED_NAMES);
  if (name) return fieldArrayCode(PUBLISHED_ARRAYS[name]);
  const square = parameters.matrix('square');
  if (square) {
    return latinSquareCode({
      square,
      symbols: parameters.matrix('w') ?? parameters.missing('w', 'MATRIX'),
      keepOrder: parameters.choice('layout', ['circulants', 'given']) === 'given',
    });
  }
  return fieldArrayCode({
    fieldSize: parameters.required('q'),
    group: parameters.choice('group', FIELD_GROUPS),
    primitiveRoot: parameters.optional('alpha'),
    polynomial: parameters.optional('polynomial'),
    elements: parameters.matrix('w'),
    powers: parameters.matrix('u'),
    ...(form === 'rows' && { rows: parameters.required('rows'), columns: parameters.required('cols') }),
  });
}

export const LATIN_RECIPES: RecipeGroup = {
  families: {
    latin: {
      summary: 'array of permutations from a Latin square, and six codes free of small trapping sets',
      keys: KEYS,
      example: 'latin:code=c3',
      build,
    },
  },
};
