/** Labels for a circulant lift: Okada and Kasai, "A Two-Branch Finite-Field Construction", 2.7 and 3.4. */
import { checkInteger, checkList } from '../../../algebra/checks.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { certifyDistance, classifyOperator } from '../analysis/certify.ts';
import { MAX_DISTANCE_QUBITS } from '../analysis/distance/index.ts';
import type { QuantumCode } from '../code/code.ts';
import { orbitsOfSupports, type TwoBranch, twoBranchMatrices } from '../construct/two-branch/base.ts';
import { Lifts } from '../construct/two-branch/lift.ts';
import { MAX_LIFT_SEED, parseTwoBranch } from '../recipes/two-branch.ts';
import {
  type CosetSupport,
  cosetSupportsOf,
  liftedOperator,
  liftedWeight,
  lightLogicals,
} from './coset-supports.ts';

export const DEFAULT_LIFT_SECONDS = 60;
const MAX_SUPPORT_WEIGHT = 64;

export interface LiftSearchOptions extends SearchLimits {
  /** Of the circulants. */
  size: number;
  /** 6 or 8, the default. */
  girth?: number;
  /** Sets of the base's columns, each of which stands for all its images under the base's symmetries. */
  supports?: readonly (readonly number[])[];
  /** Adds the base's logical operators up to this weight to the supports. */
  supportWeight?: number;
  /** No support may lift to cosets of at most this weight that have no syndrome. Default: twice the largest. */
  excludedWeight?: number;
  /** Take only a lift that is proven to have at least this distance. */
  distance?: number;
  /** The first to try. Default 1. */
  seed?: number;
}

export interface LiftSearch {
  /** Undefined if time ran out. */
  recipe: string | undefined;
  code: QuantumCode | undefined;
  /** How many were excluded, images included. */
  supports: number;
  excludedWeight: number;
  /** How many seeds failed at each test. */
  rejected: { cycles: number; supports: number; distance: number };
  /** The lightest logical operator that lies over a support, on a lift of up to 32768 qubits. */
  witness: Uint8Array | undefined;
}

function givenSupports(design: TwoBranch, lifts: Lifts, seeds: readonly (readonly number[])[]): number[][] {
  for (const seed of checkList('the supports', seeds)) {
    checkInteger('the size of a support', checkList('a support', seed).length, 1, MAX_SUPPORT_WEIGHT);
    for (const column of seed)
      checkInteger('a column of a support', column, 0, lifts.graphs[0].ofColumn.length - 1);
    if (new Set(seed).size < seed.length)
      throw new RangeError(`the support ${seed.join('/')} repeats a column`);
    if (cosetSupportsOf(lifts, seed).length === 0)
      throw new RangeError(
        `each row of H_X, or each of H_Z, must meet the support ${seed.join('/')} twice or not at all`,
      );
  }
  return orbitsOfSupports(design, seeds);
}

function checkExcludable(lifts: Lifts, supports: readonly CosetSupport[], excludedWeight: number): void {
  const forced = supports.find((support) => liftedWeight(lifts, support) <= excludedWeight);
  if (!forced) return;
  throw new RangeError(
    `the support ${forced.columns.join('/')} has cosets of weight ${liftedWeight(lifts, forced)} or less without a syndrome in every lift of size ${lifts.size}`,
  );
}

function lightestWitness(
  lifts: Lifts,
  supports: readonly CosetSupport[],
  labels: Int32Array,
  code: QuantumCode,
) {
  if (code.n > MAX_DISTANCE_QUBITS) return undefined;
  const weighed = supports.map((support) => ({ support, weight: liftedWeight(lifts, support, labels) }));
  for (const { support } of weighed.sort((a, b) => a.weight - b.weight)) {
    const operator = liftedOperator(lifts, support, labels);
    if (classifyOperator(code, operator) === 'logical') return operator;
  }
  return undefined;
}

/** Tries one seed after another. The labels depend on the seed alone, so the recipe need not name the other tests. */
export async function searchLift(baseRecipe: string, options: LiftSearchOptions): Promise<LiftSearch> {
  checkSearchOptions(options, [
    'size',
    'girth',
    'supports',
    'supportWeight',
    'excludedWeight',
    'distance',
    'seed',
  ]);
  const { size, girth, distance, supportWeight = 0, seed: firstSeed = 1 } = options;
  checkInteger('seed', firstSeed, 0, MAX_LIFT_SEED / 2);
  checkInteger('the weight of the supports', supportWeight, 0, MAX_SUPPORT_WEIGHT);
  const budget = new SearchBudget(options, DEFAULT_LIFT_SECONDS);
  const design = parseTwoBranch(baseRecipe);
  const base = twoBranchMatrices(design);
  const lifts = new Lifts(base, size, girth);
  const n = size * base[0].columnCount;
  if (distance !== undefined) {
    checkInteger('the distance', distance, 1, n);
    checkInteger('the number of qubits in a certificate', n, 1, MAX_DISTANCE_QUBITS);
  }

  const given = givenSupports(design, lifts, options.supports ?? []);
  const listed = supportWeight > 0 ? await lightLogicals(base, supportWeight, budget) : [];
  const distinct = new Map([...given, ...(listed ?? [])].map((columns) => [columns.join(), columns]));
  const supports = [...distinct.values()].flatMap((columns) => cosetSupportsOf(lifts, columns));
  const largest = supports.reduce((most, { columns }) => Math.max(most, columns.length), 0);
  const excludedWeight = checkInteger('the excluded weight', options.excludedWeight ?? 2 * largest, 0, n);
  if (excludedWeight > 0 && given.length + supportWeight === 0)
    throw new RangeError('an excluded weight needs supports');
  checkExcludable(lifts, supports, excludedWeight);

  const rejected = { cycles: 0, supports: 0, distance: 0 };
  const report = { supports: supports.length, excludedWeight, rejected };
  for (let seed = firstSeed; await budget.allows(() => `trying seed ${seed}`); seed++) {
    const labels = lifts.labelsOf(seed);
    if (!labels || supports.some((support) => liftedWeight(lifts, support, labels) <= excludedWeight)) {
      rejected[labels ? 'supports' : 'cycles']++;
      continue;
    }
    const recipe = `${baseRecipe},lift=${size}${girth === 6 ? ',girth=6' : ''},seed=${seed}`;
    const code = lifts.codeOf(labels).with({ name: recipe });
    const verdict = distance ? (await certifyDistance(code, distance, budget.share())).verdict : 'proven';
    if (verdict === 'proven')
      return { recipe, code, ...report, witness: lightestWitness(lifts, supports, labels, code) };
    if (verdict === 'refuted') rejected.distance++;
  }
  return { recipe: undefined, code: undefined, ...report, witness: undefined };
}
