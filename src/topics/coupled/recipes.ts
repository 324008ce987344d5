import { checkChoice, describeValue } from '../../algebra/checks.ts';
import type { ValuesOf } from '../../algebra/options.ts';
import { family, type RecipeGroup } from '../../construct/recipes/family.ts';
import { keyOfForm, missing, parseMatrix, required, wholeKey } from '../../construct/recipes/keys.ts';
import {
  type Coupling,
  checkBaseMatrix,
  checkBaseShape,
  checkChain,
  coupledCode,
  cutPartition,
  MAX_MEMORY,
  POWER_RULES,
  powersByRule,
} from './construct.ts';

/** Rows of digits such as `0011_1100`, or of numbers such as `0/0/12_1/1/0`. */
export const digitMatrixKey = keyOfForm('ROW_ROW', (text, name) => {
  if (text.includes('/')) return parseMatrix(text, name);
  if (!/^\d+(_\d+)*$/.test(text))
    throw new RangeError(`${name} takes rows such as 0011_1100, got ${describeValue(text)}`);
  return text.split('_').map((row) => Array.from(row, Number));
});

const cutsKey = keyOfForm('LIST', (text, name) => (text === 'none' ? [] : parseMatrix(text, name)));

const powersKey = keyOfForm('ROW_ROW', (text, name) =>
  /^[-\d]/.test(text) ? parseMatrix(text, name) : checkChoice('powers, if not a matrix,', text, POWER_RULES),
);

const KEYS = {
  gamma: wholeKey('gamma', 'column weight (default: from the cut or a matrix)'),
  kappa: wholeKey('kappa', 'row weight (default: from a matrix)'),
  z: wholeKey('z', 'circulant size (default: kappa)'),
  length: required(wholeKey('length', 'replicas in the chain')),
  cuts: cutsKey(
    'cut',
    "each row's first column in the next component; one vector for each unit of memory, joined by _; none for no coupling",
  ),
  partition: digitMatrixKey(
    'partition',
    "in place of cut: each circulant's component, as rows such as 0011_1100_0110",
  ),
  powers: powersKey(
    'powers',
    "array (i j, the default), separable (2 i² j) or rows such as 0/1/2_0/2/4; f puts column s's one in row s + f",
  ),
};

function couplingOf(values: ValuesOf<typeof KEYS>): Coupling {
  const { gamma, kappa, z, length, cuts, partition, powers = 'array' } = values;
  if (!cuts === !partition)
    throw new RangeError('the recipe needs either cut=LIST, cut=none or partition=ROW_ROW');
  const model = partition ?? (typeof powers === 'string' ? undefined : powers);
  const shape = checkBaseShape({
    gamma: gamma ?? (model ?? cuts?.[0])?.length ?? missing(KEYS.gamma),
    kappa: kappa ?? model?.[0].length ?? missing(KEYS.kappa),
  });
  const circulantSize = z ?? shape.kappa;
  checkChain(shape, circulantSize, length);
  if (partition) checkBaseMatrix('the partition', partition, MAX_MEMORY, shape);
  return {
    partition: partition ?? cutPartition(shape, cuts ?? []),
    powers: typeof powers === 'string' ? powersByRule(powers, shape, circulantSize) : powers,
    circulantSize,
    length,
  };
}

export const COUPLED_RECIPES: RecipeGroup = {
  families: {
    coupled: family({
      summary: 'spatially coupled chain of a full array of circulants',
      keys: KEYS,
      example: 'coupled:gamma=3,kappa=19,z=19,length=20,cut=4/10/14',
      build: (values) => coupledCode(couplingOf(values)),
    }),
  },
};
