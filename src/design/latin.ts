/** Arrays over a finite field that are grown column by column, free of chosen trapping sets. */
import { checkEven } from '../algebra/check-kind.ts';
import { checkChoice, checkInteger, checkList } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { checkSearchOptions, SearchBudget, type SearchLimits } from '../algebra/search-budget.ts';
import type { Code } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { BlockGroup, type FieldGroup } from '../construct/latin/field-arrays.ts';
import { SetSearcher } from '../error-floor/trapping-sets/searcher.ts';
import { isChosen, resolveChoice, type SetChoice } from '../error-floor/trapping-sets/set-choice.ts';
import { type Column, type ColumnRules, candidateColumns } from './latin-columns.ts';

export const DEFAULT_LATIN_SECONDS = 60;
export const CANDIDATE_ORDERS = ['random', 'ascending'] as const;
const MAX_ROWS = 8;

/** After `seconds`, 60 by default, it settles for the widest array so far. */
export interface LatinDesignOptions extends SearchLimits {
  fieldSize: number;
  /** Default additive. */
  group?: FieldGroup;
  /** Block rows, which is the column weight. Default 3. */
  rows?: number;
  /** Stop at this many block columns. By default, as many as fit. */
  columns?: number;
  /** At least: 6, 8, 10 or 12. Default 8. */
  girth?: number;
  /** Leafless elementary sets: classes such as `5,3`, names such as `(5,3)#1`, or canonical forms. */
  avoid?: readonly string[];
  /** Fresh starts, of which the widest wins. Default 1, or as many as it takes to reach `columns`. */
  attempts?: number;
  /** In which an entry's candidates are tried. Default random. */
  order?: (typeof CANDIDATE_ORDERS)[number];
  seed?: number;
}

export interface LatinDesign {
  /** Has the girth and none of the sets, even if the search was cut short. Its name is its recipe. */
  code: Code;
  recipe: string;
  /** W, as `fieldArrayCode` takes it. */
  elements: number[][];
  columns: number;
  /** Those that were begun. */
  attempts: number;
  /** False if the search was cut short. */
  complete: boolean;
}

const byRows = (columns: readonly Column[]) =>
  columns[0].map((_, row) => columns.map((column) => column[row]));

function planDesign(options: LatinDesignOptions) {
  checkSearchOptions(options, [
    'fieldSize',
    'group',
    'rows',
    'columns',
    'girth',
    'avoid',
    'attempts',
    'order',
    'seed',
  ]);
  const group = new BlockGroup({ fieldSize: options.fieldSize, group: options.group });
  const { blockSize } = group;
  checkInteger('the size of a block', blockSize, 2, LIMITS.rows);
  const rows = checkInteger('the number of block rows', options.rows ?? 3, 2, Math.min(MAX_ROWS, blockSize));
  const girth = checkEven('the girth', options.girth ?? 8, [6, 12]);
  if (girth > 8 && group.isAdditive && group.field.characteristic === 2)
    throw new RangeError(
      `the girth of an additive array over GF(${blockSize}) must be at most 8, got ${girth}`,
    );
  const most = Math.min(blockSize, Math.floor(Math.min(LIMITS.columns, LIMITS.edges / rows) / blockSize));
  const wanted = checkInteger('the number of block columns', options.columns ?? most, 2, most);
  const order = checkChoice('the order', options.order ?? 'random', CANDIDATE_ORDERS);
  const mostAttempts = order === 'random' ? Number.MAX_SAFE_INTEGER : 1;
  const attempts = options.attempts ?? (options.columns === undefined ? 1 : mostAttempts);
  checkInteger(`the number of attempts in ${order} order`, attempts, 1, mostAttempts);
  const random = new Random(options.seed ?? 1);
  const candidates = () => (order === 'random' ? random.shuffle(group.members()) : group.members());
  return { rules: { group, rows, girth, candidates }, wanted, attempts };
}

/** Gives a test of whether an array's last column is in no forbidden set. It fails if time runs out. */
async function openColumnTest(
  { group, rows, girth }: ColumnRules,
  avoided: SetChoice[],
  goesOn: () => Promise<boolean>,
) {
  const searcher = await SetSearcher.open();
  const ranges = avoided.map(({ size, odd }) => ({ minSize: size, maxSize: size, maxOdd: odd }));
  // The sieve misses cycles that pass the new column twice. Each shortest cycle is a set.
  const cycleBits = girth > 8 ? girth / 2 - 1 : 0;
  if (cycleBits > 0) ranges.push({ minSize: 4, maxSize: cycleBits, maxOdd: cycleBits * (rows - 2) });
  return async (columns: readonly Column[]) => {
    if (ranges.length === 0) return true;
    const code = group.code(byRows(columns));
    // The group maps the new bits onto each other, so the sets through one of their circulants stand for all.
    const query = { ranges, blockColumn: code.circulants.blocks.columnCount - 1 };
    for (const { orbits } of searcher.slices(code.circulants, query, Number.POSITIVE_INFINITY, 1)) {
      const isForbidden = orbits.some(
        (orbit) => orbit.size <= cycleBits || avoided.some((choice) => isChosen(code, orbit, choice)),
      );
      if (isForbidden || !(await goesOn())) return false;
    }
    return true;
  };
}

/** Adds block columns until there are enough or no further one exists. */
export async function designLatinCode(options: LatinDesignOptions): Promise<LatinDesign> {
  const { rules, wanted, attempts: mostAttempts } = planDesign(options);
  const { group, rows } = rules;
  const budget = new SearchBudget(options, DEFAULT_LATIN_SECONDS);
  const avoided: SetChoice[] = [];
  for (const text of checkList('avoid', options.avoid ?? []))
    avoided.push(await resolveChoice(text, rows, budget));

  const firstColumn = new Array<number>(rows).fill(group.identity);
  let best: Column[] = [firstColumn];
  let columns = best;
  let attempts = 0;
  let complete = true;
  const goesOn = async () => {
    complete &&= await budget.allows(
      () => `attempt ${attempts}: ${columns.length} block columns, best ${best.length}`,
    );
    return complete;
  };
  const isClean = await openColumnTest(rules, avoided, goesOn);
  do {
    attempts++;
    columns = [firstColumn];
    for (const column of candidateColumns(rules, columns)) {
      if (!(await goesOn())) break;
      if (column.length < rows || !(await isClean([...columns, column]))) continue;
      if (columns.push(column) > best.length) best = columns;
      if (columns.length === wanted) break;
    }
    // If there is no second column, no other order will find one.
  } while (complete && attempts < mostAttempts && best.length < wanted && best.length > 1);

  const elements = byRows(best);
  const groupKey = group.isAdditive ? '' : ',group=multiplicative';
  const recipe = `latin:q=${group.field.size}${groupKey},w=${elements.map((row) => row.join('/')).join('_')}`;
  return {
    code: group.code(elements).named(recipe),
    recipe,
    elements,
    columns: best.length,
    attempts,
    complete,
  };
}
