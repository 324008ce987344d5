/** Markers for points, and arrows for upper bounds. Lengths are in pixels. */

import type * as Plot from '@observablehq/plot';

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

const ARROWHEAD_LENGTH = 6;

/** A covered bound has a longer arrow, so that its head shows below those on top of it. */
export function arrowLength(coveredBy: number): number {
  return 19 + 8 * coveredBy;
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
