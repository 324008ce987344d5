/** How each kind of thing looks, in the frame and in the legend alike. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import type { PlacedMeasurement, Sample } from './series.ts';

export const FRAME = { width: 620, height: 420 };

export const INK = '#222222';
/** For what belongs to no single curve. */
export const NEUTRAL = '#555555';

/** Okabe and Ito's colours without their yellow, which is faint on white, then the darker of Tol's muted set. */
const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
  '#882255',
  '#999933',
  '#332288',
  '#117733',
  '#aa4499',
];
/** None points down, as that means a bound. Their number is coprime to that of the colours. */
const MARKERS: readonly Plot.DotOptions[] = [
  { symbol: 'circle', r: 3.6 },
  { symbol: 'square', r: 3.6 },
  { symbol: 'triangle', r: 3.3 },
  { symbol: 'diamond', r: 3.4 },
  { symbol: 'star', r: 3.3 },
  { symbol: 'cross', r: 3.7 },
  { symbol: 'cross', r: 3.7, rotate: 45 },
];

export const CURVE_STROKE = { strokeWidth: 1.6 };
export const INTERVAL_STROKE = { strokeWidth: 1 };
export const BCH_STROKE = { strokeWidth: 1.4, strokeDasharray: '6 4', strokeLinecap: 'butt' };
export const SHANNON_STROKE = { strokeWidth: 1.6, strokeDasharray: '0.1 3.5', strokeLinecap: 'round' };

/** A symbol of fixed size made of straight strokes, each a list of x and y in turn. */
export function strokes(...paths: readonly (readonly number[])[]): Plot.SymbolImplementation {
  return {
    draw(context: CanvasPath) {
      for (const path of paths) {
        context.moveTo(path[0], path[1]);
        for (let index = 2; index < path.length; index += 2) context.lineTo(path[index], path[index + 1]);
      }
    },
  };
}

const INTERVAL_CAP = strokes([-3, 0, 3, 0]);
const ARROWHEAD_LENGTH = 6;

/** A covered bound has a longer arrow, so that its head shows below those on top of it. */
export function arrowLength(coveredBy: number): number {
  return 19 + 8 * coveredBy;
}

export function curveColour(curveIndex: number): string {
  return COLOURS[curveIndex % COLOURS.length];
}

export function markerStyle(curveIndex: number, colour: string, complete: boolean): Plot.DotOptions {
  const marker = MARKERS[curveIndex % MARKERS.length];
  return { ...marker, stroke: colour, strokeWidth: 1.2, fill: complete ? colour : 'white' };
}

export function arrowStyle(colour: string, coveredBy: number): Plot.DotOptions {
  const tip = arrowLength(coveredBy);
  const neck = tip - ARROWHEAD_LENGTH;
  const symbol = strokes([0, 0, 0, neck], [0, neck, 3, neck, 0, tip, -3, neck, 0, neck]);
  return { symbol, stroke: colour, fill: colour, strokeWidth: 1.2 };
}

const POSITION = { x: 'at', y: 'rate' };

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
