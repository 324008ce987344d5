import { checkChoice, describeValue } from '../../algebra/checks.ts';
import type { RecipeGroup } from '../../construct/recipes/family.ts';
import type { Parameters } from '../../construct/recipes/parameters.ts';
import {
  type BaseMatrix,
  type Coupling,
  checkBaseMatrix,
  checkBaseShape,
  checkChain,
  coupledCode,
  cutPartition,
  MAX_MEMORY,
  POWER_RULES,
  type PowerRule,
  powersByRule,
} from './construct.ts';

export const COUPLING_KEYS = {
  gamma: 'column weight (default: from the cut or a matrix)',
  kappa: 'row weight (default: from a matrix)',
  z: 'circulant size (default: kappa)',
  length: 'replicas in the chain',
  cut: "each row's first column in the next component; one vector for each unit of memory, joined by _; none for no coupling",
  partition: "in place of cut: each circulant's component, as rows such as 0011_1100_0110",
  powers:
    "array (i j, the default), separable (2 i² j) or rows such as 0/1/2_0/2/4; f puts column s's one in row s + f",
};

/** Rows of digits such as `0011_1100`, or of numbers such as `0/0/12_1/1/0`. */
export function digitMatrix(parameters: Parameters, key: string): number[][] | undefined {
  const text = parameters.text(key);
  if (text === undefined || text.includes('/')) return parameters.matrix(key);
  if (!/^\d+(_\d+)*$/.test(text))
    throw new RangeError(`${key} takes rows such as 0011_1100, got ${describeValue(text)}`);
  return text.split('_').map((row) => Array.from(row, Number));
}

function readPowers(parameters: Parameters): BaseMatrix | PowerRule {
  const text = parameters.text('powers') ?? 'array';
  if (/^[-\d]/.test(text)) return parameters.matrix('powers') as BaseMatrix;
  return checkChoice('powers, if not a matrix,', text, Object.keys(POWER_RULES) as PowerRule[]);
}

/** The coupling that a recipe's COUPLING_KEYS describe. */
export function readCoupling(parameters: Parameters): Coupling {
  if (parameters.has('cut') === parameters.has('partition'))
    throw new RangeError('the recipe needs either cut=LIST, cut=none or partition=ROW_ROW');
  const cuts = (parameters.text('cut') !== 'none' && parameters.matrix('cut')) || [];
  const partition = digitMatrix(parameters, 'partition');
  const powers = readPowers(parameters);
  const model = partition ?? (typeof powers === 'string' ? undefined : powers);
  const shape = checkBaseShape({
    gamma: parameters.optional('gamma') ?? (model ?? cuts[0])?.length ?? parameters.missing('gamma'),
    kappa: parameters.optional('kappa') ?? model?.[0].length ?? parameters.missing('kappa'),
  });
  const circulantSize = parameters.optional('z') ?? shape.kappa;
  const length = parameters.required('length');
  checkChain(shape, circulantSize, length);
  if (partition) checkBaseMatrix('the partition', partition, MAX_MEMORY, shape);
  return {
    partition: partition ?? cutPartition(shape, cuts),
    powers: typeof powers === 'string' ? powersByRule(powers, shape, circulantSize) : powers,
    circulantSize,
    length,
  };
}

export const COUPLED_RECIPES: RecipeGroup = {
  families: {
    coupled: {
      summary: 'spatially coupled chain of a full array of circulants',
      keys: COUPLING_KEYS,
      example: 'coupled:gamma=3,kappa=19,z=19,length=20,cut=4/10/14',
      build: (parameters) => coupledCode(readCoupling(parameters)),
    },
  },
};
