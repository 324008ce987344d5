import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { isDescriptorName } from '../../src/codec/descriptor.ts';
import { type Code, type DescriptorOptions, LIMITS, parseDescriptor } from '../../src/index.ts';
import { WRITTEN_LABEL_FORMS, type WrittenLabelForm } from '../../src/topics/nonbinary/formats/labels.ts';
import { chooseFormat, FILE_FORMATS, type FileFormat, fileBytesOf } from '../io/code-file.ts';
import { readWhole } from '../io/input.ts';
import { Output } from '../io/output.ts';
import { printResult } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, decimalNumber, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';

type DecoderFlags = Omit<DescriptorOptions, 'bitFlip'> & { bitFlip?: 'threshold' | 'gradient' };
type ExportOptions = CommonOptions &
  DecoderFlags & { out: string; format?: FileFormat; labels?: WrittenLabelForm };

/** A descriptor that is exported anew keeps its options, except those that flags replace. */
async function withOptions(
  name: string,
  common: CommonOptions,
  flags: DecoderFlags,
): Promise<{ code: Code; options: DescriptorOptions }> {
  const { code, options } =
    isDescriptorName(name) && existsSync(name)
      ? parseDescriptor(await readWhole(name, LIMITS.fileBytes), { name })
      : { code: await resolveCode(name, common), options: {} as DescriptorOptions };
  const keepsBitFlip = flags.bitFlip === undefined || flags.bitFlip === options.bitFlip?.form;
  const bitFlip = keepsBitFlip ? options.bitFlip : { form: flags.bitFlip };
  return { code, options: { ...options, ...flags, bitFlip } };
}

async function exportCode(name: string, options: ExportOptions): Promise<void> {
  const { out: target, format: chosenFormat, labels, json, orientation, ...flags } = options;
  const format = chosenFormat ?? chooseFormat(target, ', or give --format');
  if (format !== 'ldpc' && Object.keys(flags).length > 0) {
    throw new Error(`decoder options need the format ldpc, got ${format}`);
  }
  const { code, options: decoder } = await withOptions(name, { orientation }, flags);
  const bytes = fileBytesOf(code, format, { decoder, labels });
  const output = new Output(target);
  const out = output.save(bytes);
  printResult(json, { format, out }, [['written to', `${out}, as ${format}`]], output);
}

export function exportCommand(): Command {
  return addCommonOptions(
    new Command('export')
      .description("write a code's parity-check matrix, or a descriptor for firmware")
      .argument('<code>', CODE_HELP)
      .requiredOption('--out <file>', 'the file, or - for standard output')
      .addOption(
        new Option('--format <format>', "by default, the file's extension decides").choices(FILE_FORMATS),
      )
      .addOption(
        new Option('--labels <form>', 'how a non-binary alist writes them (default: elements)').choices(
          WRITTEN_LABEL_FORMS,
        ),
      ),
  )
    .optionsGroup('Decoder options, for .ldpc:')
    .option('--iterations <count>', "min-sum's limit (default: 30)", wholeNumber)
    .option(
      '--last-resort <count>',
      "iterations for a frame that min-sum loses (default: 0, or a preset's)",
      wholeNumber,
    )
    .option('--early-stop', 'stop min-sum at the first codeword (the default)')
    .option('--no-early-stop', 'always run min-sum to its limit')
    .option(
      '--scale <factor>',
      'multiplies check messages (default: 0.75, or 1 with --offset)',
      decimalNumber,
    )
    .option('--offset <amount>', 'is taken off check messages (default: 0)', wholeNumber)
    .option('--message-bits <count>', '3 to 8 (default: 6)', wholeNumber)
    .option('--llr-level <magnitude>', 'of a hard read, and the aim of automatic gain', wholeNumber)
    .option('--llr-gain <factor>', 'multiplies soft input (default: auto)', (text) =>
      text === 'auto' ? text : decimalNumber(text),
    )
    .addOption(new Option('--bit-flip <form>', 'threshold by default').choices(['threshold', 'gradient']))
    .action(exportCode);
}
