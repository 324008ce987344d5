import { checkKind } from '../../algebra/check-kind.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import { circulantMask, grownMask, maskCode } from '../masking.ts';
import { arrayCode, ELEMENT_ORDERS, rsCirculantCode, rsCode } from '../reed-solomon-arrays.ts';
import { SELECTIONS, tannerCode } from '../separable.ts';
import { family, modifier, type RecipeGroup } from './family.ts';
import {
  choiceKey,
  listKey,
  matrixKey,
  missing,
  required,
  sharesKey,
  tableKey,
  textKey,
  wholeKey,
} from './keys.ts';

const SUBARRAY_KEYS = {
  rows: wholeKey('rows', 'block rows'),
  cols: wholeKey('cols', 'block columns'),
  rowLabels: listKey('row-labels', 'in place of rows: which, such as 0/1/3'),
  colLabels: listKey('col-labels', 'in place of cols: which'),
};

const FIELD_KEYS = {
  fieldSize: required(wholeKey('q', 'field size, a prime power')),
  ...SUBARRAY_KEYS,
  polynomial: wholeKey('polynomial', 'primitive polynomial, such as 67 for x^6+x+1 (default: the least)'),
};

function withSubarray<Values extends ValuesOf<typeof SUBARRAY_KEYS>>({
  rows,
  cols,
  rowLabels,
  colLabels,
  ...rest
}: Values) {
  const selection = (side: 'row' | 'col', count?: number, labels?: number[]) => {
    if (!labels) return count ?? missing(SUBARRAY_KEYS[`${side}s`]);
    if (labels.length === (count ?? labels.length)) return labels;
    throw new RangeError(`${side}-labels must list ${count} labels as ${side}s says, got ${labels.length}`);
  };
  return { ...rest, rows: selection('row', rows, rowLabels), columns: selection('col', cols, colLabels) };
}

const MASK_TO_WEIGHTS = modifier({
  summary: 'mask a full array down to given column weights, with even rows',
  keys: {
    columnWeights: required(
      sharesKey('mask-weights', 'a weight, or weights with their shares of the columns'),
    ),
    block: wholeKey('mask-block', 'block size (default: the circulant size)'),
    seed: wholeKey('mask-seed', '(default: 1)'),
  },
  example: 'array:p=73,rows=32,cols=64,mask-weights=2:0.25/3:0.625/9:0.125',
  apply(code, { columnWeights, block, seed }) {
    const { n, m, edges } = code;
    if (block === undefined && code.circulantSize === 1)
      throw new RangeError('a code without circulants needs mask-block=NUMBER');
    const divides = (side: number) => m % side === 0;
    const size = checkKind('mask-block', block ?? code.circulantSize, [1, m], `a divisor of ${m}`, divides);
    const rows = m / size;
    if (edges !== rows * n) {
      throw new RangeError(
        `mask-weights needs a full array of permutations, with ${rows * n} ones in blocks of ${size}, got ${edges}`,
      );
    }
    return maskCode(code, grownMask({ rows, columns: Math.ceil(n / size), columnWeights, seed }));
  },
});

export const ARRAY_RECIPES: RecipeGroup = {
  families: {
    array: family({
      summary: 'array code, or Reed-Solomon-based of class I: shifts i*j mod p',
      keys: { prime: required(wholeKey('p', 'circulant size, a prime')), ...SUBARRAY_KEYS },
      example: 'array:p=73,rows=5,cols=72',
      build: (values) => arrayCode(withSubarray(values)),
    }),
    separable: family({
      summary: "Wang, Dolecek and Wesel's array codes, with rows and columns selected against absorbing sets",
      keys: {
        selection: required(
          tableKey('name', SELECTIONS, `column weight and prime: ${Object.keys(SELECTIONS).join(', ')}`),
        ),
      },
      example: 'separable:name=r5-p67',
      build: ({ selection }) => arrayCode(selection),
    }),
    tanner: family({
      summary: "Tanner's codes: shifts a^i*b^j mod p; with no keys, the (155,64) code",
      keys: {
        prime: wholeKey('p', 'circulant size, a prime (default: 31)'),
        rows: wholeKey('rows', 'block rows (default: the order of a, or 3)'),
        columns: wholeKey('cols', 'block columns (default: the order of b, or 5)'),
        rowBase: wholeKey('a', '(default: the least element whose order is rows)'),
        columnBase: wholeKey('b', '(default: the least element whose order is cols)'),
      },
      example: 'tanner:p=31,rows=3,cols=5',
      build: (values) => tannerCode(values),
    }),
    rs: family({
      summary: 'Reed-Solomon-based array of permutations, the kind in 10GBASE-T',
      keys: {
        ...FIELD_KEYS,
        order: choiceKey(
          'order',
          ELEMENT_ORDERS,
          'of the field elements: powers or integers (default: powers)',
        ),
      },
      example: 'rs:q=64,rows=6,cols=32',
      build: (values) => rsCode(withSubarray(values)),
    }),
    'rs-qc': family({
      summary: 'Reed-Solomon-based of class II: circulants of size q-1',
      keys: FIELD_KEYS,
      example: 'rs-qc:q=64,rows=6,cols=32',
      build: (values) => rsCirculantCode(withSubarray(values)),
    }),
  },
  modifiers: [
    modifier({
      summary: 'replace blocks of H by zeros',
      keys: {
        mask: required(matrixKey('mask', 'a 1 for each block that stays, in rows such as 1/0/1_0/1/1')),
      },
      example: 'array:p=7,rows=3,cols=5,mask=1/1/1/0/1_1/1/0/1/1_1/0/1/1/1',
      apply: (code, { mask }) => maskCode(code, mask),
    }),
    modifier({
      summary: 'mask with a row of circulants',
      keys: { topRows: required(textKey('mask-circulants', 'their top rows, such as 1101/1011')) },
      example: 'array:p=31,rows=4,cols=8,mask-circulants=1101/1011',
      apply: (code, { topRows }) => maskCode(code, circulantMask(topRows.split('/'))),
    }),
    MASK_TO_WEIGHTS,
  ],
};
