import { Command, Option } from 'commander';
import { triangulatorOf } from '../../src/algebra/greedy-triangulations.ts';
import { Random } from '../../src/algebra/random.ts';
import { selectColumns } from '../../src/algebra/sparse-matrix.ts';
import {
  createEncoder,
  ENCODER_METHODS,
  type Encoder,
  type EncoderMethod,
  TRIANGULATIONS,
  type TriangulationName,
  triangularForm,
} from '../../src/codec/encoders/index.ts';
import { type Code, type Codec, countDifferingBits, createCodec } from '../../src/index.ts';
import { EXIT_DATA_LOST } from '../io/errors.ts';
import { formatTable, printResult, type Row } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';

interface EncodersOptions extends CommonOptions {
  method?: EncoderMethod;
  triangulation?: TriangulationName;
  frames: number;
  seed: number;
}

interface MethodReport {
  method: EncoderMethod;
  fits: boolean;
  reason?: string;
  gap?: number;
  mismatches?: number;
}

/** Dependent rows are dropped, so a gap is the rank less the diagonal. */
function measureGaps(code: Code, { triangulation, seed }: EncodersOptions) {
  const parityPart = selectColumns(code.matrix, code.elimination.pivotColumns);
  return (triangulation ? [triangulation] : TRIANGULATIONS).map((name) => {
    const [gap, parityGap] = [code.matrix, parityPart].map(
      (matrix) => code.rank - triangulatorOf(name, seed)(matrix).pivotRows.length,
    );
    const swaps = triangulation && triangularForm(code, { triangulation, seed }).swaps;
    return { name, gap, parityGap, swaps };
  });
}

function tryMethod(codec: Codec, method: EncoderMethod, options: EncodersOptions): MethodReport {
  const { triangulation, seed, frames } = options;
  let encoder: Encoder;
  try {
    encoder = createEncoder(
      codec.code,
      method === 'triangular' ? { method, triangulation, seed } : { method },
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (options.method) throw new RangeError(`${method} does not fit: ${error.message}`);
    return { method, fits: false, reason: error.message };
  }
  const random = new Random(seed);
  let mismatches = 0;
  for (let frame = 0; frame < frames; frame++) {
    const data = random.bytes(codec.dataBytes);
    const word = encoder.encode(data);
    if (countDifferingBits(word, codec.encode(data)) > 0 || codec.syndromeWeight(word) > 0) mismatches++;
  }
  return { method, fits: true, gap: encoder.gap, mismatches };
}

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
    tryMethod(codec, method, options),
  );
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
