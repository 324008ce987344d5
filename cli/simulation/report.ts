import { curveOf, type Point, type Results } from '../../src/simulate/index.ts';
import { oneLine } from '../io/errors.ts';
import { formatCount, formatTable } from '../io/print.ts';

const rate = (value: number) => value.toExponential(2);

function rowOf(point: Point): string[] {
  const { frames, frameErrors } = point;
  const rates =
    frameErrors > 0
      ? [
          rate(point.fer),
          `${rate(point.ferLow)} to ${rate(point.ferHigh)}`,
          rate(point.ber),
          rate(point.uber),
        ]
      : [frames > 0 ? `< ${rate(point.ferUpperBound)}` : '-', frames > 0 ? 'upper bound' : '-', '-', '-'];
  return [
    `${point.at}${point.complete ? '' : '*'}`,
    formatCount(frames),
    formatCount(frameErrors),
    ...rates,
    formatCount(point.undetected),
    point.meanIterations.toFixed(2),
    point.bchFer === null ? '-' : rate(point.bchFer),
  ];
}

/** Prints an experiment's figures. `extra` goes into the JSON, and `lastLines` under the table. */
export function printResults(
  results: Results,
  asJson: boolean | undefined,
  extra: object = {},
  lastLines: string[] = [],
): void {
  const { label, axis, points, baselines, notes = [] } = curveOf(results);
  const { shannonLimit } = baselines;
  const bch = baselines.bch && { n: baselines.bch.n, k: baselines.bch.k, t: baselines.bch.t };
  const headings = [
    'at',
    'frames',
    'errors',
    'FER',
    '95% interval',
    'BER',
    'UBER',
    'undetected',
    'iterations',
    'BCH FER',
  ];
  const lines = asJson
    ? [
        JSON.stringify({
          label,
          ...results.experiment,
          axis: axis.title,
          points,
          shannonLimit,
          bch,
          notes,
          ...extra,
        }),
      ]
    : [
        oneLine(label),
        `at: ${axis.title}`,
        ...formatTable([headings, ...points.map(rowOf)]),
        ...(points.every(({ complete }) => complete)
          ? []
          : ['* Incomplete: some of the frames are not in these results.']),
        ...(shannonLimit === null ? [] : [`Shannon limit (computed): ${shannonLimit.toPrecision(4)}`]),
        ...(bch ? [`BCH (computed): the (${bch.n}, ${bch.k}) code that corrects ${bch.t} errors`] : []),
        ...notes,
        ...lastLines.map(oneLine),
      ];
  process.stdout.write(`${lines.join('\n')}\n`);
}
