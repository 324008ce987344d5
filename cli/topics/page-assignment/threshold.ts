import { Command, Option } from 'commander';
import { checkNumber } from '../../../src/algebra/checks.ts';
import { parseList } from '../../../src/construct/recipes/keys.ts';
import {
  type RandomPageEnsemble,
  WEIGHTINGS,
  type Weighting,
} from '../../../src/topics/page-assignment/analysis/evolution.ts';
import { labelSetProfile, rankLabelSets } from '../../../src/topics/page-assignment/analysis/label-sets.ts';
import {
  type PageEnsemble,
  type PageProfile,
  pageProfile,
  regularProfile,
} from '../../../src/topics/page-assignment/analysis/profile.ts';
import {
  evolvePageErrorRates,
  GALLAGER_DECODERS,
  type PageEvolutionOptions,
  pageThreshold,
} from '../../../src/topics/page-assignment/analysis/threshold.ts';
import { PageAssignment } from '../../../src/topics/page-assignment/assignment.ts';
import { checkPageCount, readCheckTypes, typeName } from '../../../src/topics/page-assignment/check-types.ts';
import { formatTable, printLines, printResult, type Row } from '../../io/print.ts';
import {
  addCommonOptions,
  CODE_HELP,
  type CommonOptions,
  decimalNumber,
  wholeNumber,
} from '../../options.ts';
import { regularWeights } from '../../regular.ts';
import { resolveCode } from '../../resolve-code.ts';
import { type ChannelFlags, PAGE_CHANNELS, resolvePageChannel } from './channel.ts';
import { profileRows, TYPES_HELP } from './profile.ts';

interface Flags extends CommonOptions, ChannelFlags, PageEvolutionOptions {
  regular?: string;
  types?: string;
  labels?: string;
  pages?: number;
  at?: number;
}

interface Subject {
  readonly pages: number;
  readonly ensemble: PageEnsemble | RandomPageEnsemble;
  readonly profile?: PageProfile;
}

const figure = (value: number | null) => (value === null ? 'none' : String(Number(value.toPrecision(5))));

async function resolveSubject(code: string | undefined, flags: Flags): Promise<Subject> {
  const pages = checkPageCount(flags.pages ?? 2);
  const of = (profile: PageProfile) => ({ pages: profile.columnWeights.length, ensemble: profile, profile });
  if (code !== undefined) {
    const assignment = new PageAssignment(await resolveCode(code, flags), pages);
    if (assignment.code.punctured.length > 0)
      throw new Error("Gallager's decoders need a read of every bit, and this code punctures some");
    return of(pageProfile(assignment));
  }
  const [columnWeight, rowWeight] = regularWeights(flags.regular as string);
  if (flags.types !== undefined)
    return of(regularProfile(readCheckTypes(flags.types, flags.pages), columnWeight, rowWeight));
  if (flags.labels === undefined)
    return { pages, ensemble: { pages, lambda: { [columnWeight]: 1 }, rho: { [rowWeight]: 1 } } };
  const labels = flags.labels === 'random' ? undefined : parseList(flags.labels, 'labels');
  return of(labelSetProfile({ fieldSize: 2 ** pages, columnWeight, rowWeight, labels }));
}

function printLabelSets(flags: Flags): void {
  const { decoder, weighting, iterations, votes } = flags;
  const pages = checkPageCount(flags.pages ?? 2);
  const [columnWeight, rowWeight] = regularWeights(flags.regular as string);
  const { channel, unit } = resolvePageChannel(flags, pages);
  const code = { fieldSize: 2 ** pages, columnWeight, rowWeight };
  const sets = rankLabelSets(code, channel, { decoder, weighting, iterations, votes });
  const rows = sets.map(({ labels, checkTypes, threshold }) => [
    labels.join('/'),
    checkTypes.map(({ neighbours }) => typeName(neighbours)).join(' '),
    figure(threshold),
  ]);
  printLines(flags.json, { unit, weighting: weighting ?? 'edges', sets }, () =>
    formatTable([['labels', 'check types', `${unit}, by ${weighting ?? 'edges'}`], ...rows]),
  );
}

