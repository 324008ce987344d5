/** The searches for short codes. */

import { Command, Option } from 'commander';
import { parseNumbers } from '../../../src/algebra/options.ts';
import {
  formatPauliCode,
  type QuantumCode,
  quantumCodeFromRecipe,
  quantumDistance,
} from '../../../src/topics/quantum/index.ts';
import {
  CLIMB_DEFAULTS,
  type ClimbOptions,
  climbStabilizerCode,
  MUTATIONS,
} from '../../../src/topics/quantum/short/climb.ts';
import {
  CYCLIC_STRUCTURES,
  type CyclicSearchOptions,
  findCyclicCodes,
} from '../../../src/topics/quantum/short/cyclic-search.ts';
import {
  type ChannelGrid,
  DEFAULT_BIASES,
  DEFAULT_POINTS,
} from '../../../src/topics/quantum/short/objective.ts';
import { STRUCTURES } from '../../../src/topics/quantum/short/random.ts';
import { QUBIT_CHANNELS } from '../../../src/topics/quantum/short/rates.ts';
import { Output } from '../../io/output.ts';
import { formatTable, printResult, type Row } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { addSearchFlags, addTimeLimit, runSearch, type SearchFlags } from '../../search.ts';
import { addFlags, type Flag, type FlagTexts, parseFlags, points } from '../../simulation/flags.ts';
import { channelFlag } from './channel-flags.ts';
import { isMatrixName } from './write.ts';

const DEFAULT_LISTED = 5;

const GRID_FLAGS: Flag[] = [
  channelFlag(QUBIT_CHANNELS),
  { usage: '--at <points>', help: `error probabilities (default: ${DEFAULT_POINTS})`, parse: points },
  {
    usage: '--bias <ratios>',
    help: `xz, amplitude-damping: P(Z) / P(X) (default: ${DEFAULT_BIASES})`,
    parse: parseNumbers,
  },
];

type ShortFlags = SearchFlags & FlagTexts & { out?: string; json?: boolean };

function openPauliFile(path: string | undefined): Output | undefined {
  if (path && isMatrixName(path))
    throw new Error(`--out writes Pauli strings, which ${path} is not named for`);
  return path === undefined ? undefined : new Output(path);
}

function save(code: QuantumCode, output: Output | undefined): string | undefined {
  output?.write(new TextEncoder().encode(formatPauliCode(code)));
  return output?.finish();
}

/** At these sizes the search always ends, so its bound is the distance. */
async function distanceOf(code: QuantumCode): Promise<number> {
  return (await quantumDistance(code, { seconds: Number.POSITIVE_INFINITY })).upper;
}

async function searchCyclic(
  flags: ShortFlags & Pick<CyclicSearchOptions, 'n' | 'k' | 'structure'> & { top?: number },
): Promise<void> {
  const { n, k, structure, top = DEFAULT_LISTED } = flags;
  const grid = parseFlags<ChannelGrid>(flags, GRID_FLAGS);
  const isRanked = Object.keys(grid).length > 0;
  if (flags.out !== undefined && !isRanked)
    throw new Error('--out writes the best code, so it needs --channel');
  const output = openPauliFile(flags.out);
  const { counts, codes, complete } = await runSearch(flags, (limits) =>
    findCyclicCodes({ n, k, structure, ...grid, ...limits }),
  );
  if (output && codes.length === 0)
    throw new Error(`no such cyclic [[${n},${k}]] code was found, so ${flags.out} is not written`);
  const out = output && save(quantumCodeFromRecipe(codes[0].recipe), output);
  const listed = [];
  for (const code of codes.slice(0, top))
    listed.push({ ...code, distance: await distanceOf(quantumCodeFromRecipe(code.recipe)) });
  const width = listed.reduce((widest, { recipe }) => Math.max(widest, recipe.length), 0);
  const table = formatTable([
    ['recipe'.padEnd(width), 'distance', ...(isRanked ? ['MAP rate'] : [])],
    ...listed.map(({ recipe, distance, map }) => [
      recipe.padEnd(width),
      `${distance}`,
      ...(map === undefined ? [] : [map.toExponential(4)]),
    ]),
  ]);
  const heading = isRanked ? 'best' : 'first';
  printResult(
    flags.json,
    { n, k, counts, codes: listed, complete, out },
    [
      ['search', !complete && 'cut short: these are the codes met so far'],
      ...Object.entries(counts).map(
        ([name, { inequivalent, distinct }]): Row => [
          name === 'any' ? `cyclic [[${n},${k}]]` : name,
          `${inequivalent} inequivalent, ${distinct} distinct`,
        ],
      ),
      ...(listed.length > 0 ? table : []).map(
        (line, index): Row => [index === 0 ? `${heading} ${listed.length} of ${codes.length}` : '', line],
      ),
      ['written to', out],
    ],
    output,
  );
}

async function searchByClimbing(flags: ShortFlags & Omit<ClimbOptions, keyof ChannelGrid>): Promise<void> {
  const { n, k, structure, mutation, climbs, steps, seed } = flags;
  const grid = parseFlags<ChannelGrid>(flags, GRID_FLAGS);
  const output = openPauliFile(flags.out);
  const { code, ...result } = await runSearch(flags, (limits) =>
    climbStabilizerCode({ n, k, structure, mutation, climbs, steps, seed, ...grid, ...limits }),
  );
  const out = save(code, output);
  const distance = await distanceOf(code);
  printResult(
    flags.json,
    { n, k, distance, ...result, out },
    [
      ['code', `[[${n},${k},${distance}]]`],
      [
        'MAP rate',
        result.isMapBound ? 'at most the SEO rate; "quantum rates" computes it' : result.map.toExponential(4),
      ],
      ['SEO rate', result.seo.toExponential(4)],
      [
        'climbs',
        `${result.summits.length}${result.complete ? '' : ', cut short: this is the best code so far'}`,
      ],
      ['recipe', result.recipe],
      ['written to', out],
    ],
    output,
  );
}

function shortSearch(name: string, description: string, structures: readonly string[]): Command {
  const command = new Command(name)
    .description(description)
    .optionsGroup('Code:')
    .requiredOption('--n <count>', 'qubits', wholeNumber)
    .requiredOption('--k <count>', 'logical qubits', wholeNumber)
    .addOption(new Option('--structure <name>', 'any by default').choices(structures));
  return addFlags(command.optionsGroup('Channels:'), GRID_FLAGS)
    .optionsGroup('Options:')
    .option('--out <file>', 'write the best code as Pauli strings')
    .option('--json', 'print the result as JSON');
}

export function cyclicCommand(): Command {
  const command = shortSearch(
    'cyclic',
    'count the short cyclic codes, and with --channel rank them',
    CYCLIC_STRUCTURES,
  ).option('--top <count>', `how many to list (default: ${DEFAULT_LISTED})`, wholeNumber);
  return addTimeLimit(command, 'none').action(searchCyclic);
}

export function climbCommand(): Command {
  const command = shortSearch('climb', 'fit a short code to some channels by hill climbing', STRUCTURES)
    .optionsGroup('Search:')
    .addOption(new Option('--mutation <name>', 'what a step changes; both by default').choices(MUTATIONS))
    .option('--climbs <count>', `each from a random code (default: ${CLIMB_DEFAULTS.climbs})`, wholeNumber)
    .option('--steps <count>', `in each climb (default: ${CLIMB_DEFAULTS.steps})`, wholeNumber);
  return addSearchFlags(command, CLIMB_DEFAULTS.seconds).action(searchByClimbing);
}
