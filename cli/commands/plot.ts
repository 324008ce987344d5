import { extname } from 'node:path';
import { Command, Option } from 'commander';
import {
  type Curve,
  curveOf,
  type PlotOptions,
  plotCsv,
  plotHtml,
  plotSvg,
  readResults,
} from '../../src/simulate/index.ts';
import { statInput } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { printResult } from '../io/print.ts';

const WRITERS: Record<string, (curves: Curve[], options: PlotOptions) => string | Promise<string>> = {
  '.svg': plotSvg,
  '.html': plotHtml,
  '.csv': plotCsv,
};

async function plot(
  files: string[],
  flags: PlotOptions & { out: string; label?: string[]; json?: boolean },
): Promise<void> {
  const { title, metric, baselines, label: labels = [] } = flags;
  const write = WRITERS[extname(flags.out).toLowerCase()];
  if (!write) throw new Error(`cannot tell a format from ${flags.out}: end it in .svg, .html or .csv`);
  if (labels.length > files.length)
    throw new Error(`there are ${labels.length} labels for ${files.length} result files`);
  const curves = files.map((file, index) => {
    statInput(file);
    const results = readResults(file);
    return curveOf({ ...results, label: labels[index] ?? results.label });
  });
  const text = await write(curves, { title, metric, baselines });
  const output = new Output(flags.out);
  const out = output.save(text);
  printResult(flags.json, { curves: curves.length, out }, [['written to', out]], output);
}

export function plotCommand(): Command {
  return new Command('plot')
    .description('draw error-rate curves, one for each result file')
    .argument('<results...>', 'files that simulate or merge wrote')
    .requiredOption('--out <file>', 'an .svg, .html or .csv file')
    .option('--title <text>', 'above the plot')
    .option('--label <text>', 'names the next file; may be repeated', (label, earlier: string[] = []) => [
      ...earlier,
      label,
    ])
    .addOption(
      new Option('--metric <name>', 'the error rate to draw').choices(['fer', 'ber', 'uber']).default('fer'),
    )
    .option('--no-baselines', 'leave out the Shannon limit and the BCH code')
    .option('--json', 'print the result as JSON')
    .action(plot);
}
