import { checkKind } from '../../algebra/check-kind.ts';
import type { Code } from '../../code/code.ts';
import { circulantMask, grownMask, maskCode } from '../masking.ts';
import { arrayCode, ELEMENT_ORDERS, rsCirculantCode, rsCode, type Subarray } from '../reed-solomon-arrays.ts';
import { SELECTIONS, tannerCode } from '../separable.ts';
import type { RecipeGroup } from './family.ts';
import type { Parameters } from './parameters.ts';

const SUBARRAY_KEYS = {
  rows: 'block rows',
  cols: 'block columns',
  'row-labels': 'in place of rows: which, such as 0/1/3',
  'col-labels': 'in place of cols: which',
};
const FIELD_KEYS = {
  q: 'field size, a prime power',
  ...SUBARRAY_KEYS,
  polynomial: 'primitive polynomial, such as 67 for x^6+x+1 (default: the least)',
};

const SELECTION_NAMES = Object.keys(SELECTIONS) as (keyof typeof SELECTIONS)[];

function subarray(parameters: Parameters): Subarray {
  const selection = (countKey: string, labelsKey: string) => {
    const labels = parameters.list(labelsKey);
    if (!labels) return parameters.required(countKey);
    const count = parameters.optional(countKey) ?? labels.length;
    if (count === labels.length) return labels;
    throw new RangeError(`${labelsKey} must list ${count} labels as ${countKey} says, got ${labels.length}`);
  };
  return { rows: selection('rows', 'row-labels'), columns: selection('cols', 'col-labels') };
}

function fieldSubarray(parameters: Parameters) {
  return {
    fieldSize: parameters.required('q'),
    polynomial: parameters.optional('polynomial'),
    ...subarray(parameters),
  };
}

function maskToWeights(code: Code, parameters: Parameters): Code {
  const { n, m, edges } = code;
  const given = parameters.optional('mask-block');
  if (given === undefined && code.circulantSize === 1)
    throw new RangeError('a code without circulants needs mask-block=NUMBER');
  const size = checkKind(
    'mask-block',
    given ?? code.circulantSize,
    [1, m],
    `a divisor of ${m}`,
    (side) => m % side === 0,
  );
  const rows = m / size;
  if (edges !== rows * n) {
    throw new RangeError(
      `mask-weights needs a full array of permutations, with ${rows * n} ones in blocks of ${size}, got ${edges}`,
    );
  }
  const columnWeights = parameters.shares('mask-weights') ?? parameters.missing('mask-weights');
  const seed = parameters.optional('mask-seed');
  return maskCode(code, grownMask({ rows, columns: Math.ceil(n / size), columnWeights, seed }));
}

export const ARRAY_RECIPES: RecipeGroup = {
  families: {
    array: {
      summary: 'array code, or Reed-Solomon-based of class I: shifts i*j mod p',
      keys: { p: 'circulant size, a prime', ...SUBARRAY_KEYS },
      example: 'array:p=73,rows=5,cols=72',
      build: (parameters) => arrayCode({ prime: parameters.required('p'), ...subarray(parameters) }),
    },
    separable: {
      summary: "Wang, Dolecek and Wesel's array codes, with rows and columns selected against absorbing sets",
      keys: { name: `column weight and prime: ${SELECTION_NAMES.join(', ')}` },
      example: 'separable:name=r5-p67',
      build: (parameters) =>
        arrayCode(
          SELECTIONS[
            parameters.choice('name', SELECTION_NAMES) ??
              parameters.missing('name', SELECTION_NAMES.join('|'))
          ],
        ),
    },
    tanner: {
      summary: "Tanner's codes: shifts a^i*b^j mod p; with no keys, the (155,64) code",
      keys: {
        p: 'circulant size, a prime (default: 31)',
        rows: 'block rows (default: the order of a, or 3)',
        cols: 'block columns (default: the order of b, or 5)',
        a: '(default: the least element whose order is rows)',
        b: '(default: the least element whose order is cols)',
      },
      example: 'tanner:p=31,rows=3,cols=5',
      build: (parameters) =>
        tannerCode({
          prime: parameters.optional('p'),
          rows: parameters.optional('rows'),
          columns: parameters.optional('cols'),
          rowBase: parameters.optional('a'),
          columnBase: parameters.optional('b'),
        }),
    },
    rs: {
      summary: 'Reed-Solomon-based array of permutations, the kind in 10GBASE-T',
      keys: { ...FIELD_KEYS, order: 'of the field elements: powers or integers (default: powers)' },
      example: 'rs:q=64,rows=6,cols=32',
      build: (parameters) =>
        rsCode({ ...fieldSubarray(parameters), order: parameters.choice('order', ELEMENT_ORDERS) }),
    },
    'rs-qc': {
      summary: 'Reed-Solomon-based of class II: circulants of size q-1',
      keys: FIELD_KEYS,
      example: 'rs-qc:q=64,rows=6,cols=32',
      build: (parameters) => rsCirculantCode(fieldSubarray(parameters)),
    },
  },
  modifiers: [
    {
      summary: 'replace blocks of H by zeros',
      keys: { mask: 'a 1 for each block that stays, in rows such as 1/0/1_0/1/1' },
      example: 'array:p=7,rows=3,cols=5,mask=1/1/1/0/1_1/1/0/1/1_1/0/1/1/1',
      apply: (code, parameters) => maskCode(code, parameters.matrix('mask') ?? parameters.missing('mask')),
    },
    {
      summary: 'mask with a row of circulants',
      keys: { 'mask-circulants': 'their top rows, such as 1101/1011' },
      example: 'array:p=31,rows=4,cols=8,mask-circulants=1101/1011',
      apply: (code, parameters) =>
        maskCode(code, circulantMask(parameters.text('mask-circulants')?.split('/') ?? [])),
    },
    {
      summary: 'mask a full array down to given column weights, with even rows',
      keys: {
        'mask-weights': 'a weight, or weights with their shares of the columns',
        'mask-block': 'block size (default: the circulant size)',
        'mask-seed': '(default: 1)',
      },
      example: 'array:p=73,rows=32,cols=64,mask-weights=2:0.25/3:0.625/9:0.125',
      apply: maskToWeights,
    },
  ],
};
