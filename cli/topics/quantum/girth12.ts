import { Command } from 'commander';
import { checkInteger } from '../../../src/algebra/checks.ts';
import { searchGirth12 } from '../../../src/topics/quantum/design/girth12.ts';
import { formatTable, printLines } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';

const MAX_COUNT = 1000;

interface Girth12Flags {
  l: number;
  base?: number;
  sections?: number;
  count?: number;
  json?: boolean;
}

function searchSizes({ l, base, sections, count = 1, json }: Girth12Flags): void {
  const sizes = searchGirth12({ width: l, base, sections }, checkInteger('--count', count, 1, MAX_COUNT));
  const rows = sizes.map(({ p, n, takesField, recipe }) => [
    `${p}`,
    `${n}`,
    takesField ? 'yes' : 'no',
    recipe,
  ]);
  const table = formatTable([['p', 'qubits', 'takes a field', 'recipe'], ...rows]);
  printLines(json, { sizes }, () => table);
}

export function girth12Command(): Command {
  return new Command('girth12')
    .description('find the least circulant sizes at which a girth12 code has girth 12')
    .requiredOption('--l <count>', 'block columns: even, from 6', wholeNumber)
    .option('--base <number>', 'the shifts are its powers (default: 2)', wholeNumber)
    .option('--sections <count>', 'of a coupled chain (default: 1)', wholeNumber)
    .option('--count <count>', 'how many sizes to list (default: 1)', wholeNumber)
    .option('--json', 'print the result as JSON')
    .action(searchSizes);
}
