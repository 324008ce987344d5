import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { listRecipes } from '../../../src/construct/recipes/index.ts';
import {
  DEFAULT_COPIES,
  DEFAULT_RELOCATION_SECONDS,
  designRelocation,
  type RelocationDesignOptions,
} from '../../../src/topics/coupled/relocation/design.ts';
import { type Period, RELOCATION_UNITS } from '../../../src/topics/coupled/relocation/grid.ts';
import { COPY_ORDERS } from '../../../src/topics/coupled/relocation/relocate.ts';
import type { VoteEnding } from '../../../src/topics/coupled/relocation/vote.ts';
import { dimensionsOf } from '../../design/dimensions.ts';
import { openCodeFile } from '../../io/code-file.ts';
import { formatCount, printResult } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';
import { addSearchFlags, runSearch } from '../../search.ts';
import { addGoalFlags, survivorRows } from './goal-flags.ts';

type RelocateFlags = RelocationDesignOptions & CommonOptions & { out?: string };

const ENDINGS: Record<VoteEnding, string> = {
  'none-left': 'ended with nothing left',
  outvoted: 'ended at a block that is best left in place',
  'no-block': 'ended with no further block to move',
  'move-limit': 'ended at --max-moves',
  'cut-short': 'cut short',
};

function period(text: string): Period | 'none' {
  const match = /^(\d+)\/(\d+)$/.exec(text);
  if (match) return [Number(match[1]), Number(match[2])];
  if (text === 'none') return text;
  throw new InvalidArgumentError('It must be rows and columns such as 3/19, or none.');
}

/** Modifiers apply in a fixed order, so no recipe relocates a code that has `md` or a later one already. */
function recipeOf(name: string, modifiers: string): string | undefined {
  const order = listRecipes().modifiers.map((modifier) => modifier.name);
  const hasLaterStep = new RegExp(`[:,]\\s*(${order.slice(order.indexOf('md')).join('|')})\\s*=`);
  if (name === '-' || hasLaterStep.test(name)) return undefined;
  if (existsSync(name) || !name.includes(':')) return `${name}:${modifiers}`;
  return `${name}${name.endsWith(':') ? '' : ','}${modifiers}`;
}

async function relocate(name: string, flags: RelocateFlags): Promise<void> {
  const { orientation, json, out: target, ...options } = flags;
  const file = target === undefined ? undefined : openCodeFile(target);
  const original = await resolveCode(name, { orientation });
  const { code, ...design } = await runSearch(options, (limits) =>
    designRelocation(original, { ...options, ...limits }),
  );
  const { relocation, blocks, afterVote, found } = design;
  const { n, k, rate } = dimensionsOf(code);
  const recipe = recipeOf(name, design.modifiers);
  const out = file?.save(code);
  const moved = relocation.moves.length;
  const scope = relocation.period ? `, in each period of ${relocation.period.join(' x ')}` : '';
  const leftByVote = afterVote === design.survivors ? '' : `, with ${formatCount(afterVote)} survivors`;
  printResult(
    json,
    { n, k, ...design, recipe, out },
    [
      ['code', `(${n},${k}), rate ${rate}, from ${relocation.copies} copies`],
      ['counting', design.target],
      ...survivorRows(design),
      ['found in the result', found === undefined ? 'not counted' : formatCount(found)],
      ['blocks moved', `${moved} of ${blocks} (${((100 * moved) / blocks).toFixed(1)}%)${scope}`],
      ['vote', `${ENDINGS[design.ending]}${leftByVote}`],
      ['note', moved === 0 && 'no block moved, so the copies are not coupled'],
      ['search', !design.complete && 'cut short: more --seconds may find a better map, and more to count'],
      recipe ? ['recipe', recipe] : ['modifiers', design.modifiers],
      ['written to', out],
    ],
    file?.output,
  );
}

export function relocateCommand(): Command {
  const command = new Command('relocate')
    .description('couple copies of a code, by moving the blocks that break the most cycles or absorbing sets')
    .argument('<code>', CODE_HELP)
    .option('--copies <count>', `of the code (default: ${DEFAULT_COPIES})`, wholeNumber);
  addGoalFlags(command)
    .addOption(new Option('--by <block>', 'what moves as one (default: circulant)').choices(RELOCATION_UNITS))
    .option(
      '--period <blocks>',
      "rows/columns after which the map repeats, or none (default: a chain's replica)",
      period,
    )
    .option('--max-moves <count>', 'the most blocks of a period to move', wholeNumber)
    .option('--refine', 'after the vote, change single blocks for as long as that helps')
    .option('--tune-powers', 'against 6- or 8-cycles: then change the powers of the circulants that moved')
    .addOption(new Option('--order <order>', 'of the copies (default: stacked)').choices(COPY_ORDERS));
  addSearchFlags(command, DEFAULT_RELOCATION_SECONDS).option(
    '--out <file>',
    'write the code, in the format of its extension',
  );
  return addCommonOptions(command).action(relocate);
}
