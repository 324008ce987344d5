import { checkInteger } from '../../../algebra/checks.ts';
import type { ValuesOf } from '../../../algebra/options.ts';
import { Code } from '../../../code/code.ts';
import { family, splitRecipe } from '../../../construct/recipes/family.ts';
import { matrixKey, missing, readKeys, required, wholeKey } from '../../../construct/recipes/keys.ts';
import { QuantumCode } from '../code/code.ts';
import { type Coefficients, type TwoBranch, twoBranchMatrices } from '../construct/two-branch/base.ts';
import { Lifts } from '../construct/two-branch/lift.ts';
import { PUBLISHED_BASES } from '../construct/two-branch/table.ts';

/** A longer search belongs to `searchLift`, which can be stopped. */
const SEEDS_PER_RECIPE = 256;
export const MAX_LIFT_SEED = 2 ** 48;

const BASE_KEYS = {
  j: wholeKey('j', 'column weight: without a and b, j and l name a base of Okada and Kasai'),
  l: required(wholeKey('l', 'row weight, twice a divisor of q - 1')),
  q: wholeKey('q', 'field size (default for a published base: the smallest)'),
  a: matrixKey('a', 'coefficients of H_X, a row for each branch, such as 0/1/3_0/3/1'),
  b: matrixKey('b', 'and of H_Z'),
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

function baseOf({ j, l: rowWeight, q, ...given }: ValuesOf<typeof BASE_KEYS>): TwoBranch {
  if (!given.a && !given.b) return publishedBase(j ?? missing(BASE_KEYS.j), rowWeight, q);
  const { a = missing(BASE_KEYS.a), b = missing(BASE_KEYS.b) } = given;
  if (j !== undefined && j !== a[0].length)
    throw new RangeError(`each row of a must have j = ${j} entries, got ${a[0].length}`);
  return { fieldSize: q ?? missing(BASE_KEYS.q), rowWeight, a, b };
}

/** Of a recipe without a lift. */
export function parseTwoBranch(recipe: string): TwoBranch {
  return baseOf(readKeys(BASE_KEYS, splitRecipe(recipe, ['two-branch']).keys));
}

export function twoBranchRecipe({ fieldSize, rowWeight, a, b }: TwoBranch): string {
  const textOf = (rows: Coefficients) => rows.map((row) => row.join('/')).join('_');
  return `two-branch:q=${fieldSize},l=${rowWeight},a=${textOf(a)},b=${textOf(b)}`;
}

const KEYS = {
  ...BASE_KEYS,
  lift: wholeKey('lift', 'the size of the circulants (default: the base itself)'),
  girth: wholeKey('girth', 'the least that each half of the lift may have: 6 or 8 (default: 8)'),
  seed: wholeKey('seed', 'the labels come from the first seed from this one that gives any (default: 1)'),
};

function buildTwoBranch(values: ValuesOf<typeof KEYS>): QuantumCode {
  const [base, size] = [twoBranchMatrices(baseOf(values)), values.lift];
  if (size === undefined) {
    const stray = ['seed', 'girth'].find((key) => key in values);
    if (stray) throw new RangeError(`${stray} needs lift=NUMBER`);
    return QuantumCode.fromCss(Code.of(base[0]), Code.of(base[1]));
  }
  const first = checkInteger('seed', values.seed ?? 1, 0, MAX_LIFT_SEED);
  const lifts = new Lifts(base, size, values.girth);
  for (let seed = first; seed < first + SEEDS_PER_RECIPE; seed++) {
    const labels = lifts.labelsOf(seed);
    if (labels) return lifts.codeOf(labels);
  }
  throw new RangeError(
    `none of the ${SEEDS_PER_RECIPE} seeds from ${first} gives labels for a lift of ${size}; take a larger lift, or run "quantum search lift"`,
  );
}

export const TWO_BRANCH_FAMILIES = {
  'two-branch': family({
    summary: 'a regular CSS base from cosets in a finite field, or a circulant lift of it',
    keys: KEYS,
    example: 'two-branch:j=3,l=10,q=16',
    build: buildTwoBranch,
  }),
};
