import { extname } from 'node:path';
import { Command } from 'commander';
import {
  decodingThreshold,
  type EncodingGaps,
  encodingGaps,
  evolveErrorRates,
  exitChartSvg,
  type Threshold,
  type ThresholdOptions,
  type ThresholdSubject,
} from '../../src/analysis/index.ts';
import { THRESHOLD_CHANNELS } from '../../src/analysis/thresholds/channels.ts';
import { parseList, parseMatrix, parseShares } from '../../src/construct/recipes/keys.ts';
import { Output } from '../io/output.ts';
import { printResult, type Row } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, decimalNumber, wholeNumber } from '../options.ts';
import { regularWeights } from '../regular.ts';
import { resolveCode } from '../resolve-code.ts';

interface SubjectFlags extends CommonOptions {
  regular?: string;
  lambda?: string;
  rho?: string;
  protograph?: string;
  punctured?: string;
}

interface Flags extends SubjectFlags, Partial<Omit<ThresholdOptions, 'targetErrorRate'>> {
  target?: number;
  at?: number;
  chart?: string;
  gaps?: boolean;
}

/** Reads a flag's value as a recipe would, but takes commas between items too. */
function readValue<Value>(parse: (text: string, name: string) => Value, flag: string, text: string): Value {
  const value = text.replaceAll(',', '/').replaceAll(/\s*([/:_])\s*/g, '$1');
  if (!/^[^\s=]+$/.test(value)) throw new Error(`cannot read ${flag} ${JSON.stringify(text)}: see --help`);
  return parse(value, flag);
}

async function resolveSubject(code: string | undefined, flags: SubjectFlags): Promise<ThresholdSubject> {
  const { regular, lambda, rho, protograph, punctured } = flags;
  const given = [code, regular, lambda ?? rho, protograph].filter((text) => text !== undefined).length;
  if (given !== 1)
    throw new Error(`give one of CODE, --regular, --lambda with --rho, or --protograph; got ${given}`);
  if (punctured !== undefined && protograph === undefined) throw new Error('--punctured needs --protograph');
  if (code !== undefined) return resolveCode(code, flags);
  if (regular !== undefined) {
    const [columnWeight, rowWeight] = regularWeights(regular);
    return { lambda: { [columnWeight]: 1 }, rho: { [rowWeight]: 1 } };
  }
  if (protograph !== undefined) {
    return {
      base: readValue(parseMatrix, '--protograph', protograph),
      punctured: punctured === undefined ? [] : readValue(parseList, '--punctured', punctured),
    };
  }
  if (lambda === undefined || rho === undefined) throw new Error('--lambda and --rho need each other');
  return {
    lambda: readValue(parseShares, '--lambda', lambda),
    rho: readValue(parseShares, '--rho', rho),
  };
}

function thresholdRows(result: Threshold, { channel, reads }: ThresholdOptions): Row[] {
  const format = (value: number) =>
    channel === 'awgn' ? `${value.toFixed(3)} dB` : value.toPrecision(channel === 'bec' ? 5 : 4);
  const unit = { awgn: 'Eb/N0', bec: 'erasure rate' }[channel as string] ?? 'raw bit error rate';
  return [
    ['channel', `${channel}${reads && reads > 1 ? `, ${reads} reads` : ''}, by ${unit}`],
    ['method', result.description],
    ['rate', result.rate.toFixed(4)],
    ['threshold', result.threshold === null ? 'none' : format(result.threshold)],
    [
      'note',
      result.isSetByFloor && 'errors fall slowly here, as on a floor; a higher --target finds the waterfall',
    ],
    ['Shannon limit', format(result.shannonLimit)],
    ['gap to limit', result.gap !== null && format(result.gap)],
    ['stability limit', result.stabilityLimit !== null && format(result.stabilityLimit)],
  ];
}

function gapRows({ erasureThreshold, transposedThreshold, gaps, linearTime }: EncodingGaps): Row[] {
  const { holds, minRowDegree, branching } = linearTime;
  return [
    ['encoding', 'asymptotic greedy triangulation of a random code with these degrees'],
    ['erasure threshold', erasureThreshold.toFixed(6)],
    ['of the transpose', transposedThreshold.toFixed(6)],
    ...Object.entries(gaps).map(([name, gap]): Row => [`gap ${name}`, `${gap.toFixed(5)} n`]),
    ['least row weight', minRowDegree],
    ["lambda2 rho'(1)", branching.toFixed(3)],
    [
      'linear time',
      holds ? 'yes' : "not shown: needs 1 for the transpose, row weights over 2 and lambda2 rho'(1) over 1",
    ],
  ];
}

