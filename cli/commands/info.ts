import { extname } from 'node:path';
import { Command, Option } from 'commander';
import { DEFAULT_DISTANCE_SECONDS } from '../../src/analysis/distance/minimum-distance.ts';
import {
  countCycles,
  type Distance,
  girth,
  matrixSvg,
  minimumDistance,
  weightProfiles,
} from '../../src/analysis/index.ts';
import { graphOf } from '../../src/code/symbol-code.ts';
import type { Code } from '../../src/index.ts';
import { NonBinaryCode } from '../../src/topics/nonbinary/code.ts';
import { describePolynomial } from '../../src/topics/nonbinary/formats/labels.ts';
import { Output } from '../io/output.ts';
import { describeGirth, describeList, describeProfile, printResult, type Row } from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, decimalNumber, wholeNumber } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';
import { runSearch, type SearchFlags } from '../search.ts';

const MAX_PRINTED_POSITIONS = 32;

interface InfoOptions extends CommonOptions, SearchFlags {
  cycles?: string;
  chordless?: boolean;
  distance?: boolean;
  picture?: string;
}

function distanceRows({ lower, upper, exact, witness }: Distance, code: Code): Row[] {
  if (witness.length === 0) return [['distance', 'none: the zero word is the only codeword']];
  const value = exact
    ? `${upper} (exact)`
    : `at least ${lower}, at most ${upper} (only bounds: the search was cut short)`;
  const notes = [
    code instanceof NonBinaryCode && 'in bits',
    code.punctured.length > 0 && 'counting sent bits only',
  ];
  return [
    ['distance', [value, ...notes].filter(Boolean).join(', ')],
    ['witness', `ones at ${describeList(witness, MAX_PRINTED_POSITIONS)}`],
  ];
}

function fieldOf(code: Code): { figures: object; rows: Row[]; note: Row[] } {
  if (!(code instanceof NonBinaryCode)) return { figures: {}, rows: [], note: [] };
  const { fieldSize, polynomial, symbolCount, dataSymbols, graph, edges } = code;
  return {
    figures: { fieldSize, polynomial, symbolCount, dataSymbols, symbolChecks: graph.m, imageEdges: edges },
    rows: [
      ['field', `GF(${fieldSize}), by ${describePolynomial(polynomial)}`],
      [
        'symbols',
        `${symbolCount}, with ${dataSymbols} of data and ${graph.m} checks; n, k, m and rank count bits`,
      ],
    ],
    note: [['graph', 'unlabelled, with a column for each symbol: its figures follow']],
  };
}

async function info(name: string, options: InfoOptions): Promise<void> {
  const { picture } = options;
  const stray = (['seconds', 'seed'] as const).find((key) => options[key] !== undefined);
  if (stray && !options.distance) throw new Error(`--${stray} needs --distance`);
  if (picture !== undefined && picture !== '-' && extname(picture).toLowerCase() !== '.svg')
    throw new Error(`the picture's name must end in .svg, got "${picture}"`);
  if (options.chordless && options.cycles === '6') throw new Error('--chordless needs --cycles 8, got 6');
  const cycles = options.chordless ? '8' : options.cycles;
  const code = await resolveCode(name, options);
  const graph = graphOf(code);
  const field = fieldOf(code);
  // Written at once, so that a bad path is reported before any long search.
  const output = picture === undefined ? undefined : new Output(picture);
  output?.save(matrixSvg(graph));
  const { n, k, m, rank, sentBits, rate } = code;
  const { edges, circulantSize } = graph;
  const weights = weightProfiles(graph);
  const shortest = girth(graph);
  const cycles6 = cycles ? countCycles(graph, 6) : undefined;
  const cycles8 = cycles === '8' ? countCycles(graph, 8) : undefined;
  const chordless8 = options.chordless ? countCycles(graph, 8, { chordless: true }) : undefined;
  const distance = options.distance
    ? await runSearch(options, (limits) => minimumDistance(code, { ...limits, seed: options.seed }))
    : undefined;
  printResult(
    options.json,
    {
      n,
      k,
      m,
      rank,
      edges,
      girth: shortest,
      cycles6,
      cycles8,
      chordless8,
      sentBits,
      rate,
      circulantSize,
      ...field.figures,
      ...weights,
      distance,
      picture,
    },
    [
      ...field.rows,
      ['n', n],
      ['k', k],
      ['m', m],
      ['rank', rank],
      ['bits sent', sentBits < n && sentBits],
      ['rate', rate.toFixed(4)],
      ...field.note,
      ['edges', edges],
      ['circulant', circulantSize > 1 ? circulantSize : 'none'],
      ['columns', describeProfile(weights.columnWeights)],
      ['rows', describeProfile(weights.rowWeights)],
      ['girth', describeGirth(shortest)],
      ['6-cycles', cycles6],
      ['8-cycles', cycles8],
      ['chordless 8-cycles', chordless8],
      ...(distance ? distanceRows(distance, code) : []),
      ['picture', picture],
    ],
    output,
  );
}

export function infoCommand(): Command {
  return addCommonOptions(
    new Command('info')
      .description("print a code's dimensions, weights, girth and distance, or draw its matrix")
      .argument('<code>', CODE_HELP)
      .addOption(
        new Option('--cycles <length>', 'also count the cycles from length 6 up to this').choices(['6', '8']),
      )
      .option(
        '--chordless',
        'as --cycles 8, and also count the 8-cycles in which no check joins opposite bits',
      )
      .option('--distance', 'find the minimum distance, or bounds on it if time runs out')
      .option('--seconds <limit>', `for --distance (default: ${DEFAULT_DISTANCE_SECONDS})`, decimalNumber)
      .option('--seed <seed>', 'for --distance (default: 1)', wholeNumber)
      .option('--picture <file>', 'draw H in an .svg file'),
  ).action(info);
}
