/**
 * The search for generalized bicycle codes in section 4.4 of Panteleev and Kalachev: two sparse multiples of a
 * factor g of x^l - 1 give a code with k = 2 deg g, whose syndromes are words of the cyclic code of g.
 */
import { checkEven, checkKind } from '../../../algebra/check-kind.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { cyclicFactors, powersModulo, remainder } from '../../../algebra/cyclic-factors.ts';
import {
  degree,
  exponents,
  extendedGcd,
  monomial,
  multiply,
  type Polynomial,
  polynomialOf,
} from '../../../algebra/polynomial.ts';
import { Random } from '../../../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { girth } from '../../../analysis/index.ts';
import { type Code, checkIndices } from '../../../code/code.ts';
import { DistanceSearch, type QuantumDistance } from '../analysis/distance/index.ts';
import type { QuantumCode } from '../code/code.ts';
import { generalizedBicycleCode } from '../construct/two-block.ts';

export const BICYCLE_DEFAULTS = { weight: 3, tries: 50, seconds: 60 };
const MAX_CIRCULANT_SIZE = 2048;
const MAX_WEIGHT = 32;
const MAX_TRIES = 1e6;
/** About a quarter of a second on each code's distance. */
const TURNS_PER_CODE = 48;
const DRAWS_PER_PAUSE = 4096;

export interface BicycleSearchOptions extends SearchLimits {
  /** The code has twice as many qubits. */
  circulantSize: number;
  /** Logical qubits. Each try then draws a factor of degree k / 2. */
  k?: number;
  /** In place of k, the exponents of the factor. */
  factor?: readonly number[];
  /** Terms in each polynomial; checks have twice as many. Default 3. */
  weight?: number;
  /** With 6, H_X and H_Z have no 4-cycles. Default 4. */
  girth?: 4 | 6;
  /** Codes to compare. Default 50. */
  tries?: number;
  seed?: number;
}

export interface FoundBicycle {
  /** Its name is its recipe. */
  code: QuantumCode;
  /** The exponents of the two polynomials, and of their greatest common factor with x^l - 1. */
  a: number[];
  b: number[];
  factor: number[];
  distance: QuantumDistance;
}

export interface BicycleSearch {
  /** Of the highest proven distance, and then of the highest upper bound. Undefined if time ran out before any. */
  best: FoundBicycle | undefined;
  tried: number;
  /** False if it was cut short. */
  complete: boolean;
}

/** gcd(a, b, x^size - 1), whose degree is half of the code's k. */
export function commonFactor(size: number, a: readonly number[], b: readonly number[]): Polynomial {
  return [a, b].reduce(
    (common, powers) => extendedGcd(common, polynomialOf(powers)).gcd,
    monomial(size) | 1n,
  );
}

/** Bit i of entry j is set if some of the first j factors have degrees that add up to i. */
function reachableDegrees(factors: readonly Polynomial[]): bigint[] {
  const sums = [1n];
  for (const [index, factor] of factors.entries())
    sums.push(sums[index] | (sums[index] << BigInt(degree(factor))));
  return sums;
}

const hasBit = (bits: bigint, index: number) => index >= 0 && (bits & monomial(index)) !== 0n;

function drawDivisor(factors: Polynomial[], wanted: number, random: Random): Polynomial {
  const sums = reachableDegrees(random.shuffle(factors));
  return factors.reduceRight(
    (product, factor, index) =>
      hasBit(sums[index], wanted - degree(product)) ? product : multiply(factor, product),
    1n,
  );
}

/** Checks the k or the factor that was asked for, and returns what draws a factor. */
function factorSource(
  { circulantSize: size, k, factor }: BicycleSearchOptions,
  weight: number,
  random: Random,
): () => Polynomial {
  if ((k === undefined) === (factor === undefined))
    throw new RangeError('the search needs either k or a factor');
  // The multiples of x + 1 are just the polynomials of even weight.
  const isEven = weight % 2 === 0;
  if (factor !== undefined) {
    const given = polynomialOf(checkIndices('the factor', factor, size));
    if (given < 2n || remainder(monomial(size) | 1n, given) !== 0n)
      throw new RangeError(
        `the factor must divide x^${size} - 1 and not be 1, got the exponents ${factor.join('/')}`,
      );
    if (isEven !== (factor.length % 2 === 0))
      throw new RangeError(`the weight must be ${isEven ? 'odd' : 'even'} like the factor's, got ${weight}`);
    return () => given;
  }
  const all = cyclicFactors(size);
  const [forced, free] = isEven ? [all[0], all.slice(1)] : [1n, all.filter((each) => each !== all[0])];
  const degrees = reachableDegrees(free)[free.length];
  const kind = `twice the degree of a factor of x^${size} - 1 with an ${isEven ? 'even' : 'odd'} weight`;
  const freeDegree = (count: number) => count / 2 - degree(forced);
  const wanted = checkKind(
    'k',
    k,
    [1, 2 * size - 2],
    kind,
    (count) => count % 2 === 0 && hasBit(degrees, freeDegree(count)),
  );
  return () => multiply(forced, drawDivisor(free, freeDegree(wanted), random));
}

