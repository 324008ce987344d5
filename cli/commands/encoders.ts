import { Command, Option } from 'commander';
import {
  type ComparisonOptions,
  compareWithCodec,
  type MethodReport,
  measureGaps,
} from '../../src/codec/encoders/compare.ts';
import { ENCODER_METHODS, type EncoderMethod, TRIANGULATIONS } from '../../src/codec/encoders/index.ts';
import { createCodec } from '../../src/index.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { formatTable, printResult, type Row } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';

type EncodersOptions = CommonOptions & ComparisonOptions & { method?: EncoderMethod };

function methodRow({ method, reason, gap, mismatches }: MethodReport, frames: number): Row {
  if (reason) return [method, `does not fit: ${reason}`];
  const verdict = mismatches ? `DIFFERS from the codec on ${mismatches} of` : 'agrees with the codec on';
  return [method, `${verdict} ${frames} random words${gap === undefined ? '' : `, with gap ${gap}`}`];
}

async function encoders(name: string, options: EncodersOptions): Promise<void> {
  const { frames, json } = options;
  if (frames < 1) throw new RangeError('--frames must be at least 1, got 0');
  const code = await resolveCode(name, options);
  const codec = await createCodec(code);
  const methods = (options.method ? [options.method] : ENCODER_METHODS).map((method) =>
    compareWithCodec(codec, method, options),
  );
  if (options.method && !methods[0].fits)
    throw new RangeError(`${options.method} does not fit: ${methods[0].reason}`);
  const triangulations = measureGaps(code, options);
  const agree = methods.every(({ mismatches }) => !mismatches);
  const { n, k } = code;
  const table = formatTable([
    ['triangulation', 'gap of H', 'gap / n', 'gap of the parity columns'],
    ...triangulations.map(({ name, gap, parityGap }) => [
      name,
      `${gap}`,
      (gap / n).toFixed(4),
      `${parityGap}`,
    ]),
  ]);
  if (!json) process.stdout.write(`${table.join('\n')}\n\n`);
  printResult(json, { n, k, frames, agree, triangulations, methods }, [
    ['swaps for φ', triangulations[0].swaps],
    ...methods.map((report) => methodRow(report, frames)),
  ]);
  if (!agree) process.exitCode = EXIT_DATA_LOST;
}

export function encodersCommand(): Command {
  return addCommonOptions(
    new Command('encoders')
      .description("print each triangulation's gap, and check each encoder that fits against the codec")
      .argument('<code>', CODE_HELP)
      .addOption(new Option('--method <name>', 'only this encoder').choices(ENCODER_METHODS))
      .addOption(
        new Option(
          '--triangulation <name>',
          'only this one, with its φ check; the triangular encoder uses it',
        ).choices(TRIANGULATIONS),
      )
      .option('--frames <count>', 'random words to compare', wholeNumber, 20)
      .option('--seed <number>', 'for the words and the triangulations', wholeNumber, 1),
  ).action(encoders);
}
