import { Command } from 'commander';
import { countEndings } from '../../src/error-floor/replay.ts';
import { describeDecoder } from '../../src/simulate/decoders/settings.ts';
import { type DecoderOptions, type Replay, readFailures, replayFailures } from '../../src/simulate/index.ts';
import { formatTable, printLines } from '../io/print.ts';
import { addCommonOptions, type CommonOptions } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { describeEnding, formatEndings } from '../simulation/endings.ts';
import { DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, parseFlags } from '../simulation/flags.ts';

function outcomeOf({ ok, bitErrors }: Replay): string {
  if (bitErrors === 0) return 'corrected';
  return ok ? 'undetected' : 'failed';
}

async function replay(file: string, flags: CommonOptions & FlagTexts): Promise<void> {
  const failures = readFailures(file);
  const code = await resolveCode(flags.code ?? failures.experiment.code.name, flags);
  const { decoder, frames } = await replayFailures(
    code,
    failures,
    parseFlags<DecoderOptions>(flags, DECODER_FLAGS),
  );
  const frameErrors = frames.filter(({ bitErrors }) => bitErrors > 0).length;
  const rows = frames.map((each) =>
    [
      each.at,
      each.frame,
      outcomeOf(each),
      each.iterations,
      each.bitErrors,
      each.ending ? describeEnding(each.ending) : '-',
    ].map(String),
  );
  const endings = countEndings(frames);
  printLines(flags.json, { decoder, replayed: frames.length, frameErrors, endings, frames }, () => [
    ...formatTable([['at', 'frame', 'outcome', 'iterations', 'wrong bits', 'ends in'], ...rows]),
    ...formatEndings(endings),
    `${frameErrors} of ${frames.length} frames are in error with ${describeDecoder(decoder)}.`,
  ]);
}

export function replayCommand(): Command {
  const command = new Command('replay')
    .description('decode saved failed frames again, with the same decoder or another, and classify them')
    .argument('<failures>', 'a file from simulate --save-failures')
    .option('--code <code>', 'by default, the one that the file names');
  return addCommonOptions(addFlags(command, DECODER_FLAGS)).action(replay);
}
