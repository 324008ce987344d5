/** The normalized exhaustive search of Okada and Kasai, "A Two-Branch Finite-Field Construction", 2.3. */
import { checkInteger } from '../../../algebra/checks.ts';
import { isPrimePower } from '../../../algebra/primes.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { Cosets, MAX_COLUMN_WEIGHT, MAX_FIELD_SIZE, type TwoBranch } from '../construct/two-branch/base.ts';
import { twoBranchRecipe } from '../recipes/two-branch.ts';

export const DEFAULT_TWO_BRANCH_SECONDS = 60;
const TRIALS_PER_PAUSE = 2 ** 16;

export interface TwoBranchSearchOptions extends SearchLimits {
  columnWeight: number;
  rowWeight: number;
  /** By default, each field that could serve, from the smallest. */
  fieldSize?: number;
}

export interface TwoBranchSearch {
  /** Undefined if none was found. */
  recipe: string | undefined;
  /** Sizes of the fields in which no coefficients pass the certificates. */
  exhausted: number[];
  /** False if time ran out. */
  complete: boolean;
}

type Branch = number[];

/**
 * The first coefficients in lexicographic order of a⁰, b⁰, a¹, b¹, with a⁰ starting 0, 1 and a¹ starting 0.
 * Row groups can be renumbered, so the first has a⁰ and b⁰ ascending, and no others are tried.
 */
function* searchField(cosets: Cosets, columnWeight: number): Generator<void, [Branch, Branch] | undefined> {
  const { size } = cosets.field;
  if (cosets.count < 2) return undefined;
  const between = Int16Array.from({ length: size * size }, (_, pair) =>
    cosets.between(Math.floor(pair / size), pair % size),
  );
  // Each branch is its a and then its b.
  const [first, second] = [[0, 1], [0]];
  let trials = 0;

  const fits = (element: number) => {
    const place = second.length;
    for (let other = 0; other < place; other++) {
      const coset = between[second[other] * size + element];
      const mustAgree = other < columnWeight && place >= columnWeight;
      if (coset < 0 || (coset === between[first[other] * size + first[place]]) !== mustAgree) return false;
    }
    return true;
  };
  function* growSecond(): Generator<void, boolean> {
    if (second.length === 2 * columnWeight) return true;
    trials += size;
    if (trials >= TRIALS_PER_PAUSE) {
      trials = 0;
      yield;
    }
    for (let element = 1; element < size; element++) {
      if (!fits(element)) continue;
      second.push(element);
      if (yield* growSecond()) return true;
      second.pop();
    }
    return false;
  }
  function* growFirst(): Generator<void, boolean> {
    if (first.length === 2 * columnWeight) return yield* growSecond();
    const least = first.length === columnWeight ? 2 : first[first.length - 1] + 1;
    for (let element = least; element < size; element++) {
      if (first.includes(element)) continue;
      first.push(element);
      if (yield* growFirst()) return true;
      first.pop();
    }
    return false;
  }
  return (yield* growFirst()) ? [first, second] : undefined;
}

/** Proposition 1: M must exist and have two cosets, and a branch needs 2J distinct elements. */
function fieldsFor(columnWeight: number, rowWeight: number): number[] {
  if (rowWeight % 2 === 1) throw new RangeError(`the row weight must be even, got ${rowWeight}`);
  const sizes: number[] = [];
  for (let size = rowWeight + 1; size <= MAX_FIELD_SIZE; size += rowWeight / 2)
    if (size >= 2 * columnWeight && isPrimePower(size)) sizes.push(size);
  if (sizes.length > 0) return sizes;
  throw new RangeError(`no field of up to ${MAX_FIELD_SIZE} elements suits the row weight ${rowWeight}`);
}

/** Coefficients that pass both coset certificates, or the proof that a field has none. */
export async function searchTwoBranch(options: TwoBranchSearchOptions): Promise<TwoBranchSearch> {
  checkSearchOptions(options, ['columnWeight', 'rowWeight', 'fieldSize']);
  const columnWeight = checkInteger('the column weight', options.columnWeight, 2, MAX_COLUMN_WEIGHT);
  const rowWeight = checkInteger('the row weight', options.rowWeight, 2, MAX_FIELD_SIZE);
  const budget = new SearchBudget(options, DEFAULT_TWO_BRANCH_SECONDS);
  const exhausted: number[] = [];
  const sizes = options.fieldSize === undefined ? fieldsFor(columnWeight, rowWeight) : [options.fieldSize];
  for (const fieldSize of sizes) {
    const search = searchField(new Cosets(fieldSize, rowWeight), columnWeight);
    let step = search.next();
    for (; !step.done; step = search.next()) {
      if (!(await budget.allows(() => `searching GF(${fieldSize})`)))
        return { recipe: undefined, exhausted, complete: false };
    }
    if (step.value) {
      const a = step.value.map((branch) => branch.slice(0, columnWeight));
      const b = step.value.map((branch) => branch.slice(columnWeight));
      const design: TwoBranch = { fieldSize, rowWeight, a, b };
      return { recipe: twoBranchRecipe(design), exhausted, complete: true };
    }
    exhausted.push(fieldSize);
  }
  return { recipe: undefined, exhausted, complete: true };
}
