/** What the commands on a non-binary code's absorbing sets share: which sets, and how they are printed. */

import { type Command, Option } from 'commander';
import {
  type Coverage,
  MAX_CANDIDATES,
  type ObjectQuery,
} from '../../../src/topics/nonbinary/absorbing/candidates.ts';
import {
  DEFAULT_LISTED_OBJECTS,
  type LabelledObject,
  type ObjectListing,
} from '../../../src/topics/nonbinary/absorbing/find.ts';
import { compareTuples } from '../../../src/topics/nonbinary/absorbing/pool.ts';
import { OBJECT_KINDS } from '../../../src/topics/nonbinary/absorbing/rules.ts';
import type { NonBinaryCode } from '../../../src/topics/nonbinary/code.ts';
import type { WeightDesign } from '../../../src/topics/nonbinary/weights/optimize.ts';
import type { Output } from '../../io/output.ts';
import { formatCount, formatTable, type Row } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { checkListFlags, describeRanges, rangeList } from '../../ranges.ts';
import { readSymbolSets } from './symbol-sets.ts';

export interface ObjectFlags extends Omit<ObjectQuery, 'sets'>, ObjectListing {
  sets?: string;
}

export function addObjectFlags(command: Command, listed: string): Command {
  const kindHelp = 'general for flash (the default), balanced for partial response, elementary for AWGN';
  return command
    .addOption(new Option('--kind <kind>', kindHelp).choices(OBJECT_KINDS))
    .option('--oscillating', 'also sets in which some symbols are tied, which takes an even column weight')
    .option(
      '--ranges <list>',
      'up to A symbols and D checks of degree 1 as A,D, joined by / (default: by column weight)',
      rangeList,
    )
    .option('--sets <file>', 'sets of symbols, one to a line; without --ranges, only these')
    .option('--list', `print the symbols and values of ${listed}`)
    .option('--max-listed <sets>', `for each tuple (default: ${DEFAULT_LISTED_OBJECTS})`, wholeNumber);
}

export async function objectOptions(
  flags: ObjectFlags,
  code: NonBinaryCode,
): Promise<ObjectQuery & ObjectListing> {
  const { kind, oscillating, ranges, list, maxListed } = flags;
  checkListFlags(flags);
  const sets = flags.sets === undefined ? undefined : await readSymbolSets(flags.sets, code.graph.n);
  return { kind, oscillating, ranges, sets, list, maxListed };
}

export function coverageRows({ ranges, candidates, skipped, completeSize }: Coverage): Row[] {
  const isShort = ranges.some(({ maxSize }) => maxSize > completeSize);
  const cause = candidates >= MAX_CANDIDATES ? `at ${formatCount(MAX_CANDIDATES)} sets` : 'early';
  return [
    ['ranges', describeRanges(ranges)],
    ['unlabelled sets', formatCount(candidates)],
    [
      'skipped',
      skipped.length > 0 && `${skipped.length} of --sets: too large, or no labels make them objects`,
    ],
    ['cut short', isShort && `the search stopped ${cause}, with all sets up to size ${completeSize}`],
  ];
}

/** Tables keyed by tuple, side by side. */
export function countLines(title: string, columns: Record<string, Record<string, number>>): string[] {
  const tables = Object.values(columns);
  const tuples = [...new Set(tables.flatMap(Object.keys))].sort(compareTuples);
  if (tuples.length === 0) return [`no ${title} sets`];
  return formatTable([
    [`${title} (a,b,d1,d2,d3)`, ...Object.keys(columns)],
    ...tuples.map((tuple) => [`(${tuple})`, ...tables.map((table) => formatCount(table[tuple] ?? 0))]),
  ]);
}

export function beforeAndAfter({ before, after, oscillating }: Omit<WeightDesign, 'code'>): string[][] {
  return [
    countLines('absorbing', { before, after }),
    oscillating ? countLines('oscillating', oscillating) : [],
  ];
}

export function objectLines(objects: readonly LabelledObject[] = []): string[] {
  return objects.map(
    ({ kind, tuple, symbols, values }) =>
      `${kind} (${tuple})  symbols ${symbols.join(' ')}  values ${values.join(' ')}`,
  );
}

/** Each after an empty line, where `printResult` prints. */
export function printParagraphs(parts: readonly (readonly string[])[], output?: Output): void {
  const text = parts.map((lines) => (lines.length > 0 ? `\n${lines.join('\n')}\n` : '')).join('');
  (output?.isStandardOutput ? process.stderr : process.stdout).write(text);
}
