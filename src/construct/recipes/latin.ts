import { refuseOthers, type ValuesOf } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import { FIELD_GROUPS, fieldArrayCode } from '../latin/field-arrays.ts';
import { PUBLISHED_ARRAYS } from '../latin/published.ts';
import { latinSquareCode } from '../latin/square.ts';
import { family, type RecipeGroup } from './family.ts';
import { choiceKey, matrixKey, missing, tableKey, wholeKey } from './keys.ts';

const KEYS = {
  code: tableKey('code', PUBLISHED_ARRAYS, `a published code: ${Object.keys(PUBLISHED_ARRAYS).join(', ')}`),
  q: wholeKey('q', 'or a field size, a prime power'),
  group: choiceKey(
    'group',
    FIELD_GROUPS,
    'additive, with blocks of q, or multiplicative, with blocks of q-1 (default: additive)',
  ),
  w: matrixKey('w', 'the element or symbol of each block, in rows such as 0/0/0_0/1/2'),
  u: matrixKey('u', 'or powers of α, -1 for zero, inside a first row and column of identities'),
  rows: wholeKey('rows', "or block rows from the other group's square"),
  cols: wholeKey('cols', 'and block columns'),
  alpha: wholeKey('alpha', 'a primitive root of a prime q (default: the largest)'),
  polynomial: wholeKey(
    'polynomial',
    'primitive polynomial, such as 86 for x^4+x+2 in GF(81) (default: the least)',
  ),
  square: matrixKey('square', 'in place of q: any Latin square, such as 0/1/2_1/2/0_2/0/1'),
  layout: choiceKey(
    'layout',
    ['circulants', 'given'],
    'of a square: circulants, where it can be reordered into them, or given (default: circulants)',
  ),
};

const FIELD_KEYS = ['q', 'group', 'alpha', 'polynomial'];

/** The keys that go with each way to name a code. The first way whose key is set applies. */
const FORMS: Record<string, string[]> = {
  code: [],
  square: ['w', 'layout'],
  w: FIELD_KEYS,
  u: FIELD_KEYS,
  rows: [...FIELD_KEYS, 'cols'],
};

function build(values: ValuesOf<typeof KEYS>): Code {
  const form = Object.keys(FORMS).find((key) => key in values);
  if (!form) throw new RangeError('the recipe needs code=NAME, or w, u or rows and cols with q=NUMBER');
  refuseOthers(`a latin recipe with ${form}`, values, [form, ...FORMS[form]]);
  const { code, square, w, u, rows, cols, layout, q, group, alpha, polynomial } = values;
  if (code) return fieldArrayCode(code);
  if (square)
    return latinSquareCode({ square, symbols: w ?? missing(KEYS.w), keepOrder: layout === 'given' });
  return fieldArrayCode({
    ...{ fieldSize: q ?? missing(KEYS.q), group, primitiveRoot: alpha, polynomial, elements: w, powers: u },
    ...(form === 'rows' && { rows, columns: cols ?? missing(KEYS.cols) }),
  });
}

export const LATIN_RECIPES: RecipeGroup = {
  families: {
    latin: family({
      summary: 'array of permutations from a Latin square, and six codes free of small trapping sets',
      keys: KEYS,
      example: 'latin:code=c3',
      build,
    }),
  },
};
