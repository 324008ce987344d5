import { Command } from 'commander';
import { checkInteger } from '../../../src/algebra/checks.ts';
import { leastGirth12Sizes, powerLayout } from '../../../src/construct/girth12.ts';
import { takesLabels } from '../../../src/topics/quantum/construct/girth12.ts';
import { formatTable } from '../../io/print.ts';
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
  const layout = powerLayout({ width: l, base, sections });
  const keys = Object.entries({ base, sections }).flatMap(([key, value]) =>
    value ? `,${key}=${value}` : [],
  );
  const sizes = leastGirth12Sizes(layout, checkInteger('--count', count, 1, MAX_COUNT)).map((p) => ({
    p,
    n: p * l * layout.sections,
    takesField: takesLabels(layout, p),
    recipe: `girth12:l=${l},p=${p}${keys.join('')}`,
  }));
  const rows = sizes.map(({ p, n, takesField, recipe }) => [
    `${p}`,
    `${n}`,
    takesField ? 'yes' : 'no',
    recipe,
  ]);
  const table = formatTable([['p', 'qubits', 'takes a field', 'recipe'], ...rows]);
  process.stdout.write(`${json ? JSON.stringify({ sizes }) : table.join('\n')}\n`);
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