async function threshold(code: string | undefined, flags: Flags): Promise<void> {
  const { decoder, iterations, votes, at, regular, types, labels } = flags;
  if ((code === undefined) === (regular === undefined)) throw new Error('give either CODE or --regular');
  if (code !== undefined && (types ?? labels) !== undefined)
    throw new Error('--types and --labels need --regular; a CODE has its own');
  if (labels === 'all' && at !== undefined) throw new Error('--at needs one set of labels, got all');
  if (labels === 'all') return printLabelSets(flags);

  const { pages, ensemble, profile } = await resolveSubject(code, flags);
  const { channel, unit } = resolvePageChannel(flags, pages);
  const ratesAt =
    at === undefined ? undefined : channel.errorRatesAt(checkNumber('--at', at, 0, channel.worst));
  const weightings: Weighting[] = flags.weighting ? [flags.weighting] : ['edges', 'checks'];
  const results = weightings.map((weighting) => {
    const options = { decoder, weighting, iterations, votes };
    const history = ratesAt && evolvePageErrorRates(ensemble, ratesAt, options);
    return { weighting, ...pageThreshold(ensemble, channel, options), history };
  });
  const list = (rates: readonly number[] = []) => rates.map((rate) => rate.toPrecision(4)).join(', ');
  printResult(flags.json, { unit, ...profile, results }, [
    ...(profile ? profileRows(profile) : [['check types', 'every bit on a random page'] as Row]),
    ...results.flatMap(({ weighting, threshold: noise, errorRates, history }): Row[] => [
      [
        `threshold by ${weighting}`,
        errorRates
          ? `${figure(noise)} ${unit}${noise === channel.worst ? ' or more' : ''}, at raw error rates ${list(errorRates)}`
          : 'none',
      ],
      [`  at ${at}`, history && `bit error rates ${list(history.at(-1))} after iteration ${history.length}`],
    ]),
  ]);
}

export function pageThresholdCommand(): Command {
  return addCommonOptions(
    new Command('threshold')
      .description("find the threshold of Gallager's decoders when each page has its own error rate")
      .argument('[code]', `${CODE_HELP}, with bit i on page i mod pages`)
      .option(
        '--regular <weights>',
        'instead of a code: column and row weight, such as 3,6; bits on random pages',
      )
      .addOption(
        new Option('--types <types>', `or with checks of these types: ${TYPES_HELP}`).conflicts('labels'),
      )
      .option('--labels <set>', "or over GF(2^pages): each check's labels, such as 1/1/1/1/1/2; random; all")
      .option('--pages <count>', '2 for MLC, 3 for TLC, 4 for QLC (default: 2, or as --types)', wholeNumber)
      .option('--channel <name>', `${PAGE_CHANNELS.join(', ')} (default: pam)`)
      .option('--gray-map <name>', 'pam, flash: such as 2-3-2')
      .option('--rates <list>', "bsc: the pages' error rates, such as 0.01/x or x/2x/4x")
      .option('--device <name>', 'flash: a preset, a JSON profile or a CSV of voltages')
      .option('--age <time>', 'flash: the age of the data (default: 1y)')
      .option('--decoder <name>', `${GALLAGER_DECODERS.join(' or ')} (default: gallager-b)`)
      .option('--votes <count>', 'gallager-b: the checks that overrule a read, or best', (text) =>
        text === 'best' ? text : wholeNumber(text),
      )
      .option('--iterations <count>', '(default: 100)', wholeNumber)
      .addOption(
        new Option(
          '--weighting <name>',
          'edges, as real codes, and checks, as the paper, by default',
        ).choices(WEIGHTINGS),
      )
      .option('--at <point>', 'also follow the decoder at this sigma, x or wear', decimalNumber),
  ).action(threshold);
}
