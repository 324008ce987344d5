import { checkInteger } from '../../../algebra/checks.ts';
import { Code } from '../../../code/code.ts';
import { splitRecipe } from '../../../construct/recipes/family.ts';
import { Parameters } from '../../../construct/recipes/parameters.ts';
import { QuantumCode } from '../code/code.ts';
import { type Coefficients, type TwoBranch, twoBranchMatrices } from '../construct/two-branch/base.ts';
import { Lifts } from '../construct/two-branch/lift.ts';
import { PUBLISHED_BASES } from '../construct/two-branch/table.ts';
import type { QuantumFamilies } from './family.ts';

/** A longer search belongs to `searchLift`, which can be stopped. */
const SEEDS_PER_RECIPE = 256;
export const MAX_LIFT_SEED = 2 ** 48;

const BASE_KEYS = {
  j: 'column weight: without a and b, j and l name a base of Okada and Kasai',
  l: 'row weight, twice a divisor of q - 1',
  q: 'field size (default for a published base: the smallest)',
  a: 'coefficients of H_X, a row for each branch, such as 0/1/3_0/3/1',
  b: 'and of H_Z',
};

function publishedBase(columnWeight: number, rowWeight: number, fieldSize: number | undefined): TwoBranch {
  const alike = PUBLISHED_BASES.filter((base) => base.a[0].length === columnWeight);
  const base = alike.find(
    (each) => each.rowWeight === rowWeight && each.fieldSize === (fieldSize ?? each.fieldSize),
  );
  if (base) return base;
  const known = alike.map((each) => `${each.rowWeight} (q=${each.fieldSize})`).join(', ');
  throw new RangeError(
    `the published bases have ${known ? `with j=${columnWeight} only l=${known}` : 'j=3, 4 or 5'}; "quantum search two-branch" finds others`,
  );
}

function baseOf(parameters: Parameters): TwoBranch {
  const rowWeight = parameters.required('l');
  if (!parameters.has('a') && !parameters.has('b'))
    return publishedBase(parameters.required('j'), rowWeight, parameters.optional('q'));
  const [a, b] = ['a', 'b'].map((key) => parameters.matrix(key) ?? parameters.missing(key, 'ROW_ROW'));
  const columnWeight = parameters.optional('j') ?? a[0].length;
  if (columnWeight !== a[0].length)
    throw new RangeError(`each row of a must have j = ${columnWeight} entries, got ${a[0].length}`);
  return { fieldSize: parameters.required('q'), rowWeight, a, b };
}

/** Of a recipe without a lift. */
export function parseTwoBranch(recipe: string): TwoBranch {
  return baseOf(new Parameters(splitRecipe(recipe, ['two-branch']).keys, Object.keys(BASE_KEYS)));
}

export function twoBranchRecipe({ fieldSize, rowWeight, a, b }: TwoBranch): string {
  const textOf = (rows: Coefficients) => rows.map((row) => row.join('/')).join('_');
  return `two-branch:q=${fieldSize},l=${rowWeight},a=${textOf(a)},b=${textOf(b)}`;
}

function buildTwoBranch(parameters: Parameters): QuantumCode {
  const base = twoBranchMatrices(baseOf(parameters));
  const size = parameters.optional('lift');
  if (size === undefined) {
    const stray = ['seed', 'girth'].find((key) => parameters.has(key));
    if (stray) throw new RangeError(`${stray} needs lift=NUMBER`);
    return QuantumCode.fromCss(Code.of(base[0]), Code.of(base[1]));
  }
  const first = checkInteger('seed', parameters.optional('seed') ?? 1, 0, MAX_LIFT_SEED);
  const lifts = new Lifts(base, size, parameters.optional('girth'));
  for (let seed = first; seed < first + SEEDS_PER_RECIPE; seed++) {
    const labels = lifts.labelsOf(seed);
    if (labels) return lifts.codeOf(labels);
  }
  throw new RangeError(
    `none of the ${SEEDS_PER_RECIPE} seeds from ${first} gives labels for a lift of ${size}; take a larger lift, or run "quantum search lift"`,
  );
}

export const TWO_BRANCH_FAMILIES: QuantumFamilies = {
  'two-branch': {
    summary: 'a regular CSS base from cosets in a finite field, or a circulant lift of it',
    keys: {
      ...BASE_KEYS,
      lift: 'the size of the circulants (default: the base itself)',
      girth: 'the least that each half of the lift may have: 6 or 8 (default: 8)',
      seed: 'the labels come from the first seed from this one that gives any (default: 1)',
    },
    example: 'two-branch:j=3,l=10,q=16',
    build: buildTwoBranch,
  },
};
