import { Command } from 'commander';
import { DEFAULT_FLOOR_SECONDS } from '../../src/error-floor/sampling/estimate.ts';
import { resolveChannel } from '../../src/simulate/channels/index.ts';
import { describeDecoder, takesSymbols } from '../../src/simulate/decoders/settings.ts';
import {
  type Coverage,
  type Experiment,
  estimateFloor,
  type FloorOptions,
  type FloorPoint,
  type Rate,
} from '../../src/simulate/index.ts';
import { TOPIC_FLOORS } from '../../src/topics/simulator.ts';
import { oneLine } from '../io/errors.ts';
import { formatCount, formatTable, printLines } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../options.ts';
import { describeRanges } from '../ranges.ts';
import { resolveCode } from '../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../search.ts';
import { CHANNEL_FLAGS, DECODER_FLAGS } from '../simulation/experiment-flags.ts';
import { addFlags, type FlagTexts, flagsOfKinds, grouped, parseFlags } from '../simulation/flags.ts';

const FLAGS = [
  ...CHANNEL_FLAGS,
  ...grouped('Magnetic recording channels:', flagsOfKinds(TOPIC_FLOORS)),
  ...DECODER_FLAGS,
];
const SHOWN_CLASSES = 8;
const FEW_FAILURES = 10;

type Flags = CommonOptions & SearchFlags & Pick<FloorOptions, 'maxSize' | 'maxOdd' | 'frames'>;

const rate = (value: number) => value.toExponential(1);

function rateCells({ fer, low, high }: Rate): string[] {
  if (high === 0) return ['0', '-'];
  return fer > 0 ? [rate(fer), `${rate(low)} to ${rate(high)}`] : [`< ${rate(high)}`, 'upper bound'];
}

function coverageLines({ ranges, counts, orbits, complete }: Coverage, { channel }: Experiment): string[] {
  if (ranges.length === 0) return ['There was no time to list any sets.'];
  const listed = Object.entries(counts).map(([name, count]) => `(${name}) ${formatCount(count)}`);
  const state = complete ? 'all' : 'cut short, so counts are lower bounds';
  const what =
    channel.channel === 'pr-simple' ? 'Error patterns of elementary sets' : 'Leafless elementary sets';
  return [
    `${what} up to ${describeRanges(ranges)}: ${state}; ${formatCount(orbits)} orbits`,
    ...(listed.length > 0 ? [listed.join(', ')] : []),
  ];
}

function pointLines(point: FloorPoint): string[] {
  const { floor, waterfall, classes } = point;
  const counted = (part: FloorPoint['floor']) => [
    formatCount(part.failures),
    part.effectiveFailures.toFixed(1),
  ];
  const shown = classes.slice(0, SHOWN_CLASSES);
  const table = formatTable([
    [`at ${point.at}`, 'FER', '95% interval', 'failures', 'effective', 'share'],
    ['total', ...rateCells(point), '', '', ''],
    ['waterfall', ...rateCells(waterfall), ...counted(waterfall), ''],
    ['floor', ...rateCells(floor), ...counted(floor), ''],
    ...shown.map((each) => [
      `(${each.size},${each.odd})`,
      ...rateCells(each),
      ...counted(each),
      `${(100 * each.share).toFixed(1)}%`,
    ]),
  ]);
  const remarks = [
    shown.length > 0 ? 'heaviest example' : '',
    '',
    waterfall.extrapolated ? 'extrapolated from a noisier channel' : '',
    floor.failures > 0 && floor.effectiveFailures < FEW_FAILURES
      ? 'rests on few failures: may be too low'
      : '',
    ...shown.map(({ example }) => `${example.kind} ${example.form ?? ''}`),
  ];
  return [
    '',
    ...table.map((line, row) => `${line}  ${remarks[row]}`.trimEnd()),
    `${formatCount(point.frames)} frames in ${point.seconds.toFixed(1)} s; ${formatCount(point.addedOrbits)} orbits added from failures`,
  ];
}

function closingLine({ channel, decoder }: Experiment, smallLimit: number): string {
  const unit = takesSymbols(decoder) ? 'symbols' : 'bits';
  const rest =
    channel.channel === 'pr-simple'
      ? ' near a listed or added one. The waterfall is all else, by plain simulation.'
      : '. Those that were neither listed nor seen may add to it.';
  return `The floor is of sets of up to ${smallLimit} ${unit}${rest}`;
}

async function floor(name: string, flags: Flags & FlagTexts): Promise<void> {
  if ((flags.channel ?? flags.device) === undefined) throw new Error('floor needs --channel');
  if (flags.at === undefined) throw new Error('floor needs --at');
  const { maxSize, maxOdd, frames, seed } = flags;
  const options = { ...parseFlags<FloorOptions>(flags, FLAGS), maxSize, maxOdd, frames, seed };
  const code = await resolveCode(name, flags);
  const { experiment, axis, ...result } = await runSearch(flags, (limits) =>
    estimateFloor(code, { ...options, ...limits }),
  );
  const channel = resolveChannel(experiment.channel, code.rate);
  const notes = [...new Set(result.points.flatMap(({ at }) => channel.noteAt?.(at) ?? []))];
  printLines(flags.json, { ...experiment, axis: axis.title, ...result, notes }, () => [
    oneLine(`${experiment.code.name}, ${channel.description}, ${describeDecoder(experiment.decoder)}`),
    `at: ${axis.title}`,
    ...coverageLines(result.coverage, experiment),
    ...result.points.flatMap(pointLines),
    closingLine(experiment, result.smallLimit),
    ...notes,
    ...(result.complete ? [] : ['Stopped early.']),
  ]);
}

export function floorCommand(): Command {
  const command = new Command('floor')
    .description('estimate error rates too low to simulate, by importance sampling')
    .argument('<code>', CODE_HELP);
  addFlags(command, FLAGS)
    .option('--max-size <bits>', 'of the sets to list (default: what the time allows)', wholeNumber)
    .option(
      '--max-odd <checks>',
      'their most odd checks (default: likewise; pr-simple: balanced sets)',
      wholeNumber,
    )
    .option('--frames <count>', 'for each point; lifts the default time limit', wholeNumber);
  return addCommonOptions(addSearchFlags(command, DEFAULT_FLOOR_SECONDS)).action(floor);
}
