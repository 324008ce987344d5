import { Command } from 'commander';
import {
  DEFAULT_TWO_BRANCH_SECONDS,
  searchTwoBranch,
} from '../../../src/topics/quantum/design/two-branch.ts';
import { quantumCodeFromRecipe } from '../../../src/topics/quantum/index.ts';
import { printResult } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';

interface TwoBranchFlags extends SearchFlags {
  j: number;
  l: number;
  q?: number;
  json?: boolean;
}

async function findBase(flags: TwoBranchFlags): Promise<void> {
  const found = await runSearch(flags, (limits) =>
    searchTwoBranch({ ...limits, columnWeight: flags.j, rowWeight: flags.l, fieldSize: flags.q }),
  );
  const code = found.recipe === undefined ? undefined : quantumCodeFromRecipe(found.recipe);
  printResult(flags.json, { ...found, n: code?.n, k: code?.k }, [
    [
      'code',
      code ? `[[${code.n},${code.k}]]` : `none${found.complete ? '' : ' so far: the search was cut short'}`,
    ],
    ['none exists in', found.exhausted.map((size) => `GF(${size})`).join(', ')],
    ['recipe', found.recipe],
  ]);
}

export function twoBranchCommand(): Command {
  const command = new Command('two-branch')
    .description('find the coefficients of a regular CSS base, or prove that a field has none')
    .requiredOption('--j <weight>', 'of the columns', wholeNumber)
    .requiredOption('--l <weight>', 'of the rows, an even number', wholeNumber)
    .option('--q <size>', 'of the field (default: each that could serve, from the smallest)', wholeNumber);
  return addTimeLimit(command, DEFAULT_TWO_BRANCH_SECONDS)
    .option('--json', 'print the result as JSON')
    .action(findBase);
}
