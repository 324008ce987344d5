import { Command } from 'commander';
import { createVectors, readFailures, type VectorOptions, writeVectors } from '../../src/simulate/index.ts';
import { describeFileError, oneLine } from '../io/errors.ts';
import { printLines } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { CHANNEL_FLAGS, DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, named, parseFlags, RUN_FLAGS } from '../simulation/flags.ts';

const MIN_SUM_FLAGS = named(DECODER_FLAGS, 'iterations', 'scale', 'offset', 'message-bits', 'llr-level');
const FLAGS = [...CHANNEL_FLAGS, ...MIN_SUM_FLAGS, ...named(RUN_FLAGS, 'seed')];

interface Flags extends CommonOptions {
  out: string;
  failures?: string;
  frames?: number;
  earlyStop: boolean;
}

async function writeGoldenVectors(name: string, flags: Flags & FlagTexts): Promise<void> {
  const { out, earlyStop } = flags;
  if (out === '-' || out === '') throw new Error(`--out must be a folder, got "${out}"`);
  if (
    flags.failures === undefined &&
    ((flags.channel ?? flags.device) === undefined || flags.at === undefined)
  )
    throw new Error('vectors needs --channel and --at, or --failures');
  const options = parseFlags<VectorOptions>(flags, FLAGS);
  const failures = flags.failures === undefined ? undefined : readFailures(flags.failures);
  const code = await resolveCode(name, flags);
  const vectors = await createVectors(code, { ...options, failures, frames: flags.frames, earlyStop });
  const files = describeFileError('write', out, () => writeVectors(out, vectors));

  const { constants } = vectors;
  const frames = vectors.frames.length;
  const ok = vectors.frames.filter((frame) => frame.ok).length;
  const layers = vectors.frames.reduce((sum, frame) => sum + frame.layers, 0);
  printLines(flags.json, { out, files, frames, ok, layers, constants }, () => [
    `Wrote ${oneLine(out)}: frames ${frames} (${ok} ok), layers ${layers}, posteriors per layer ${code.n}.`,
  ]);
}

export function vectorsCommand(): Command {
  const command = new Command('vectors')
    .description("write the core's inputs, outputs and per-layer posteriors for a hardware bench")
    .argument('<code>', CODE_HELP)
    .requiredOption('--out <folder>', 'a new or empty folder, or one of earlier vectors');
  return addCommonOptions(
    addFlags(command, FLAGS)
      .option('--failures <file>', 'take the frames from a file of simulate --save-failures')
      .option(
        '--frames <count>',
        'for each point (default: 4), or of the failures (default: all)',
        wholeNumber,
      )
      .option('--no-early-stop', 'run every iteration'),
  ).action(writeGoldenVectors);
}
