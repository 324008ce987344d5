import { Command, Option } from 'commander';
import { formatOfFileName } from '../../src/code/formats/index.ts';
import { type CodeFormat, formatCode } from '../../src/index.ts';
import { Output } from '../io/output.ts';
import { printResult } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, resolveCode } from '../options.ts';

const FORMATS: CodeFormat[] = ['alist', 'qc', 'mtx', 'dense', 'csv'];

async function exportCode(
  name: string,
  options: CommonOptions & { out: string; format?: CodeFormat },
): Promise<void> {
  const format = options.format ?? formatOfFileName(options.out);
  if (!format) {
    throw new Error(
      `cannot tell a format from ${options.out}: end it in .alist, .qc, .mtx, .txt or .csv, or give --format`,
    );
  }
  const text = formatCode(await resolveCode(name, options), format);
  const output = new Output(options.out);
  output.write(new TextEncoder().encode(text));
  const out = output.finish();
  printResult(options.json, { format, out }, [['written to', `${out}, as ${format}`]], output);
}

export function exportCommand(): Command {
  return addCommonOptions(
    new Command('export')
      .description("write a code's parity-check matrix")
      .argument('<code>', CODE_HELP)
      .requiredOption('--out <file>', 'the file, or - for standard output')
      .addOption(
        new Option('--format <format>', "by default, the file's extension decides").choices(FORMATS),
      ),
  ).action(exportCode);
}
