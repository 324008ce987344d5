/** How each kind of thing looks, in the frame and in the legend alike. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import { curveColour } from '../../render/colours.ts';
import { POSITION, type Sample } from '../../render/log-axis.ts';
import { arrowStyle, markerStyle, strokes } from '../../render/symbols.ts';
import type { PlacedMeasurement } from './series.ts';

export const FRAME = { width: 620, height: 420 };

export const CURVE_STROKE = { strokeWidth: 1.6 };
export const INTERVAL_STROKE = { strokeWidth: 1 };
export const BCH_STROKE = { strokeWidth: 1.4, strokeDasharray: '6 4', strokeLinecap: 'butt' };
export const SHANNON_STROKE = { strokeWidth: 1.6, strokeDasharray: '0.1 3.5', strokeLinecap: 'round' };

const INTERVAL_CAP = strokes([-3, 0, 3, 0]);

export function curveMarks(measured: readonly PlacedMeasurement[], curveIndex: number): Plot.Markish[] {
  const colour = curveColour(curveIndex);
  const estimates = measured.filter(({ isBound }) => !isBound);
  const bounds = measured.filter(({ isBound }) => isBound);
  const bars = measured.flatMap(({ at, interval }) =>
    interval ? [{ at, low: interval[0], high: interval[1] }] : [],
  );
  const barStyle = { ...INTERVAL_STROKE, stroke: colour, x: 'at' };
  const markers = (complete: boolean, className: string) =>
    Plot.dot(
      measured.filter((measurement) => measurement.complete === complete),
      { ...POSITION, ...markerStyle(curveIndex, colour, complete), className },
    );
  return [
    Plot.ruleX(bars, { ...barStyle, y1: 'low', y2: 'high', className: 'interval' }),
    ['low', 'high'].map((end) => Plot.dot(bars, { ...barStyle, y: end, symbol: INTERVAL_CAP })),
    Plot.line(estimates, { ...POSITION, ...CURVE_STROKE, stroke: colour, className: 'curve' }),
    bounds.map((bound) =>
      Plot.dot([bound], { ...POSITION, ...arrowStyle(colour, bound.coveredBy), className: 'upper-bound' }),
    ),
    markers(true, 'point'),
    markers(false, 'incomplete-point'),
  ];
}

export function shannonMark(limit: number, colour: string): Plot.Markish {
  return Plot.ruleX([limit], { ...SHANNON_STROKE, stroke: colour, className: 'shannon-limit' });
}

export function bchMark(line: readonly Sample[], colour: string): Plot.Markish {
  return Plot.line(line, { ...POSITION, ...BCH_STROKE, stroke: colour, className: 'bch' });
}

/** Lines of text from a place in the frame. They go in as data: the library takes a string option as a field name. */
export function textMarks(
  lines: readonly string[],
  lineHeight: number,
  options: Plot.TextOptions,
): Plot.Markish[] {
  return lines.map((line, index) =>
    Plot.text([line], { ...options, text: (text) => text, dy: (options.dy ?? 0) + index * lineHeight }),
  );
}
