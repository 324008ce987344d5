/** `design sheet`, and the rows of a data sheet. */
import { Command } from 'commander';
import {
  type DataSheet,
  DEFAULT_SHEET_SECONDS,
  dataSheet,
  SHEET_SETS,
  type Waterfall,
} from '../../src/design/page/data-sheet.ts';
import type { Floor, Rate } from '../../src/simulate/index.ts';
import {
  describeGirth,
  describeProfile,
  describeSets,
  formatCount,
  printResult,
  type Row,
} from '../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, decimalNumber, wholeNumber } from '../options.ts';
import { describeRanges } from '../ranges.ts';
import { resolveCode } from '../resolve-code.ts';
import { addSearchFlags, runSearch, type SearchFlags } from '../search.ts';

export const FLOOR_AT_FLAG = [
  '--floor-at <rate>',
  'the raw error rate of the floor estimate',
  decimalNumber,
] as const;

function waterfallRows({ reads, threshold, points }: Waterfall): Row[] {
  return [
    [
      reads === 1 ? 'hard read' : `${reads} reads`,
      threshold === null ? 'no threshold' : `min-sum threshold ${threshold.toPrecision(3)}`,
    ],
    ...points.map(({ at, fer, ferUpperBound, frameErrors, frames }): Row => {
      const rate = frameErrors > 0 ? fer.toExponential(1) : `under ${ferUpperBound.toExponential(1)}`;
      return ['', `at ${at}: FER ${rate} (${frameErrors} of ${formatCount(frames)} frames)`];
    }),
  ];
}

function describeRate({ fer, low, high }: Rate): string {
  const [estimate, from, to] = [fer, low, high].map((rate) => rate.toExponential(1));
  return fer > 0 ? `${estimate} (${from} to ${to})` : `under ${to}, as no failure was seen`;
}

function floorRows(floor: Floor | null): Row[] {
  const point = floor?.points[0];
  if (!point) return [['floor', 'not estimated']];
  const ranges = describeRanges(floor.coverage.ranges);
  const { waterfall } = point;
  return [
    ['floor', `at ${point.at}, hard read, by importance sampling of the sets up to ${ranges || 'none'}`],
    ['', `small sets: FER ${describeRate(point.floor)}`],
    [
      '',
      `the waterfall's tail: FER ${describeRate(waterfall)}${waterfall.extrapolated ? ', extrapolated' : ''}`,
    ],
  ];
}

export function sheetRows(sheet: DataSheet): Row[] {
  const { counts, complete, completeSize } = sheet.smallSets;
  const cutShort = complete ? '' : `; cut short, so these are lower bounds above size ${completeSize}`;
  return [
    ['code', `(${sheet.n},${sheet.k}), rate ${sheet.rate.toFixed(4)}`],
    ['bytes', `${sheet.k / 8} in ${sheet.n / 8}`],
    ['circulant', sheet.circulantSize > 1 ? sheet.circulantSize : 'none'],
    ['columns', describeProfile(sheet.columnWeights)],
    ['girth', describeGirth(sheet.girth)],
    [
      'small sets',
      completeSize === 0
        ? 'not counted'
        : `up to (${SHEET_SETS.maxSize},${SHEET_SETS.maxOdd}): ${describeSets(counts)}${cutShort}`,
    ],
    [
      'decoder',
      `the codec's min-sum, with ${sheet.lastResort ? `--last-resort ${sheet.lastResort}` : 'no last resort'}`,
    ],
    ...sheet.waterfalls.flatMap(waterfallRows),
    ...floorRows(sheet.floor),
  ];
}

async function printSheet(
  name: string,
  flags: CommonOptions & SearchFlags & { floorAt?: number; lastResort?: number },
): Promise<void> {
  const { floorAt, lastResort, seed } = flags;
  const code = await resolveCode(name, flags);
  const sheet = await runSearch(flags, (limits) => dataSheet(code, { floorAt, lastResort, seed, ...limits }));
  printResult(flags.json, sheet, [
    ...sheetRows(sheet),
    ['sheet', !sheet.complete && 'cut short: more --seconds will fill it in'],
  ]);
}

export function sheetCommand(): Command {
  const command = new Command('sheet')
    .description("print any code's data sheet: girth, small sets, waterfall and floor")
    .argument('<code>', CODE_HELP)
    .option(...FLOOR_AT_FLAG)
    .option('--last-resort <iterations>', "of the decoder (default: 0, or a preset's)", wholeNumber);
  return addCommonOptions(addSearchFlags(command, DEFAULT_SHEET_SECONDS)).action(printSheet);
}
