/** Draws an EXIT chart. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import { curveColour, GRID, INK, NEUTRAL } from '../../render/colours.ts';
import { renderSvg, TICK_STYLE } from '../../render/svg.ts';
import type { ExitChart, ExitPoint } from './exit-chart.ts';

const SIDE = 520;
const MARGIN = { marginLeft: 64, marginRight: 24, marginTop: 58, marginBottom: 56 };
const TICKS = Array.from({ length: 11 }, (_, tenth) => tenth / 10);
/** In units of the axes. The curves never come near the lower right corner. */
const LEGEND = { left: 0.56, top: 0.16, lineLength: 0.06, spacing: 0.05 };
/** Steps shorter than this cannot be seen, and a narrow tunnel has thousands. */
const MIN_STEP = 0.1 / SIDE;

function visible(points: readonly ExitPoint[]): ExitPoint[] {
  const kept = [points[0]];
  for (const point of points) {
    const [x, y] = kept[kept.length - 1];
    if (Math.hypot(point[0] - x, point[1] - y) >= MIN_STEP) kept.push(point);
  }
  return kept;
}

function label(text: string, options: Plot.TextOptions): Plot.Markish {
  return Plot.text([text], { ...options, text: (line) => line });
}

export function drawExitChart({ title, note, columns, rows, trajectory }: ExitChart): string {
  const lines = [
    { name: 'decoder', points: trajectory, style: { stroke: NEUTRAL, strokeWidth: 0.7 } },
    { name: 'variable nodes', points: columns, style: { stroke: curveColour(0), strokeWidth: 1.6 } },
    { name: 'check nodes, inverted', points: rows, style: { stroke: curveColour(1), strokeWidth: 1.6 } },
  ];
  const axis = { ...TICK_STYLE, ticks: TICKS, tickFormat: String };
  const grid = { ticks: TICKS, stroke: GRID, strokeOpacity: 1 };
  return renderSvg({
    ...MARGIN,
    ariaLabel: title,
    width: MARGIN.marginLeft + SIDE + MARGIN.marginRight,
    height: MARGIN.marginTop + SIDE + MARGIN.marginBottom,
    x: { domain: [0, 1] },
    y: { domain: [0, 1] },
    marks: [
      Plot.gridX(grid),
      Plot.gridY(grid),
      Plot.rect([0], { x1: 0.53, x2: 0.97, y1: 0.02, y2: 0.2, fill: 'white', stroke: GRID }),
      Plot.frame({ stroke: INK }),
      Plot.axisX(axis),
      Plot.axisY(axis),
      lines.map(({ name, points, style }, index) => {
        const y = LEGEND.top - index * LEGEND.spacing;
        const end = LEGEND.left + LEGEND.lineLength;
        return [
          Plot.line(visible(points), { ...style, className: 'curve' }),
          Plot.ruleY([y], { ...style, x1: LEGEND.left, x2: end }),
          label(name, { x: end, y, dx: 8, textAnchor: 'start' }),
        ];
      }),
      label(title, { frameAnchor: 'top', dy: -46, fontSize: 15, fontWeight: 'bold' }),
      label(note, { frameAnchor: 'top', dy: -24 }),
      label('information from check nodes (bits)', { frameAnchor: 'bottom', dy: 44, fontSize: 14 }),
      label('information from variable nodes (bits)', {
        frameAnchor: 'left',
        textAnchor: 'middle',
        rotate: -90,
        dx: -46,
        fontSize: 14,
      }),
    ],
  });
}