/** Up to two multiples that start with 1. All other terms but one are drawn, and the last is looked up. */
function drawMultiples(factor: Polynomial, size: number, weight: number, random: Random): number[][] {
  const residues = powersModulo(factor, size);
  const powersOf = Map.groupBy(residues.keys(), (power) => residues[power]);
  const multiples: number[][] = [];
  for (let draw = 0; draw < DRAWS_PER_PAUSE && multiples.length < 2; draw++) {
    const terms = new Set([0]);
    while (terms.size < weight - 1) terms.add(random.below(size));
    const lasts = powersOf.get([...terms].reduce((sum, power) => sum ^ residues[power], 0n));
    if (lasts && terms.add(lasts[random.below(lasts.length)]).size === weight)
      multiples.push([...terms].sort((a, b) => a - b));
  }
  return multiples;
}

const isBetter = (one: QuantumDistance, other: QuantumDistance) =>
  (one.lower - other.lower || one.upper - other.upper) > 0;

/** Ends after `tries` codes or `seconds`, 60 by default. */
export async function searchBicycleCodes(options: BicycleSearchOptions): Promise<BicycleSearch> {
  checkSearchOptions(options, ['circulantSize', 'k', 'factor', 'weight', 'girth', 'tries', 'seed']);
  const size = checkInteger('the circulant size', options.circulantSize, 3, MAX_CIRCULANT_SIZE);
  const weight = checkInteger(
    'the weight',
    options.weight ?? BICYCLE_DEFAULTS.weight,
    2,
    Math.min(size, MAX_WEIGHT),
  );
  const tries = checkInteger('the number of tries', options.tries ?? BICYCLE_DEFAULTS.tries, 1, MAX_TRIES);
  const leastGirth = checkEven('the girth', options.girth ?? 4, [4, 6]);
  const differences = 2 * weight * (weight - 1);
  if (leastGirth === 6 && size <= differences)
    throw new RangeError(
      `girth 6 at weight ${weight} needs a circulant size above ${differences}, got ${size}`,
    );
  const budget = new SearchBudget(options, BICYCLE_DEFAULTS.seconds);
  const random = new Random(options.seed ?? 1);
  const drawFactor = factorSource(options, weight, random);

  let best: FoundBicycle | undefined;
  let tried = 0;
  const status = () =>
    `${tried} of ${tries} codes tried${best ? `, distance at least ${best.distance.lower}` : ''}`;
  // Multiples of a large factor are rare, so one that lacks a partner is kept for the factor's next turn.
  const unpaired = new Map<Polynomial, number[]>();
  while (tried < tries && (await budget.allows(status))) {
    const factor = drawFactor();
    const [a, b = unpaired.get(factor)] = drawMultiples(factor, size, weight, random);
    if (a) unpaired.set(factor, a);
    if (!a || !b || commonFactor(size, a, b) !== factor) continue;
    const code = generalizedBicycleCode(size, a, b).with({
      name: `gb:l=${size},a=${a.join('/')},b=${b.join('/')}`,
    });
    if (leastGirth === 6 && girth(code.hx as Code) < 6) continue;
    const search = new DistanceSearch(code, random.uint32());
    const isOpen = () => !search.distance.exact && search.distance.upper > (best?.distance.lower ?? 0);
    for (let turn = 0; turn < TURNS_PER_CODE && isOpen() && (await budget.allows(status)); turn++)
      search.advance();
    const { distance } = search;
    if (!best || isBetter(distance, best.distance))
      best = { code, a, b, factor: exponents(factor), distance };
    tried++;
  }
  return { best, tried, complete: tried === tries && budget.secondsLeft > 0 };
}
