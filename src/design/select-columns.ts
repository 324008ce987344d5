/** Shortens an array code until a range of absorbing sets is gone: Wang, Dolecek and Wesel, section V-C. */
import { checkChoice, checkInteger } from '../algebra/checks.ts';
import { GaloisField } from '../algebra/galois-field.ts';
import { Random } from '../algebra/random.ts';
import { checkSearchOptions, SearchBudget } from '../algebra/search-budget.ts';
import { range } from '../construct/qc-edges.ts';
import { arrayLabels } from '../construct/reed-solomon-arrays.ts';
import { arrayRecipe, checkFullPrime } from '../construct/separable.ts';
import { listCandidates } from '../error-floor/separable/candidates.ts';
import { ColumnSet } from '../error-floor/separable/column-set.ts';
import type { SeparableSetOptions } from '../error-floor/separable/count-sets.ts';
import type { Pattern } from '../error-floor/separable/cycle-system.ts';

export const COLUMN_METHODS = ['cut-add', 'cut', 'add'] as const;
export const DEFAULT_COLUMN_SECONDS = 60;
export const DEFAULT_TRIES = 200;
const MAX_PATTERNS = 100_000;

export interface ColumnSearchOptions extends SeparableSetOptions {
  prime: number;
  /** Their labels, or how many from 0. */
  rows: number | readonly number[];
  /** `cut` is the paper's Algorithm 1 and `add` its Algorithm 2. The default, `cut-add`, does one after the other. */
  method?: (typeof COLUMN_METHODS)[number];
  /** Runs with different random choices, of which the widest is kept. Default 200. */
  tries?: number;
  /** Default 1. */
  seed?: number;
}

export interface ColumnSearch {
  /** Ascending. Empty only if the search was stopped before its first result. */
  columns: number[];
  recipe?: string;
  /** The tries that were finished. */
  tries: number;
  /** If not, fewer tries were made. The columns are free of the sets all the same. */
  complete: boolean;
}

interface Run {
  readonly field: GaloisField;
  readonly patterns: readonly Pattern[];
  readonly random: Random;
  readonly goesOn: (step: string) => Promise<boolean>;
}

/** Visits once each image of the patterns that uses `label`, until `visit` returns true. */
function someImageWith(
  label: number,
  kept: ColumnSet,
  { patterns }: Run,
  visit: (image: Pattern) => unknown,
) {
  return patterns.some((pattern) =>
    pattern.some((own, bit) => pattern.indexOf(own) === bit && kept.someImage(pattern, bit, label, visit)),
  );
}

/** From all columns, removes one that is in the most images until there are none. Ties go by chance. */
async function cut(run: Run): Promise<ColumnSet | undefined> {
  const prime = run.field.size;
  const kept = new ColumnSet(run.field, run.random.shuffle(range(prime)));
  const atFirst = run.patterns.reduce((sum, pattern) => sum + new Set(pattern).size * (prime - 1), 0);
  const uses = new Float64Array(prime).fill(atFirst);
  while (await run.goesOn(`${kept.labels.length} columns left`)) {
    const worst = kept.labels.reduce((most, label) => (uses[label] > uses[most] ? label : most));
    if (uses[worst] === 0) return kept;
    someImageWith(worst, kept, run, (image) => {
      for (let bit = 0; bit < image.length; bit++) if (image.indexOf(image[bit]) === bit) uses[image[bit]]--;
    });
    kept.remove(worst);
  }
  return undefined;
}

/** Tries the other columns in random order, and keeps each that completes no image. False if it was stopped. */
async function add(kept: ColumnSet, run: Run): Promise<boolean> {
  const taken = new Set(kept.labels);
  for (const label of run.random.shuffle(range(run.field.size).filter((other) => !taken.has(other)))) {
    if (!(await run.goesOn(`${kept.labels.length} columns taken`))) return false;
    kept.add(label);
    if (someImageWith(label, kept, run, () => true)) kept.remove(label);
  }
  return true;
}

/** The patterns of the smallest structures. Every other in the range contains one of them. */
async function listPatterns(
  field: GaloisField,
  rows: readonly number[],
  { ranges }: SeparableSetOptions,
  budget: SearchBudget,
): Promise<Pattern[] | undefined> {
  const candidates = await listCandidates(rows.length, ranges, budget);
  const patterns: Pattern[] = [];
  for (const candidate of candidates?.filter(({ parents }) => parents.length === 0) ?? []) {
    const goesOn = () => budget.allows(() => `solving for ${candidate.structure.name}`);
    const keep = (pattern: Pattern) => patterns.push(pattern) > MAX_PATTERNS;
    if (!(await candidate.visitPatterns(field, rows, goesOn, keep))) return undefined;
    if (patterns.length > MAX_PATTERNS) {
      throw new RangeError(
        `the sets of a range may have ${MAX_PATTERNS} column patterns, and these have more: take fewer odd checks`,
      );
    }
  }
  return candidates && patterns;
}

/** Finds many block columns whose code with the given rows has no elementary absorbing set in a range. */
export async function selectColumns(options: ColumnSearchOptions): Promise<ColumnSearch> {
  checkSearchOptions(options, ['prime', 'rows', 'ranges', 'method', 'tries', 'seed']);
  const prime = checkFullPrime(options.prime);
  const { rows } = arrayLabels({ prime, rows: options.rows, columns: prime });
  const method = checkChoice('the method', options.method ?? 'cut-add', COLUMN_METHODS);
  const wanted = checkInteger('the number of tries', options.tries ?? DEFAULT_TRIES, 1, 1e9);
  const { seed = 1 } = options;
  const random = new Random(seed);
  const budget = new SearchBudget(options, DEFAULT_COLUMN_SECONDS);
  const field = new GaloisField(prime);
  const patterns = await listPatterns(field, rows, options, budget);

  let best: readonly number[] = [];
  let tries = 0;
  const goesOn = (step: string) =>
    budget.allows(() => `try ${tries + 1} of ${wanted}: ${step}, best ${best.length}`);
  // Cutting has no result until it ends, so a quick run of adding stands by for a stop before then.
  const standby = new ColumnSet(field);
  if (patterns && method !== 'add')
    await add(standby, { field, patterns, random: new Random(seed, 1), goesOn });
  for (; patterns && tries < wanted && best.length < prime; tries++) {
    const run = { field, patterns, random, goesOn };
    const kept = method === 'add' ? new ColumnSet(field) : await cut(run);
    if (!kept) break;
    const isFinished = method === 'cut' || (await add(kept, run));
    if (kept.labels.length > best.length) best = kept.labels;
    if (!isFinished) break;
  }
  const columns = (best.length > 0 ? best : standby.labels).toSorted((a, b) => a - b);
  return {
    columns,
    ...(columns.length > 0 && { recipe: arrayRecipe(prime, rows, columns) }),
    tries,
    complete: tries === wanted || columns.length === prime,
  };
}
