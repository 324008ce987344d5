import { curveOf, type Point, type Results } from '../../src/simulate/index.ts';
import { isQuantum } from '../../src/simulate/results/results.ts';
import { oneLine } from '../io/errors.ts';
import { formatCount, formatTable, printLines } from '../io/print.ts';

const rate = (value: number) => value.toExponential(2);

type Column = readonly [heading: string, cell: (point: Point) => string];

function rateColumn(heading: string, field: 'ber' | 'uber'): Column {
  return [heading, (point) => (point.frameErrors > 0 ? rate(point[field]) : '-')];
}

function ferCells({ frames, frameErrors, fer, ferLow, ferHigh, ferUpperBound }: Point): string[] {
  if (frameErrors > 0) return [rate(fer), `${rate(ferLow)} to ${rate(ferHigh)}`];
  return frames > 0 ? [`< ${rate(ferUpperBound)}`, 'upper bound'] : ['-', '-'];
}

const FIRST_COLUMNS: Column[] = [
  ['at', ({ at, complete }) => `${at}${complete ? '' : '*'}`],
  ['frames', ({ frames }) => formatCount(frames)],
  ['errors', ({ frameErrors }) => formatCount(frameErrors)],
  ['FER', (point) => ferCells(point)[0]],
  ['95% interval', (point) => ferCells(point)[1]],
];
const ITERATIONS: Column = ['iterations', ({ meanIterations }) => meanIterations.toFixed(2)];
const CLASSICAL_COLUMNS: Column[] = [
  ...FIRST_COLUMNS,
  rateColumn('BER', 'ber'),
  rateColumn('UBER', 'uber'),
  ['undetected', ({ undetected }) => formatCount(undetected)],
  ITERATIONS,
  ['BCH FER', ({ bchFer }) => (bchFer === null ? '-' : rate(bchFer))],
];
const QUANTUM_COLUMNS: Column[] = [
  ...FIRST_COLUMNS,
  ['detected', (point) => formatCount(failuresOf(point).detected)],
  ['logical', (point) => formatCount(failuresOf(point).logical)],
  ITERATIONS,
];

/** A quantum decoder either misses the syndrome, or matches it and leaves a logical error. */
function failuresOf({ frameErrors, undetected }: Point): { detected: number; logical: number } {
  return { detected: frameErrors - undetected, logical: undetected };
}

/** Prints an experiment's figures. `extra` goes into the JSON, and `lastLines` under the table. */
export function printResults(
  results: Results,
  asJson: boolean | undefined,
  extra: object = {},
  lastLines: string[] = [],
): void {
  const { label, axis, points, baselines, notes = [] } = curveOf(results);
  const { shannonLimit, hashingBound } = baselines;
  const bch = baselines.bch && { n: baselines.bch.n, k: baselines.bch.k, t: baselines.bch.t };
  const quantum = isQuantum(results.experiment);
  const columns = quantum ? QUANTUM_COLUMNS : CLASSICAL_COLUMNS;
  const shown = quantum ? points.map((point) => ({ ...point, ...failuresOf(point) })) : points;
  const figures = { axis: axis.title, points: shown, shannonLimit, bch, notes };
  printLines(asJson, { label, ...results.experiment, ...figures, ...extra }, () => [
    oneLine(label),
    `at: ${axis.title}`,
    ...formatTable([
      columns.map(([heading]) => heading),
      ...points.map((point) => columns.map(([, cell]) => cell(point))),
    ]),
    ...(points.every(({ complete }) => complete)
      ? []
      : ['* Incomplete: some of the frames are not in these results.']),
    ...(points.some(({ complete, frames }) => complete && frames === 0)
      ? ['A point without frames ran out of time before its first had ended.']
      : []),
    ...(shannonLimit === null ? [] : [`Shannon limit (computed): ${shannonLimit.toPrecision(4)}`]),
    ...(hashingBound === undefined ? [] : [`Hashing bound (computed): ${hashingBound.toPrecision(4)}`]),
    ...(bch ? [`BCH (computed): the (${bch.n}, ${bch.k}) code that corrects ${bch.t} errors`] : []),
    ...notes,
    ...lastLines.map(oneLine),
  ]);
}
