import { describeValue } from '../../algebra/checks.ts';
import { checkDistribution, type DegreeShares, nodeShares } from '../../algebra/degree-distribution.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import { ACCUMULATOR_FORMS } from '../accumulator-chain.ts';
import { pegCode } from '../peg.ts';
import { protographCode } from '../protograph.ts';
import { araCode, INTERMEDIATE_BITS, iraaCode, iraCode, raCode } from '../repeat-accumulate.ts';
import { family, type RecipeGroup } from './family.ts';
import {
  choiceKey,
  keyOfForm,
  listKey,
  matrixKey,
  parseList,
  refuseBeside,
  required,
  SEED_KEY,
  sharesKey,
  tableKey,
  wholeKey,
} from './keys.ts';

const DATA_BITS = required(wholeKey('k', 'data bits'));
const GROWTH_KEYS = { circulantSize: wholeKey('z', 'circulant size (default: 1, for none)'), seed: SEED_KEY };
const ACCUMULATOR_KEYS = {
  accumulator: choiceKey(
    'accumulator',
    ACCUMULATOR_FORMS,
    'serial, or block for a quasi-cyclic H (default: block if z is over 1)',
  ),
  ...GROWTH_KEYS,
};

const PEG_KEYS = {
  n: required(wholeKey('n', 'columns')),
  m: required(wholeKey('m', 'rows')),
  columnWeights: sharesKey(
    'weight',
    'of the columns, or weights with their shares of them, such as 2:0.4/3:0.6 (default: 3)',
  ),
  rowWeights: sharesKey('row-weight', 'likewise (default: as even as can be)'),
  lambda: sharesKey('lambda', 'in place of weight: shares of the edges'),
  rho: sharesKey('rho', 'in place of row-weight: shares of the edges'),
  ...GROWTH_KEYS,
};

function buildPeg(values: ValuesOf<typeof PEG_KEYS>): Code {
  refuseBeside(PEG_KEYS, values, 'columnWeights', ['lambda']);
  refuseBeside(PEG_KEYS, values, 'rowWeights', ['rho']);
  const { lambda, rho, ...rest } = values;
  const byNode = (name: string, byEdge: DegreeShares) =>
    Object.fromEntries(nodeShares(checkDistribution(name, byEdge)));
  return pegCode({
    ...rest,
    ...(lambda && { columnWeights: byNode('lambda', lambda) }),
    ...(rho && { rowWeights: byNode('rho', rho) }),
  });
}

/** As data bits for each parity bit. */
const rateKey = keyOfForm('RATE', (text, name) => {
  const [data, sent, ...rest] = parseList(text, name);
  if (data > 0 && sent === data + 1 && rest.length === 0) return data;
  throw new RangeError(`rate must be one of 1/2, 2/3, 3/4, ..., got ${describeValue(text)}`);
});

export const PROTOGRAPH_RECIPES: RecipeGroup = {
  families: {
    protograph: family({
      summary: 'girth-aware quasi-cyclic lift of a base matrix',
      keys: {
        base: required(matrixKey('base', 'edge counts, in rows such as 2/1/1_1/1/1')),
        lift: required(wholeKey('lift', 'copies of the base')),
        prelift: wholeKey(
          'prelift',
          'copies in a first step that parts parallel edges (default: a small divisor of lift)',
        ),
        puncturedColumns: listKey('punctured-cols', 'base columns that are not sent, from 0'),
        seed: SEED_KEY,
      },
      example: 'protograph:base=1/2/1/1/0_2/1/1/1/0_1/2/0/0/1,lift=512,punctured-cols=1',
      build: protographCode,
    }),
    ra: family({
      summary: 'repeat-accumulate code',
      keys: {
        k: DATA_BITS,
        repeat: wholeKey('repeat', 'copies of each (default: 3)'),
        systematic: tableKey(
          'systematic',
          { yes: true, no: false },
          'yes, or no to leave the data unsent (default: yes)',
        ),
        ...ACCUMULATOR_KEYS,
      },
      example: 'ra:k=256,repeat=3',
      build: raCode,
    }),
    ira: family({
      summary: 'irregular repeat-accumulate code; structured with z, generalized with feedback',
      keys: {
        k: DATA_BITS,
        m: required(wholeKey('m', 'parity bits')),
        repeat: sharesKey(
          'repeat',
          'copies of each data bit, or counts with their shares of the bits (default: 4)',
        ),
        feedback: listKey('feedback', 'exponents of g(D) in a serial accumulator 1/g(D) (default: 0/1)'),
        ...ACCUMULATOR_KEYS,
      },
      example: 'ira:k=1024,m=1024,repeat=5,z=64',
      build: iraCode,
    }),
    iraa: family({
      summary: 'irregular repeat-accumulate-accumulate code',
      keys: {
        k: DATA_BITS,
        m: required(wholeKey('m', 'bits out of each accumulator')),
        repeat: sharesKey(
          'repeat',
          'copies of each data bit, or counts with their shares of the bits (default: 3)',
        ),
        intermediate: choiceKey(
          'intermediate',
          INTERMEDIATE_BITS,
          "the first accumulator's bits: punctured or sent (default: punctured)",
        ),
        ...ACCUMULATOR_KEYS,
      },
      example: 'iraa:k=1024,m=1024,z=64',
      build: iraaCode,
    }),
    ara: family({
      summary: 'accumulate-repeat-accumulate code, by default AR4A',
      keys: {
        k: DATA_BITS,
        dataPerParity: rateKey('rate', '1/2, 2/3, 3/4, ... (default: 1/2)'),
        repeat: wholeKey('repeat', '3 for AR3A (default: 4)'),
        ...ACCUMULATOR_KEYS,
      },
      example: 'ara:k=1024,z=64',
      build: araCode,
    }),
    peg: family({
      summary: 'progressive edge growth, plain or quasi-cyclic',
      keys: PEG_KEYS,
      example: 'peg:n=1008,m=504',
      build: buildPeg,
    }),
  },
};
