import { Command } from 'commander';
import { mergeResults, readResults, writeResults } from '../../src/simulate/index.ts';
import { findDifference } from '../../src/simulate/results/results.ts';
import { hasContent } from '../../src/simulate/results/store.ts';
import { printResults } from '../simulation/report.ts';

function merge(
  files: string[],
  { out, label, json }: { out?: string; label?: string; json?: boolean },
): void {
  // An output that exists is merged too, so that no earlier result is ever replaced.
  const paths = out !== undefined && hasContent(out) ? [...files, out] : files;
  const all = paths.map((path) => readResults(path));
  all.forEach(({ experiment }, index) => {
    const difference = findDifference(all[0].experiment, experiment);
    if (difference)
      throw new Error(`${paths[0]} and ${paths[index]} hold different experiments: ${difference}`);
  });
  const merged = mergeResults(all);
  merged.label = label ?? merged.label;
  if (out !== undefined) writeResults(out, merged);
  printResults(merged, json);
}

export function mergeCommand(): Command {
  return new Command('merge')
    .description('combine result files of one experiment, and print their figures')
    .argument('<results...>', 'files that simulate or merge wrote')
    .option('--out <file>', 'save the combined results')
    .option('--label <text>', "the curve's name in plots")
    .option('--json', 'print the result as JSON')
    .action(merge);
}
