import { Command, Option } from 'commander';
import { CYCLE_TARGETS } from '../../../src/topics/coupled/analysis/counts.ts';
import { POWER_RULES } from '../../../src/topics/coupled/construct.ts';
import {
  type CoupledDesign,
  type CoupledDesignOptions,
  type CoupledStep,
  designCoupled,
} from '../../../src/topics/coupled/design/design.ts';
import { PARTITION_METHODS, type PartitionMethod } from '../../../src/topics/coupled/design/partition.ts';
import { OBJECT_KINDS } from '../../../src/topics/nonbinary/absorbing/rules.ts';
import { DEFAULT_WEIGHT_SECONDS } from '../../../src/topics/nonbinary/weights/optimize.ts';
import { dimensionsOf } from '../../design/dimensions.ts';
import { openCodeFile } from '../../io/code-file.ts';
import { formatCount, formatTable, printResult, type Row } from '../../io/print.ts';
import { wholeNumber } from '../../options.ts';
import { rangeList } from '../../ranges.ts';
import { addSearchFlags, runSearch } from '../../search.ts';
import { beforeAndAfter, coverageRows, printParagraphs } from '../nonbinary/set-flags.ts';

type CoupledFlags = Omit<CoupledDesignOptions, 'circulantSize' | 'method' | 'fieldSize' | 'weights'> &
  NonNullable<CoupledDesignOptions['weights']> & {
    z?: number;
    partition: PartitionMethod;
    field?: number;
    out?: string;
    json?: boolean;
  };

const COUNT_TITLES = {
  cycles4: '4-cycles',
  cycles6: '6-cycles',
  cycles8: '8-cycles',
  chordless8: 'chordless 8-cycles',
} as const;

function stepLines(steps: readonly CoupledStep[]): string[] {
  const keys = (Object.keys(COUNT_TITLES) as (keyof typeof COUNT_TITLES)[]).filter((key) =>
    steps.some((step) => key in step),
  );
  return formatTable([
    ['step', ...keys.map((key) => COUNT_TITLES[key])],
    ...steps.map((counts) => [
      counts.step,
      ...keys.map((key) => (counts[key] === undefined ? '-' : formatCount(counts[key]))),
    ]),
  ]);
}

function partitionRows({ partitioning }: CoupledDesign, { partition, target }: CoupledFlags): Row[] {
  const { isExhaustive, protographCycles, optima, overlaps, largestOverlap, cuts } = partitioning;
  const counted = (target ?? 'cycles6') === 'cycles6' ? '6-cycles' : 'weighted patterns';
  const standing = isExhaustive ? 'the best of all candidates' : 'the best that a search found';
  const partitions = optima?.partitions.toLocaleString('en-US');
  return [
    ['partition', `${partition}, ${standing}`],
    ['protograph', `${formatCount(protographCycles)} ${counted}`],
    ['overlaps', overlaps?.join(' ')],
    ['optima', optima && `${optima.vectors} vectors, ${partitions} partitions`],
    ['largest overlap', largestOverlap],
    ['cut', cuts?.map((cut) => cut.join('/')).join('_')],
  ];
}

function weightRows({ weights }: CoupledDesign): Row[] {
  if (!weights) return [];
  return [
    ...coverageRows(weights),
    ['changed labels', formatCount(weights.changedEdges)],
    ['objects left', formatCount(weights.remaining)],
  ];
}

async function coupled(flags: CoupledFlags): Promise<void> {
  const { z, partition, field, kind, oscillating, ranges, sweeps, out: target, json, ...options } = flags;
  const file = target === undefined ? undefined : openCodeFile(target, { isNonBinary: field !== undefined });
  const design = await runSearch(options, (limits) =>
    designCoupled({
      ...{ ...options, ...limits, circulantSize: z, method: partition },
      ...{ fieldSize: field, weights: { kind, oscillating, ranges, sweeps } },
    }),
  );
  const { code, coupling, partitioning, ...outcome } = design;
  const { weights, steps, recipe, isValid, complete } = design;
  const { n, k, rate } = dimensionsOf(code);
  const out = file?.save(code);
  // The count can pass what a JSON number holds.
  const optima = partitioning.optima && {
    ...partitioning.optima,
    partitions: `${partitioning.optima.partitions}`,
  };
  printResult(
    json,
    { n, k, fieldSize: field, ...coupling, partitioning: { ...partitioning, optima }, ...outcome, out },
    [
      ['code', `(${n},${k})${field ? ` over GF(${field})` : ''}, rate ${rate}`],
      ...partitionRows(design, flags),
      ...weightRows(design),
      [
        'warning',
        !isValid &&
          `forbidden cycles ${complete ? '' : 'may '}remain; ${flags.keepPowers ? 'the kept powers close them' : 'more --moves may clear them, and a larger --z leaves more room'}`,
      ],
      ['search', complete ? 'complete' : 'cut short: this is the best so far'],
      [field ? 'graph' : 'recipe', recipe],
      ['written to', out ?? (field && 'nowhere: only --out keeps the labels')],
    ],
    file?.output,
  );
  if (!json) printParagraphs([stepLines(steps), ...(weights ? beforeAndAfter(weights) : [])], file?.output);
}

export function coupledCommand(): Command {
  const choice = (flag: string, help: string, choices: readonly string[]) =>
    new Option(flag, help).choices(choices);
  const command = new Command('coupled')
    .description('design a spatially coupled code: its partition, its powers and, with --field, its labels')
    .requiredOption('--gamma <weight>', 'column weight', wholeNumber)
    .requiredOption('--kappa <weight>', 'row weight', wholeNumber)
    .option('--z <size>', 'circulant size (default: kappa)', wholeNumber)
    .requiredOption('--length <replicas>', 'of the chain', wholeNumber)
    .option('--memory <replicas>', '(default: 1)', wholeNumber)
    .addOption(
      choice(
        '--target <cycles>',
        'cycles6 for flash (the default), chordless8 for partial response',
        Object.keys(CYCLE_TARGETS),
      ),
    )
    .addOption(
      choice('--partition <method>', 'how to choose it', PARTITION_METHODS).default('optimal-overlap'),
    )
    .option('--exhaustive', 'try every candidate of that method, however many there are')
    .addOption(
      choice(
        '--powers <rule>',
        'the first powers (default: array for 6-cycles, else separable)',
        POWER_RULES,
      ),
    )
    .option('--keep-powers', 'do not optimize them, and fit the partition to them')
    .option('--girth <length>', '8 forbids 6-cycles as well as 4-cycles (default: 6)', wholeNumber)
    .option('--moves <count>', 'of the power optimizer (default: as many as take a few seconds)', wholeNumber)
    .option('--field <size>', 'label the code over GF(4) to GF(256), and optimize the labels', wholeNumber)
    .addOption(
      choice(
        '--kind <kind>',
        'of absorbing sets (default: general for 6-cycles, else balanced)',
        OBJECT_KINDS,
      ),
    )
    .option('--oscillating', 'as in "design weights"')
    .option('--ranges <list>', 'as in "design weights"', rangeList)
    .option('--sweeps <count>', 'as in "design weights"', wholeNumber);
  return addSearchFlags(command, 'none')
    .option('--out <file>', 'write the code, in the format of its extension')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', `\nWithout --seconds, the labels get at most ${DEFAULT_WEIGHT_SECONDS} seconds.`)
    .action(coupled);
}