async function threshold(code: string | undefined, flags: Flags): Promise<void> {
  const { regular, lambda, rho, protograph, punctured, orientation, json, ...rest } = flags;
  const { at, chart, gaps, target, ...settings } = rest;
  const wantsGapsAlone = gaps && Object.keys(rest).length === 1;
  if (settings.channel === undefined && !wantsGapsAlone)
    throw new Error(`give --channel (${THRESHOLD_CHANNELS.join(', ')}), or --gaps alone`);
  if (chart !== undefined && extname(chart).toLowerCase() !== '.svg')
    throw new Error(`--chart takes a file that ends in .svg, got ${chart}`);
  const subject = await resolveSubject(code, flags);
  const encoding = gaps ? encodingGaps(subject) : undefined;
  const encodingRows = encoding ? gapRows(encoding) : [];
  if (wantsGapsAlone) return printResult(json, { encoding }, encodingRows);

  const options = { ...settings, targetErrorRate: target } as ThresholdOptions;
  const errorRates = at === undefined ? undefined : evolveErrorRates(subject, at, options);
  const result = decodingThreshold(subject, options);
  let out: string | undefined;
  if (chart !== undefined) {
    const svg = await exitChartSvg(subject, at ?? result.threshold ?? result.shannonLimit, options);
    out = new Output(chart).save(svg);
  }
  printResult(json, { ...result, channel: options.channel, errorRates, encoding, out }, [
    ...thresholdRows(result, options),
    [
      `at ${at}`,
      errorRates &&
        `bit error rate ${errorRates.at(-1)?.toExponential(2)} after ${errorRates.length} iterations`,
    ],
    ...encodingRows,
    ['chart written to', out],
  ]);
}

export function thresholdCommand(): Command {
  return addCommonOptions(
    new Command('threshold')
      .description('find the worst channel on which a long code of some structure decodes')
      .argument('[code]', CODE_HELP)
      .optionsGroup('Ensemble or protograph:')
      .option('--regular <weights>', 'instead of a code: column and row weight, such as 3,6')
      .option('--lambda <shares>', 'or shares of edges by column weight, such as 2:0.25/3:0.75')
      .option('--rho <shares>', 'with those by row weight')
      .option('--protograph <rows>', 'or a base matrix of edge counts, such as 2/1/1_1/1/1')
      .option('--punctured <columns>', "the protograph's columns that are not sent, from 0, such as 0/3")
      .option('--profile', 'use only the degrees of a base matrix')
      .optionsGroup('Channel:')
      .option('--channel <name>', THRESHOLD_CHANNELS.join(', '))
      .option('--reads <count>', 'two-gaussian: 1 to 7 (default: 1)', wholeNumber)
      .optionsGroup('Decoder:')
      .option('--decoder <name>', 'sum-product (the default) or min-sum, which is int8')
      .option('--schedule <name>', 'layered (the default for min-sum on a base matrix) or flooding')
      .option('--iterations <count>', 'the most that the decoder may take', wholeNumber)
      .option('--scale <factor>', 'min-sum: multiplies check messages (default: 0.75)', decimalNumber)
      .option('--offset <amount>', 'min-sum: is taken off check messages', decimalNumber)
      .option('--message-bits <count>', 'min-sum: 3 to 8 (default: 6)', wholeNumber)
      .option('--llr-level <magnitude>', 'min-sum: the mean magnitude of its input', wholeNumber)
      .optionsGroup('Analysis:')
      .option('--method <name>', 'sum-product on awgn: exit (the default) or density-evolution')
      .option('--target <rate>', 'the bit error rate that counts as decoded', decimalNumber)
      .option(
        '--tolerance <share>',
        "the relative precision of the threshold's raw error rate",
        decimalNumber,
      )
      .option('--at <point>', 'also follow the decoder on this channel, and chart it there', decimalNumber)
      .option('--chart <file>', 'awgn, bec: draw the EXIT chart as an .svg file')
      .option('--gaps', 'print the gaps of greedy triangulation and the test for linear-time encoding'),
  ).action(threshold);
}
