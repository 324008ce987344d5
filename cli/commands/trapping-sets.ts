import { Command, Option } from 'commander';
import { checkInteger } from '../../src/algebra/checks.ts';
import { sumOf } from '../../src/algebra/sum.ts';
import { graphOf } from '../../src/code/symbol-code.ts';
import {
  type Census,
  type CountedStructure,
  trappingCensus,
} from '../../src/error-floor/trapping-sets/census.ts';
import {
  DEFAULT_MAX_LISTED,
  findTrappingSets,
  type SetKind,
  type SetOrbit,
  type TrappingSets,
} from '../../src/error-floor/trapping-sets/find-sets.ts';
import { MAX_SET_SIZE } from '../../src/error-floor/trapping-sets/searcher.ts';
import { LIMITS } from '../../src/index.ts';
import { formatCount, formatTable, printResult, tableWithText } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../options.ts';
import { checkListFlags } from '../ranges.ts';
import { resolveCode } from '../resolve-code.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../search.ts';

interface SetFlags extends CommonOptions, SearchFlags {
  maxSize: number;
  maxOdd: number;
  absorbing?: boolean;
  fullyAbsorbing?: boolean;
  fixed?: boolean;
  nonElementary?: boolean;
  list?: boolean;
  maxListed?: number;
  structures?: boolean;
  relations?: boolean;
}

const UNLABELLED_NOTE =
  'They are sets of the unlabelled graph: a bit here is a symbol, and the labels decide which sets do harm.';

function kindOf({ absorbing, fullyAbsorbing, fixed }: SetFlags): SetKind {
  if (fixed) return 'fixed';
  if (fullyAbsorbing) return 'fully-absorbing';
  return absorbing ? 'absorbing' : 'leafless';
}

function countLines({ counts, completeSize }: TrappingSets): string[] {
  const rows = Object.entries(counts).map(([key, count]) => {
    const [size, odd] = key.split(',');
    return [size, odd, `${Number(size) > completeSize ? 'at least ' : ''}${formatCount(count)}`];
  });
  return rows.length > 0 ? formatTable([['bits', 'odd checks', 'sets'], ...rows]) : ['none found'];
}

function structureLines(structures: readonly CountedStructure[], hasRelations = false): string[] {
  const numbers = new Map(structures.map(({ form }, index) => [form, index + 1]));
  const numbered = (forms?: string[]) =>
    forms ? forms.map((form) => numbers.get(form)).join(' ') || 'none' : 'unknown';
  const [heading, ...lines] = tableWithText([
    ['no.', 'class', 'sets', 'structure'],
    ...structures.map(({ form, size, odd, count }, i) => [
      `${i + 1}`,
      `(${size},${odd})`,
      formatCount(count),
      form,
    ]),
  ]);
  if (!hasRelations) return [heading, ...lines];
  const indent = ' '.repeat(heading.indexOf('structure'));
  const notes = structures.map(
    ({ parents, successors }) =>
      `${indent}parents: ${numbered(parents)}; successors: ${numbered(successors)}`,
  );
  const cutShort = structures.some(({ parents }) => !parents)
    ? ['Cut short: successors may be missing.']
    : [];
  return [heading, ...lines.flatMap((line, i) => [line, notes[i]]), ...cutShort];
}

function orbitLines(orbits: readonly SetOrbit[], counts: TrappingSets['counts']): string[] {
  const unlisted = sumOf(Object.values(counts)) - sumOf(orbits.map(({ multiplicity }) => multiplicity));
  const lines = tableWithText([
    ['class', 'shifts', 'bits'],
    ...orbits.map(({ bits, size, odd, multiplicity }) => [
      `(${size},${odd})`,
      `${multiplicity}`,
      bits.join(' '),
    ]),
  ]);
  return unlisted > 0 ? [...lines, `${formatCount(unlisted)} more sets are beyond --max-listed.`] : lines;
}

function report(result: TrappingSets & Partial<Census>, flags: SetFlags, isUnlabelled: boolean): string {
  const { counts, complete, completeSize, structures, orbits } = result;
  const kind = kindOf(flags).replace('-', ' ');
  const name = flags.nonElementary ? `${kind} sets, elementary or not,` : `elementary ${kind} sets`;
  const parts = [
    [`Connected ${name} with a <= ${flags.maxSize} bits and b <= ${flags.maxOdd} odd checks`],
    isUnlabelled ? [UNLABELLED_NOTE] : [],
    countLines(result),
    complete
      ? []
      : [`Cut short: the counts are exact up to size ${completeSize}, and lower bounds above it.`],
    structures?.length ? structureLines(structures, flags.relations) : [],
    orbits?.length ? orbitLines(orbits, counts) : [],
  ];
  return parts.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

async function trappingSets(name: string, flags: SetFlags): Promise<void> {
  const { maxSize, maxOdd, list, maxListed, relations } = flags;
  checkInteger('--max-size', maxSize, 1, MAX_SET_SIZE);
  checkInteger('--max-odd', maxOdd, 0, LIMITS.rows);
  checkListFlags(flags);
  const code = await resolveCode(name, flags);
  const graph = graphOf(code);
  const unlabelled = graph !== code;
  const query = { kind: kindOf(flags), elementary: !flags.nonElementary, maxSize, maxOdd };
  const result = await runSearch(flags, (limits) => {
    const options = { ...query, ...limits, list, maxListed };
    return flags.structures || relations
      ? trappingCensus(graph, { ...options, relations })
      : findTrappingSets(graph, options);
  });
  if (flags.json) printResult(true, { ...query, ...(unlabelled && { unlabelled }), ...result }, []);
  else process.stdout.write(report(result, flags, unlabelled));
}

export function trappingSetsCommand(): Command {
  const command = new Command('trapping-sets')
    .description("count a code's small trapping sets: by default the leafless elementary ones")
    .argument('<code>', CODE_HELP)
    .requiredOption('--max-size <bits>', 'the most bits in a set', wholeNumber)
    .requiredOption('--max-odd <checks>', 'the most checks that it leaves unsatisfied', wholeNumber)
    .option('--absorbing', 'sets whose bits each have more even checks than odd ones')
    .option('--fully-absorbing', 'absorbing sets in which that holds for every other bit too')
    .addOption(
      new Option('--fixed', 'sets that leave no bit with more odd checks than even ones').conflicts([
        'absorbing',
        'fullyAbsorbing',
      ]),
    )
    .option('--non-elementary', 'also sets with more than two bits on a check')
    .option('--list', 'print the bits of one set for each orbit of cyclic shifts')
    .option('--max-listed <orbits>', `for each class (default: ${DEFAULT_MAX_LISTED})`, wholeNumber)
    .option('--structures', 'split the counts by the subgraph that a set induces')
    .option('--relations', "as --structures, with each one's parents and successors among them");
  return addCommonOptions(addTimeLimit(command, 'none')).action(trappingSets);
}
