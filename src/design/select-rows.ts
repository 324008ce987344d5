/** The search for the block rows of an array code: Wang, Dolecek and Wesel, sections IV-F, V-B and VI. */
import { checkInteger } from '../algebra/checks.ts';
import { GaloisField } from '../algebra/galois-field.ts';
import { checkSearchOptions, SearchBudget } from '../algebra/search-budget.ts';
import { arrayRecipe, checkFullPrime } from '../construct/separable.ts';
import { type Candidate, listCandidates } from '../error-floor/separable/candidates.ts';
import { describeCounts, type SeparableSetOptions } from '../error-floor/separable/count-sets.ts';
import { isClassLeader, selectionsFromZeroAndOne } from './row-classes.ts';

export const DEFAULT_ROW_SECONDS = 60;
export const DEFAULT_LISTED_ROWS = 100;

export interface RowSearchOptions extends SeparableSetOptions {
  prime: number;
  columnWeight: number;
  /** The most selections to return. Default 100. */
  maxListed?: number;
}

export interface RowSelection {
  rows: number[];
  recipe: string;
  /** The absorbing sets of the range that its code still has, keyed "a,b". */
  counts: Record<string, number>;
}

export interface RowSearch {
  /** The classes of selections that were examined. */
  classes: number;
  /**
   * Each structure in turn removes the classes that have it, unless all do, and `left` remain. Structures that
   * contain an avoided one are not listed.
   */
  sieve: { name: string; form: string; avoided: boolean; left: number }[];
  /** The classes that remain at the end. */
  survivors: number;
  /** Their leaders, those with the fewest small sets first. */
  selections: RowSelection[];
  /** If not, the search was cut short, and all of this is about the classes examined. */
  complete: boolean;
}

interface Survivor {
  readonly rows: number[];
  /** The number of sets of each candidate. */
  readonly found: number[];
}

function byFewestSets(a: Survivor, b: Survivor): number {
  const differing = a.found.findIndex((count, index) => count !== b.found[index]);
  return differing < 0 ? 0 : a.found[differing] - b.found[differing];
}

/** Takes one class at a time through all stages, so that it has a best whenever it is stopped. */
class Sieve {
  classes = 0;
  /** For each candidate, how many classes are as good as the best up to and including it. */
  readonly left: number[];
  survivors: Survivor[] = [];
  readonly #field: GaloisField;
  readonly #candidates: readonly Candidate[];
  readonly #maxListed: number;

  constructor(field: GaloisField, candidates: readonly Candidate[], maxListed: number) {
    this.#field = field;
    this.#candidates = candidates;
    this.#maxListed = maxListed;
    this.left = candidates.map(() => 0);
  }

  get survivorCount(): number {
    return this.left.at(-1) ?? this.classes;
  }

  /** False if the budget ran out, and then nothing has changed. */
  async offer(rows: number[], goesOn: () => Promise<boolean>): Promise<boolean> {
    const prime = this.#field.size;
    const candidates = this.#candidates;
    const best = this.survivors[0]?.found;
    const found: number[] = [];
    let betterAt = best ? undefined : 0;
    for (const [index, candidate] of candidates.entries()) {
      const mustAvoid = betterAt === undefined && best[index] === 0;
      let count = 0;
      const tally = (_: unknown, symmetries: number) => {
        count += (prime * prime * (prime - 1)) / symmetries;
        return mustAvoid;
      };
      const isPossible = candidate.parents.every((parent) => found[candidates.indexOf(parent)] > 0);
      if (isPossible && !(await candidate.visitPatterns(this.#field, rows, goesOn, tally))) return false;
      if (mustAvoid && count > 0) break;
      if (count === 0 && !mustAvoid) betterAt ??= index;
      found.push(Math.round(count));
    }
    if (betterAt !== undefined) {
      this.left.fill(0, betterAt);
      this.survivors = [];
    }
    this.classes++;
    for (const index of found.keys()) this.left[index]++;
    if (found.length === candidates.length) this.#keep({ rows, found });
    return true;
  }

  #keep(survivor: Survivor): void {
    const place = this.survivors.findLastIndex((other) => byFewestSets(other, survivor) <= 0) + 1;
    this.survivors.splice(place, 0, survivor);
    if (this.survivors.length > this.#maxListed) this.survivors.pop();
  }
}

/** Finds the row selections whose codes, with all p block columns, best avoid a range of absorbing sets. */
export async function selectRows(options: RowSearchOptions): Promise<RowSearch> {
  checkSearchOptions(options, ['prime', 'columnWeight', 'ranges', 'maxListed']);
  const { prime, columnWeight, ranges, maxListed = DEFAULT_LISTED_ROWS } = options;
  checkInteger('the column weight', columnWeight, 2, checkFullPrime(prime));
  checkInteger('the number of selections to list', maxListed, 1, 100_000);
  const budget = new SearchBudget(options, DEFAULT_ROW_SECONDS);
  const candidates = await listCandidates(columnWeight, ranges, budget);
  if (!candidates) return { classes: 0, sieve: [], survivors: 0, selections: [], complete: false };

  const field = new GaloisField(prime);
  const sieve = new Sieve(field, candidates, maxListed);
  let complete = true;
  for (const rows of selectionsFromZeroAndOne(prime, columnWeight)) {
    const goesOn = () =>
      budget.allows(() => `rows ${rows.join('/')}: ${sieve.survivorCount} best of ${sieve.classes} classes`);
    complete = (await goesOn()) && (!isClassLeader(field, rows) || (await sieve.offer([...rows], goesOn)));
    if (!complete) break;
  }

  const best = sieve.survivors[0]?.found ?? [];
  const stages = best.flatMap((count, index) => {
    const { structure, parents } = candidates[index];
    if (parents.some((parent) => best[candidates.indexOf(parent)] === 0)) return [];
    return [{ name: structure.name, form: structure.form, avoided: count === 0, left: sieve.left[index] }];
  });
  const selections = sieve.survivors.map(({ rows, found }) => ({
    rows,
    recipe: arrayRecipe(prime, rows),
    counts: describeCounts(candidates, found).counts,
  }));
  return { classes: sieve.classes, sieve: stages, survivors: sieve.survivorCount, selections, complete };
}
