/** Lost codewords against wear for each scheme, and where each one's life ends. */

import * as Plot from '@observablehq/plot';
import { type ChartAxis, drawChart } from '../../src/render/chart.ts';
import { INK } from '../../src/render/colours.ts';
import { clipToRates, POSITION, type Range } from '../../src/render/log-axis.ts';
import { arrowStyle, markerStyle } from '../../src/render/symbols.ts';
import { SCHEMES, type Scheme, type WearSweep } from '../drive/report.ts';
import { formatShare } from './format.ts';
import { legend } from './markup.ts';
import { describeLifetime, lossOf, SCHEME_KEYS } from './schemes.ts';

const LABEL_ROW_PIXELS = 17;
/** Leaves room for the arrows under the lowest bounds. */
const FLOOR_FACTOR = 1 / 4;
/** Stands in for a computed rate that underflowed, so that its line still enters from below. */
const LEAST_RATE = 1e-300;

function lossesOf({ points }: WearSweep, scheme: Scheme) {
  return points.map((point) => ({ at: point.wearCycles, ...lossOf(point, scheme) }));
}

/** The counted schemes alone set the range: the computed one falls without end. */
function rateDomain(sweep: WearSweep): Range {
  const rates = [...lossesOf(sweep, 'hard'), ...lossesOf(sweep, 'soft')].map(({ rate }) => rate);
  return [Number(`1e${Math.floor(Math.log10(FLOOR_FACTOR * Math.min(sweep.endOfLifeFer, ...rates)))}`), 1];
}

function computedMarks(sweep: WearSweep, rates: Range): Plot.Markish[] {
  const losses = lossesOf(sweep, 'bch').map(({ at, rate }) => ({ at, rate: Math.max(rate, LEAST_RATE) }));
  const { colour } = SCHEME_KEYS.bch;
  return [
    Plot.line(clipToRates(losses, rates, 'linear'), {
      ...POSITION,
      stroke: colour,
      strokeWidth: 2,
      strokeDasharray: '6 5',
      className: 'bch',
    }),
    // The line between the computed points is only a guide.
    Plot.dot(
      losses.filter(({ rate }) => rate >= rates[0]),
      { ...POSITION, ...markerStyle(2, colour, true) },
    ),
  ];
}

function countedMarks(sweep: WearSweep, scheme: 'hard' | 'soft'): Plot.Markish[] {
  const losses = lossesOf(sweep, scheme);
  const { colour } = SCHEME_KEYS[scheme];
  // The two schemes often have the same bound, and soft is drawn on top.
  const coveredBy = scheme === 'hard' ? 1 : 0;
  return [
    Plot.line(losses, {
      x: 'at',
      y: ({ rate, isBound }) => (isBound ? null : rate),
      stroke: colour,
      strokeWidth: 2,
    }),
    Plot.dot(
      losses.filter(({ isBound }) => isBound),
      { ...POSITION, ...arrowStyle(colour, coveredBy), className: `${scheme}-bound` },
    ),
    Plot.dot(
      losses.filter(({ isBound }) => !isBound),
      { ...POSITION, ...markerStyle(coveredBy, colour, true), className: `${scheme}-point` },
    ),
  ];
}

/** Each label has a row of its own above the frame, as lifetimes may be close or equal. */
function lifetimeMarks(sweep: WearSweep, scheme: Scheme, [least, most]: Range): Plot.Markish[] {
  const cycles = sweep.lifetimeCycles[scheme];
  const { label, colour } = SCHEME_KEYS[scheme];
  const at = cycles ?? most;
  const rise = (SCHEMES.indexOf(scheme) + 1) * LABEL_ROW_PIXELS;
  const isOnRight = at > (least + most) / 2;
  return [
    cycles === null
      ? null
      : Plot.ruleX([at], {
          stroke: colour,
          strokeOpacity: 0.6,
          insetTop: -rise - 6,
          className: 'lifetime-rule',
        }),
    Plot.text([at], {
      x: Plot.identity,
      text: () => `${label}: ${describeLifetime(sweep, scheme).toLowerCase()}`,
      frameAnchor: 'top',
      textAnchor: isOnRight ? 'end' : 'start',
      dx: isOnRight ? -5 : 5,
      dy: -rise - 5,
      fill: colour,
      fontWeight: 'bold',
      stroke: 'white',
      strokeWidth: 5,
    }),
  ];
}

export function lossChart(sweep: WearSweep, x: ChartAxis): string {
  const rates = rateDomain(sweep);
  const chart = drawChart({
    description: 'The share of codewords lost against wear, for BCH, hard LDPC and soft LDPC',
    x,
    y: { title: 'Share of codewords lost', type: 'log', domain: rates },
    frameHeight: 320,
    marginTop: (SCHEMES.length + 1) * LABEL_ROW_PIXELS,
    marks: [
      Plot.ruleY([sweep.endOfLifeFer], { stroke: INK, strokeWidth: 2, strokeDasharray: '2 3' }),
      // From the top row down, so that labels cover the rules that cross them.
      SCHEMES.toReversed().map((scheme) => lifetimeMarks(sweep, scheme, x.domain)),
      computedMarks(sweep, rates),
      countedMarks(sweep, 'hard'),
      countedMarks(sweep, 'soft'),
    ],
  });
  const endOfLife = `End of life: ${formatShare(sweep.endOfLifeFer)} lost`;
  return chart + legend([...Object.values(SCHEME_KEYS), { label: endOfLife, colour: INK, shape: 'dotted' }]);
}
