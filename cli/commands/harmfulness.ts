import { Command } from 'commander';
import { DEFAULT_PATTERN_SECONDS } from '../../src/error-floor/patterns/every-pattern.ts';
import {
  HARMFULNESS_DEFAULTS,
  type Harmfulness,
  type HarmfulnessOptions,
  measureHarmfulness,
} from '../../src/error-floor/patterns/harmfulness.ts';
import { describeDecoder } from '../../src/simulate/decoders/settings.ts';
import { formatCount, formatTable, printLines } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../search.ts';
import { CHANNEL_FLAGS, DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, named, parseFlags } from '../simulation/flags.ts';

type HarmfulnessFlags = CommonOptions & SearchFlags & { parent?: string; successors?: string };

const AT_FLAG = named(CHANNEL_FLAGS, 'at').map((flag) => ({
  ...flag,
  help: `error rates that the decoder assumes (default: ${HARMFULNESS_DEFAULTS.at})`,
}));

/** Rounded down, so that 100.0 means all. */
const percent = (share: number) => (Math.floor(1000 * share + 1e-9) / 10).toFixed(1);

function describe({ decoder, at, parent, sets, groups, successors, complete }: Harmfulness): string[] {
  const caveat = complete ? [] : ['The search was cut short, so all counts are lower bounds.'];
  if (sets === 0) return complete ? [`The code has no ${parent} sets; choose others with --parent.`] : caveat;
  const groupRows = groups.map(({ inside, sets: count, corrected }) => [
    inside.join(' ') || 'none',
    formatCount(count),
    ...corrected.map((each) => percent(each / count)),
  ]);
  const harmRows = successors.map(({ successor, sets: count, correctedInside, correctedOutside }) => [
    successor,
    formatCount(count),
    ...at.map((_, point) =>
      [correctedInside, correctedOutside]
        .map((shares) => (shares ? percent(shares[point]) : '-'))
        .join(' / '),
    ),
  ]);
  return [
    `${formatCount(sets)} ${parent} sets as error patterns, with ${describeDecoder(decoder)}`,
    '',
    'Percent corrected at each error rate, by the successors that a set lies in:',
    ...formatTable([['inside', 'sets', ...at.map(String)], ...groupRows]),
    '',
    'Percent corrected inside / outside each successor:',
    ...formatTable([['successor', 'sets', ...at.map(String)], ...harmRows]),
    ...caveat,
  ];
}

async function harmfulness(name: string, flags: HarmfulnessFlags & FlagTexts): Promise<void> {
  const { parent, successors, seed }: HarmfulnessFlags = flags;
  const options = parseFlags<HarmfulnessOptions>(flags, [...AT_FLAG, ...DECODER_FLAGS]);
  const code = await resolveCode(name, flags);
  const result = await runSearch(flags, (limits) =>
    measureHarmfulness(code, { ...options, ...limits, parent, successors: successors?.split('/'), seed }),
  );
  printLines(flags.json, result, () => describe(result));
}

export function harmfulnessCommand(): Command {
  const { parent, successors } = HARMFULNESS_DEFAULTS;
  const command = new Command('harmfulness')
    .description(
      'decode small trapping sets as error patterns, and compare them by the larger sets they lie in',
    )
    .argument('<code>', CODE_HELP)
    .option(
      '--parent <sets>',
      `the sets to decode: a class, a name such as (5,3)#1, or a form (default: ${parent})`,
    )
    .option('--successors <list>', `the larger sets, named likewise (default: ${successors.join('/')})`);
  addCommonOptions(addSearchFlags(addFlags(command, AT_FLAG), DEFAULT_PATTERN_SECONDS));
  command.optionsGroup('Decoder (default: flooding sum-product, 100 iterations):');
  return addFlags(command, DECODER_FLAGS).action(harmfulness);
}
