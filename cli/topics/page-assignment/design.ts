import { Command, Option } from 'commander';
import { NonBinaryCode } from '../../../src/topics/nonbinary/code.ts';
import { pageProfile } from '../../../src/topics/page-assignment/analysis/profile.ts';
import { inCellOrder, PAGE_UNITS } from '../../../src/topics/page-assignment/construct/assign.ts';
import { CELL_RULES } from '../../../src/topics/page-assignment/construct/cells.ts';
import {
  type AssignmentDesignOptions,
  DEFAULT_ASSIGNMENT_SECONDS,
  designAssignment,
} from '../../../src/topics/page-assignment/design.ts';
import { openCodeFile } from '../../io/code-file.ts';
import { printResult } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addSearchFlags, runSearch } from '../../search.ts';
import { matchRows, profileRows, TYPES_HELP } from './profile.ts';

type Flags = CommonOptions & Omit<AssignmentDesignOptions, 'checkTypes'> & { types: string; out?: string };

async function design(name: string, flags: Flags): Promise<void> {
  const { types, unit, cells, seed } = flags;
  const code = await resolveCode(name, flags);
  if (code instanceof NonBinaryCode)
    throw new Error('a non-binary code keeps each symbol in one cell; its label-set chooses its check types');
  const file = flags.out === undefined ? undefined : openCodeFile(flags.out);
  const { assignment, ...found } = await runSearch(flags, (limits) =>
    designAssignment(code, { checkTypes: types, unit, cells, seed, ...limits }),
  );
  const { sweeps } = found;
  const keys = { pages: assignment.pageCount, assign: types, unit, cells, sweeps, 'assign-seed': seed };
  const pairs = Object.entries(keys).filter(([, value]) => value !== undefined);
  const modifiers = sweeps === null ? undefined : pairs.map((pair) => pair.join('=')).join();
  const profile = pageProfile(assignment);
  const out = file?.save(inCellOrder(assignment));
  printResult(
    flags.json,
    { ...found, ...profile, modifiers, order: Array.from(assignment.order), out },
    [
      ...matchRows(found),
      ...profileRows(profile),
      ['search', !found.complete && 'cut short: this is the nearest so far'],
      ['modifiers', modifiers],
      ['written to', out],
    ],
    file?.output,
  );
}

export function assignmentCommand(): Command {
  const command = new Command('assignment')
    .description("assign a code's bits to the pages of a cell so that its checks have given types")
    .argument('<code>', CODE_HELP)
    .requiredOption('--types <types>', TYPES_HELP)
    .addOption(new Option('--unit <unit>', 'what moves as one; bits by default').choices(PAGE_UNITS))
    .addOption(
      new Option('--cells <rule>', 'which bits share a cell; in-order by default').choices(CELL_RULES),
    );
  return addCommonOptions(
    addSearchFlags(command, DEFAULT_ASSIGNMENT_SECONDS).option(
      '--out <file>',
      'write the code with its columns in the order of the cells',
    ),
  ).action(design);
}
