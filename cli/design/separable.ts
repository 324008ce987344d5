/** `design rows` and `design columns`: the labels of an array code, chosen against absorbing sets. */

import { Command, InvalidArgumentError, Option } from 'commander';
import { codeFromRecipe } from '../../src/construct/index.ts';
import {
  COLUMN_METHODS,
  type ColumnSearchOptions,
  DEFAULT_COLUMN_SECONDS,
  DEFAULT_TRIES,
  selectColumns,
} from '../../src/design/select-columns.ts';
import { DEFAULT_LISTED_ROWS, DEFAULT_ROW_SECONDS, selectRows } from '../../src/design/select-rows.ts';
import { countSeparableSets } from '../../src/error-floor/separable/count-sets.ts';
import type { SetRange } from '../../src/error-floor/structures/ontology.ts';
import { describeSets, formatCount, printResult, type Row } from '../io/print.ts';
import { wholeNumber } from '../options.ts';
import { rangeList } from '../ranges.ts';
import { addSearchFlags, addTimeLimit, runSearch, type SearchFlags } from '../search.ts';
import { dimensionsOf } from './dimensions.ts';
import { addResultFlags, openResult, type ResultFlags } from './result.ts';

interface SharedFlags extends SearchFlags, ResultFlags {
  p: number;
  avoid?: SetRange[];
}

type RowFlags = SharedFlags & { rows?: number; count?: number[]; maxListed?: number };
type ColumnFlags = SharedFlags & Pick<ColumnSearchOptions, 'method' | 'tries'> & { rowLabels: number[] };

function labelList(text: string): number[] {
  if (!/^\d+(\/\d+)*$/.test(text)) throw new InvalidArgumentError('It must be labels such as 0/1/3/4.');
  return text.split('/').map(Number);
}

/** As `openResult`, for a search that gives only a recipe. */
function openRecipeResult(flags: ResultFlags) {
  const finish = openResult(flags);
  return (search: object, rows: readonly Row[], recipe: string | undefined) => {
    if (!recipe) throw new Error('the search was stopped before its first result: give it more --seconds');
    const code = codeFromRecipe(recipe);
    const { n, k, rate } = dimensionsOf(code);
    finish({ ...search, recipe, n, k }, [...rows, ['code', `(${n},${k}), rate ${rate}`]], { code, recipe });
  };
}

async function countRows(labels: number[], flags: RowFlags): Promise<void> {
  const { p: prime, avoid: ranges } = flags;
  const sets = await runSearch(flags, (limits) =>
    countSeparableSets(
      { prime, rows: labels, columns: prime },
      { ranges, ...limits, seconds: limits.seconds ?? DEFAULT_ROW_SECONDS },
    ),
  );
  printResult(flags.json, sets, [
    ...sets.structures.map(({ name, form, count }): Row => [name, `${formatCount(count)} of ${form}`]),
    ['in all', describeSets(sets.counts)],
    ['cut short', !sets.complete && 'the counts are lower bounds'],
  ]);
}

async function designRows(flags: RowFlags): Promise<void> {
  if (flags.count) return countRows(flags.count, flags);
  const { p: prime, rows: columnWeight = 5, avoid: ranges, maxListed } = flags;
  const finish = openRecipeResult(flags);
  const search = await runSearch(flags, (limits) =>
    selectRows({ prime, columnWeight, ranges, maxListed, ...limits }),
  );
  const { classes, sieve, survivors, selections, complete } = search;
  const listed = selections.length < survivors ? `, ${formatCount(selections.length)} listed` : '';
  const rows: Row[] = [
    ['classes', `${formatCount(classes)}${complete ? '' : ', cut short: there may be more and better ones'}`],
    ...sieve.map(
      ({ name, avoided, left }): Row => [
        name,
        avoided ? `${formatCount(left)} avoid it` : `all ${formatCount(left)} have it`,
      ],
    ),
    ['survivors', `${formatCount(survivors)}${listed}`],
    ...selections.map(({ rows, counts }): Row => ['', `${rows.join('/')}: ${describeSets(counts)}`]),
  ];
  finish(search, rows, selections[0]?.recipe);
}

async function designColumns(flags: ColumnFlags): Promise<void> {
  const { p: prime, rowLabels, avoid: ranges, method, tries, seed } = flags;
  const finish = openRecipeResult(flags);
  const search = await runSearch(flags, (limits) =>
    selectColumns({ prime, rows: rowLabels, ranges, method, tries, seed, ...limits }),
  );
  const rows: Row[] = [
    ['columns', `${search.columns.length} of ${prime}`],
    [
      'tries',
      `${formatCount(search.tries)}${search.complete ? '' : ', cut short: this is the widest so far'}`,
    ],
  ];
  finish(search, rows, search.recipe);
}

function separableCommand(name: string, description: string): Command {
  const command = new Command(name)
    .description(description)
    .requiredOption('--p <prime>', 'the circulant size', wholeNumber)
    .option(
      '--avoid <ranges>',
      'absorbing sets of up to A bits and B odd checks, as A,B/A,B (default for 3, 4 and 5 rows: 3,3/4,2, 6,4 and 5,9/6,8)',
      rangeList,
    );
  return addResultFlags(command);
}

export function rowsCommand(): Command {
  const command = separableCommand(
    'rows',
    'find the block rows of an array code that best avoid absorbing sets',
  )
    .option('--rows <count>', 'block rows, which is the column weight (default: 5)', wholeNumber)
    .option('--max-listed <count>', `selections to print (default: ${DEFAULT_LISTED_ROWS})`, wholeNumber)
    .addOption(
      new Option('--count <labels>', 'no search: count the sets of these rows, such as 0/1/3/8/19')
        .argParser(labelList)
        .conflicts(['rows', 'maxListed', 'out']),
    );
  return addTimeLimit(command, DEFAULT_ROW_SECONDS).action(designRows);
}

export function columnsCommand(): Command {
  const command = separableCommand(
    'columns',
    'drop block columns of an array code until absorbing sets are gone',
  )
    .requiredOption('--row-labels <labels>', 'the block rows, such as 0/1/3/4', labelList)
    .addOption(new Option('--method <name>', 'cut-add by default').choices(COLUMN_METHODS))
    .option(
      '--tries <count>',
      `random runs, of which the widest is kept (default: ${DEFAULT_TRIES})`,
      wholeNumber,
    );
  return addSearchFlags(command, DEFAULT_COLUMN_SECONDS).action(designColumns);
}
