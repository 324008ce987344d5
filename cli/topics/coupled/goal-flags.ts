/** What `design relocate` and `survival` share. */
import { type Command, Option } from 'commander';
import { RELOCATED_KINDS } from '../../../src/topics/coupled/relocation/set-targets.ts';
import type { SurvivorCounts } from '../../../src/topics/coupled/relocation/targets.ts';
import { formatCount, type Row } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';

export function addGoalFlags(command: Command): Command {
  return command
    .option('--cycles <length>', '4, 6, 8 or 10 (default: the girth)', wholeNumber)
    .option(
      '--sets <list>',
      'or elementary sets: classes such as 4,2, or names or forms from "structures", joined by /',
      (text) => text.split('/'),
    )
    .addOption(new Option('--kind <kind>', 'of the sets (default: absorbing)').choices(RELOCATED_KINDS));
}

export function survivorRows({ uncoupled, meanSurvivors, unavoidable, survivors }: SurvivorCounts): Row[] {
  return [
    ['uncoupled copies', formatCount(uncoupled)],
    ['mean of random maps', meanSurvivors !== undefined && formatCount(Number(meanSurvivors.toFixed(1)))],
    ['left by every map', unavoidable > 0 && formatCount(unavoidable)],
    ['survivors', formatCount(survivors)],
  ];
}
