/** What the wear sweep found: losses, read-retry steps and latency, on one axis of wear. */

import * as Plot from '@observablehq/plot';
import { type ChartAxis, drawChart, SIDE_ROOM } from '../../src/render/chart.ts';
import { curveColour } from '../../src/render/colours.ts';
import { formatCount, formatRate, table } from '../../src/render/html.ts';
import { READ_STEPS, SCHEMES, type WearPoint, type WearSweep } from '../drive/report.ts';
import { formatAmount, formatMicroseconds, formatShare } from './format.ts';
import { lossChart } from './loss-chart.ts';
import { legend, mismatchCell, paragraph, section } from './markup.ts';
import { lossOf, SCHEME_KEYS } from './schemes.ts';
import { STEP_KEYS } from './steps.ts';

const LEAST_RANGE_CYCLES = 100;
const LONE_BAR_PIXELS = 20;

function wearAxis({ points, lifetimeCycles }: WearSweep): ChartAxis {
  const lifetimes = Object.values(lifetimeCycles).map((cycles) => cycles ?? 0);
  const most = Math.max(LEAST_RANGE_CYCLES, ...points.map(({ wearCycles }) => wearCycles), ...lifetimes);
  return {
    title: 'Wear (program/erase cycles)',
    domain: [-SIDE_ROOM * most, (1 + SIDE_ROOM) * most],
    formatTick: formatCount,
  };
}

function stepsChart(points: readonly WearPoint[], x: ChartAxis): string {
  const layers = READ_STEPS.flatMap((step) =>
    points.map(({ wearCycles, steps, codewords }) => ({
      wearCycles,
      step,
      colour: STEP_KEYS[step].colour,
      share: steps[step] / codewords,
    })),
  );
  const stack = { x: 'wearCycles', y: 'share', z: 'step' };
  return drawChart({
    description: 'The share of codewords that end at each step of the read-retry flow, against wear',
    x,
    y: { title: 'Share of codewords', domain: [0, 1], formatTick: formatShare },
    frameHeight: 240,
    marks:
      points.length === 1
        ? [Plot.ruleX(layers, Plot.stackY({ ...stack, stroke: 'colour', strokeWidth: LONE_BAR_PIXELS }))]
        : [
            Plot.areaY(layers, { ...stack, fill: 'colour' }),
            Plot.ruleX(points, { x: 'wearCycles', stroke: 'white', strokeOpacity: 0.5 }),
          ],
  });
}

function latencyChart(points: readonly WearPoint[], x: ChartAxis): string {
  const position = { x: 'wearCycles', y: 'meanMicroseconds' };
  const slowest = Math.max(1, ...points.map(({ meanMicroseconds }) => meanMicroseconds));
  return drawChart({
    description: 'The mean latency of a codeword against wear',
    x,
    y: { title: 'Mean latency (µs)', domain: [0, slowest] },
    frameHeight: 220,
    marks: [
      Plot.line(points, { ...position, stroke: curveColour(0), strokeWidth: 2 }),
      Plot.dot(points, { ...position, fill: curveColour(0), r: 3.6 }),
    ],
  });
}

/** Computed rates below this say nothing about a real drive. */
const LEAST_PRINTED_RATE = 1e-30;

function lossTable(points: readonly WearPoint[]): string {
  const lossHeadings = SCHEMES.map((scheme) => `Lost: ${SCHEME_KEYS[scheme].label}`);
  const rows = points.map((point) => [
    formatCount(point.wearCycles),
    formatCount(point.codewords),
    formatRate(point.rber),
    ...SCHEMES.map((scheme) => {
      const { rate, isBound } = lossOf(point, scheme);
      return rate < LEAST_PRINTED_RATE
        ? `< ${LEAST_PRINTED_RATE}`
        : `${isBound ? '< ' : ''}${formatRate(rate)}`;
    }),
    formatMicroseconds(point.meanMicroseconds),
    mismatchCell(point.mismatches),
  ]);
  return table(
    ['Cycles', 'Codewords', 'Raw error rate', ...lossHeadings, 'Mean latency', 'Wrong data'],
    rows,
  );
}

function stepsTable(points: readonly WearPoint[]): string {
  return table(
    ['Cycles', ...READ_STEPS.map((step) => STEP_KEYS[step].label)],
    points.map(({ wearCycles, steps }) =>
      [wearCycles, ...READ_STEPS.map((step) => steps[step])].map(formatCount),
    ),
  );
}

export function sweepSections(whole: WearSweep): string {
  const losses = (...html: string[]) => section('losses', 'Lost codewords by wear', ...html);
  const points = whole.points.filter(({ codewords }) => codewords > 0);
  if (points.length === 0) return losses(paragraph('The wear sweep read no codeword.'));
  const sweep = { ...whole, points };
  const x = wearAxis(sweep);
  return [
    losses(
      paragraph(
        'LDPC losses are counted, without and with soft reads. Those of BCH are computed from the raw error rate, ' +
          `for a code of the same size that corrects ${formatAmount(sweep.bchErrors, 'error')}. ` +
          'An arrow means that no codeword was lost: it starts at the 95% upper bound. ' +
          'The sweep may reach wear at which the chip was never measured.',
      ),
      lossChart(sweep, x),
    ),
    section(
      'steps-by-wear',
      'Read-retry steps by wear',
      paragraph('The step at which codewords end. White lines mark the wear that was simulated.'),
      stepsChart(points, x),
      legend(READ_STEPS.map((step) => STEP_KEYS[step])),
    ),
    section(
      'latency-by-wear',
      'Read latency by wear',
      paragraph('The mean time to read one codeword.'),
      latencyChart(points, x),
    ),
    section(
      'sweep-numbers',
      'The sweep in numbers',
      paragraph(
        'Raw error rates are at calibrated levels. For LDPC, < marks the 95% upper bound where none was lost.',
      ),
      lossTable(points),
      `<details><summary>Codewords by read-retry step</summary>${stepsTable(points)}</details>`,
    ),
  ].join('\n');
}
