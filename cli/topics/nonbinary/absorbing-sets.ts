import { Command, Option } from 'commander';
import { ruleOf } from '../../../src/topics/nonbinary/absorbing/candidates.ts';
import type { SetClass } from '../../../src/topics/nonbinary/absorbing/classify.ts';
import { findAbsorbingSets } from '../../../src/topics/nonbinary/absorbing/find.ts';
import { inspectSet, type SetInspection } from '../../../src/topics/nonbinary/absorbing/inspect.ts';
import { checkNonBinary } from '../../../src/topics/nonbinary/code.ts';
import { formatCount, printResult, type Row } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';
import {
  addObjectFlags,
  countLines,
  coverageRows,
  type ObjectFlags,
  objectLines,
  objectOptions,
  printParagraphs,
} from './set-flags.ts';

interface AbsorbingFlags extends ObjectFlags, CommonOptions, SearchFlags {
  symbols?: number[];
}

function describeClass(set: SetClass): string {
  const { kind, size, unsatisfied, degree1, degree2, degree3 } = set;
  const traits = [set.typeTwo && 'type two', set.elementary && 'elementary', set.balanced && 'balanced'];
  const tuple = [size, unsatisfied, degree1, degree2, degree3];
  return [`(${tuple}) ${kind}`, ...traits.filter(Boolean)].join(', ');
}

function inspectionRows(
  { size, degree1, degree2, degree3, worst, object }: SetInspection,
  rule: string,
): Row[] {
  const rows: Row[] = [
    ['(a,d1,d2,d3)', `(${[size, degree1, degree2, degree3]})`],
    ['at worst', worst ? describeClass(worst) : 'neither absorbing nor oscillating'],
    ['with values', worst?.values.join(' ')],
    ['fewest changes', worst?.fewestChanges],
  ];
  if (!object) return [...rows, [`as ${rule} set`, 'impossible with any labels']];
  const { removed, matrices, submatrices, changeSets } = object;
  return [
    ...rows,
    [`as ${rule} set`, removed ? 'removed' : 'present'],
    ['change sets', `${formatCount(changeSets.count)} of size ${changeSets.size}, if b = d1`],
    ['matrices', `${formatCount(matrices.length)}, for ${formatCount(submatrices)} submatrices`],
    ...matrices.map(
      ({ dropped, broken }): Row => [
        '',
        `${broken ? 'broken  ' : 'unbroken'}  ${dropped.length > 0 ? `without rows ${dropped.join(' ')}` : 'all shared rows'}`,
      ],
    ),
  ];
}

async function absorbingSets(name: string, flags: AbsorbingFlags): Promise<void> {
  const code = checkNonBinary(await resolveCode(name, flags));
  const options = await objectOptions(flags, code);
  if (flags.symbols) {
    const inspection = inspectSet(code, flags.symbols, ruleOf(options));
    printResult(flags.json, inspection, inspectionRows(inspection, ruleOf(options)));
    return;
  }
  const result = await runSearch(flags, (limits) => findAbsorbingSets(code, { ...options, ...limits }));
  const { kind = 'general' } = flags;
  printResult(flags.json, { kind, ...result }, [['kind', kind], ...coverageRows(result)]);
  if (flags.json) return;
  const { absorbing, oscillating } = result.counts;
  printParagraphs([
    countLines('absorbing', { sets: absorbing }),
    flags.oscillating ? countLines('oscillating', { sets: oscillating }) : [],
    objectLines(result.objects),
  ]);
}

export function absorbingSetsCommand(): Command {
  const command = new Command('absorbing-sets')
    .description("count the small absorbing sets that a non-binary code's labels allow")
    .argument('<code>', CODE_HELP);
  addObjectFlags(command, 'the sets').addOption(
    new Option(
      '--symbols <list>',
      'in place of a search: classify one set, such as 3/17/40, and test its matrices',
    )
      .argParser((text) => text.split(/[/,]/).map(wholeNumber))
      .conflicts(['ranges', 'sets', 'list', 'seconds']),
  );
  return addCommonOptions(addTimeLimit(command, 'none')).action(absorbingSets);
}
