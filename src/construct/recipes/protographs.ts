import { describeValue } from '../../algebra/checks.ts';
import { checkDistribution, nodeShares } from '../../algebra/degree-distribution.ts';
import { ACCUMULATOR_FORMS, type AccumulatorOptions } from '../accumulator-chain.ts';
import { pegCode } from '../peg.ts';
import { protographCode } from '../protograph.ts';
import { araCode, INTERMEDIATE_BITS, iraaCode, iraCode, raCode } from '../repeat-accumulate.ts';
import type { RecipeGroup } from './family.ts';
import type { Parameters } from './parameters.ts';

const GROWTH_KEYS = { z: 'circulant size (default: 1, for none)', seed: '(default: 1)' };
const ACCUMULATOR_KEYS = {
  accumulator: 'serial, or block for a quasi-cyclic H (default: block if z is over 1)',
  ...GROWTH_KEYS,
};

function accumulatorOptions(parameters: Parameters): AccumulatorOptions {
  return {
    k: parameters.required('k'),
    circulantSize: parameters.optional('z'),
    accumulator: parameters.choice('accumulator', ACCUMULATOR_FORMS),
    seed: parameters.optional('seed'),
  };
}

function irregularOptions(parameters: Parameters) {
  return {
    ...accumulatorOptions(parameters),
    m: parameters.required('m'),
    repeat: parameters.shares('repeat'),
  };
}

/** Shares of nodes, from whichever of two keys is set. */
function weights(parameters: Parameters, byNodeKey: string, byEdgeKey: string) {
  const byEdge = parameters.shares(byEdgeKey);
  if (!byEdge) return parameters.shares(byNodeKey);
  if (parameters.has(byNodeKey))
    throw new RangeError(`the recipe takes ${byNodeKey} or ${byEdgeKey}, got both`);
  return Object.fromEntries(nodeShares(checkDistribution(byEdgeKey, byEdge)));
}

function dataPerParity(parameters: Parameters): number {
  const [data, sent, ...rest] = parameters.list('rate') ?? [1, 2];
  if (data > 0 && sent === data + 1 && rest.length === 0) return data;
  throw new RangeError(
    `rate must be one of 1/2, 2/3, 3/4, ..., got ${describeValue(parameters.text('rate'))}`,
  );
}

export const PROTOGRAPH_RECIPES: RecipeGroup = {
  families: {
    protograph: {
      summary: 'girth-aware quasi-cyclic lift of a base matrix',
      keys: {
        base: 'edge counts, in rows such as 2/1/1_1/1/1',
        lift: 'copies of the base',
        prelift: 'copies in a first step that parts parallel edges (default: a small divisor of lift)',
        'punctured-cols': 'base columns that are not sent, from 0',
        seed: '(default: 1)',
      },
      example: 'protograph:base=1/2/1/1/0_2/1/1/1/0_1/2/0/0/1,lift=512,punctured-cols=1',
      build: (parameters) =>
        protographCode({
          base: parameters.matrix('base') ?? parameters.missing('base', 'ROWS'),
          lift: parameters.required('lift'),
          prelift: parameters.optional('prelift'),
          puncturedColumns: parameters.list('punctured-cols'),
          seed: parameters.optional('seed'),
        }),
    },
    ra: {
      summary: 'repeat-accumulate code',
      keys: {
        k: 'data bits',
        repeat: 'copies of each (default: 3)',
        systematic: 'yes, or no to leave the data unsent (default: yes)',
        ...ACCUMULATOR_KEYS,
      },
      example: 'ra:k=256,repeat=3',
      build: (parameters) =>
        raCode({
          ...accumulatorOptions(parameters),
          repeat: parameters.optional('repeat'),
          systematic: parameters.choice('systematic', ['yes', 'no']) !== 'no',
        }),
    },
    ira: {
      summary: 'irregular repeat-accumulate code; structured with z, generalized with feedback',
      keys: {
        k: 'data bits',
        m: 'parity bits',
        repeat: 'copies of each data bit, or counts with their shares of the bits (default: 4)',
        feedback: 'exponents of g(D) in a serial accumulator 1/g(D) (default: 0/1)',
        ...ACCUMULATOR_KEYS,
      },
      example: 'ira:k=1024,m=1024,repeat=5,z=64',
      build: (parameters) =>
        iraCode({ ...irregularOptions(parameters), feedback: parameters.list('feedback') }),
    },
    iraa: {
      summary: 'irregular repeat-accumulate-accumulate code',
      keys: {
        k: 'data bits',
        m: 'bits out of each accumulator',
        repeat: 'copies of each data bit, or counts with their shares of the bits (default: 3)',
        intermediate: "the first accumulator's bits: punctured or sent (default: punctured)",
        ...ACCUMULATOR_KEYS,
      },
      example: 'iraa:k=1024,m=1024,z=64',
      build: (parameters) =>
        iraaCode({
          ...irregularOptions(parameters),
          intermediate: parameters.choice('intermediate', INTERMEDIATE_BITS),
        }),
    },
    ara: {
      summary: 'accumulate-repeat-accumulate code, by default AR4A',
      keys: {
        k: 'data bits',
        rate: '1/2, 2/3, 3/4, ... (default: 1/2)',
        repeat: '3 for AR3A (default: 4)',
        ...ACCUMULATOR_KEYS,
      },
      example: 'ara:k=1024,z=64',
      build: (parameters) =>
        araCode({
          ...accumulatorOptions(parameters),
          repeat: parameters.optional('repeat'),
          dataPerParity: dataPerParity(parameters),
        }),
    },
    peg: {
      summary: 'progressive edge growth, plain or quasi-cyclic',
      keys: {
        n: 'columns',
        m: 'rows',
        weight: 'of the columns, or weights with their shares of them, such as 2:0.4/3:0.6 (default: 3)',
        'row-weight': 'likewise (default: as even as can be)',
        lambda: 'in place of weight: shares of the edges',
        rho: 'in place of row-weight: shares of the edges',
        ...GROWTH_KEYS,
      },
      example: 'peg:n=1008,m=504',
      build: (parameters) =>
        pegCode({
          n: parameters.required('n'),
          m: parameters.required('m'),
          columnWeights: weights(parameters, 'weight', 'lambda'),
          rowWeights: weights(parameters, 'row-weight', 'rho'),
          circulantSize: parameters.optional('z'),
          seed: parameters.optional('seed'),
        }),
    },
  },
};
