import { Command } from 'commander';
import { readKeys } from '../../../src/construct/recipes/keys.ts';
import {
  fractionsOfForm,
  type RelocationFractions,
} from '../../../src/topics/coupled/relocation/fractions.ts';
import type { GoalOptions } from '../../../src/topics/coupled/relocation/goal.ts';
import { RELOCATION_KEYS, relocationOf } from '../../../src/topics/coupled/relocation/notation.ts';
import type { Relocation } from '../../../src/topics/coupled/relocation/relocate.ts';
import { relocationSurvival } from '../../../src/topics/coupled/relocation/survival.ts';
import { formatCount, printResult, type Row } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';
import { addGoalFlags, survivorRows } from './goal-flags.ts';

type SurvivalFlags = GoalOptions & CommonOptions & SearchFlags & { relocation: string };

const share = (value: number | undefined) =>
  value !== undefined && `${Number((100 * value).toPrecision(6))}%`;

function fractionRows(fractions: RelocationFractions): Row[] {
  const { basicCycles, cycles, noCycle, noCycleBound } = fractions;
  const all = cycles === undefined ? '' : `, ${formatCount(cycles)} in all`;
  return [
    ['  cycles', `${basicCycles} basic${all}`],
    ['  set broken', `by ${share(fractions.noSet)} of the relocations of its edges`],
    ['  at 2 checks or more', share(fractions.noNearSet)],
    ['  basic cycles broken', share(fractions.noBasicCycle)],
    [
      '  all cycles broken',
      `${share(noCycle) || 'not counted'}; the published bound is ${share(noCycleBound)}`,
    ],
    ['  savings', `S1 ${share(fractions.saving)}, S2 ${share(fractions.strictSaving)}`],
  ];
}

async function formsAlone({ sets, cycles }: GoalOptions, { copies, moves }: Relocation) {
  if (!sets?.every((text) => text.includes(':')) || cycles !== undefined)
    throw new Error('survival needs a code, or only --sets with forms such as 4x3:01.02.12.13.23');
  if (moves)
    throw new Error('a map needs a code to apply to; with forms alone, --relocation takes only md=COPIES');
  const structures = [];
  for (const form of sets) structures.push({ form, fractions: await fractionsOfForm(form, copies) });
  return structures;
}

async function survival(name: string | undefined, flags: SurvivalFlags): Promise<void> {
  const { orientation, json, relocation: keys, ...options } = flags;
  const relocation = relocationOf(readKeys(RELOCATION_KEYS, keys));
  if (name === undefined) {
    const structures = await formsAlone(options, relocation);
    const rows = structures.flatMap(({ form, fractions }): Row[] => [
      ['structure', form],
      ...fractionRows(fractions),
    ]);
    return printResult(json, { structures }, rows);
  }
  const code = await resolveCode(name, { orientation });
  const result = await runSearch(options, (limits) =>
    relocationSurvival(code, { ...relocation, ...options, ...limits }),
  );
  const merged = Object.entries(result.merged ?? {}).map(
    ([length, count]) => `${formatCount(count)} ${length}-cycles`,
  );
  printResult(json, result, [
    ['counting', `${result.target} in ${relocation.copies} copies`],
    ['map', `${result.period.join(' x ')} blocks, of which ${relocation.moves?.length ?? 0} move`],
    ...survivorRows(result),
    ['the rest merge into', merged.join(', ')],
    ...(result.structures ?? []).flatMap(({ form, uncoupled, survivors, fractions }): Row[] => [
      ['structure', `${form}: ${formatCount(survivors)} of ${formatCount(uncoupled)} survive`],
      ...fractionRows(fractions),
    ]),
    ['search', !result.complete && 'cut short: the counts are lower bounds'],
  ]);
}

export function survivalCommand(): Command {
  const command = new Command('survival')
    .description('count the cycles or absorbing sets that survive multi-dimensional coupling')
    .argument('[code]', `${CODE_HELP}; without one, --sets takes forms`)
    .option('--relocation <keys>', 'the md keys of a recipe', 'md=3');
  return addCommonOptions(addTimeLimit(addGoalFlags(command), 'none')).action(survival);
}
