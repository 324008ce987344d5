import { existsSync, statSync } from 'node:fs';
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
import type { Code } from '../../src/index.ts';
import { Output } from '../io/output.ts';
import { describeProfile, printResult, type Row } from '../io/print.ts';
import {
  addCommonOptions,
  CODE_HELP,
  type CommonOptions,
  decimalNumber,
  resolveCode,
  wholeNumber,
} from '../options.ts';
import { runSearch } from '../search.ts';

const MAX_PRINTED_POSITIONS = 32;

interface InfoOptions extends CommonOptions {
  cycles?: string;
  distance?: boolean;
  seconds?: number;
  seed?: number;
  picture?: string;
}

function distanceRows({ lower, upper, exact, witness }: Distance, { punctured }: Code): Row[] {
  if (witness.length === 0) return [['distance', 'none: the zero word is the only codeword']];
  const value = exact
    ? `${upper} (exact)`
    : `at least ${lower}, at most ${upper} (only bounds: the search was cut short)`;
  const hidden = witness.length - MAX_PRINTED_POSITIONS;
  const more = hidden > 0 ? ` and ${hidden} more, which --json lists` : '';
  return [
    ['distance', punctured.length > 0 ? `${value}, counting sent bits only` : value],
    ['witness', `ones at ${witness.slice(0, MAX_PRINTED_POSITIONS).join(' ')}${more}`],
  ];
}

/** Writes the picture at once, so that a bad path is reported before any long search. */
function writePicture(code: Code, codeName: string, path: string): Output {
  const output = new Output(path, ...(existsSync(codeName) ? [statSync(codeName)] : []));
  output.write(new TextEncoder().encode(matrixSvg(code)));
  output.finish();
  return output;
}

async function info(name: string, options: InfoOptions): Promise<void> {
  const { picture } = options;
  const stray = (['seconds', 'seed'] as const).find((key) => options[key] !== undefined);
  if (stray && !options.distance) throw new Error(`--${stray} needs --distance`);
  if (picture !== undefined && picture !== '-' && extname(picture).toLowerCase() !== '.svg')
    throw new Error(`the picture's name must end in .svg, got "${picture}"`);
  const code = await resolveCode(name, options);
  const output = picture === undefined ? undefined : writePicture(code, name, picture);
  const { n, k, m, rank, edges, sentBits, rate, circulantSize } = code;
  const weights = weightProfiles(code);
  const shortest = girth(code);
  const cycles6 = options.cycles ? countCycles(code, 6) : undefined;
  const cycles8 = options.cycles === '8' ? countCycles(code, 8) : undefined;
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
      sentBits,
      rate,
      circulantSize,
      ...weights,
      distance,
      picture,
    },
    [
      ['n', n],
      ['k', k],
      ['m', m],
      ['rank', rank],
      ['edges', edges],
      ['bits sent', sentBits < n && sentBits],
      ['rate', rate.toFixed(4)],
      ['circulant', circulantSize > 1 ? circulantSize : 'none'],
      ['columns', describeProfile(weights.columnWeights)],
      ['rows', describeProfile(weights.rowWeights)],
      ['girth', Number.isFinite(shortest) ? shortest : 'no cycles'],
      ['6-cycles', cycles6],
      ['8-cycles', cycles8],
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
      .option('--distance', 'find the minimum distance, or bounds on it if time runs out')
      .option('--seconds <limit>', `for --distance (default: ${DEFAULT_DISTANCE_SECONDS})`, decimalNumber)
      .option('--seed <seed>', 'for --distance (default: 1)', wholeNumber)
      .option('--picture <file>', 'draw H in an .svg file'),
  ).action(info);
}
