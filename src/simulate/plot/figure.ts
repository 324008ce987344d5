/** Lays out the page around the frame, and renders it with Observable Plot. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import { GRID, INK } from '../../render/colours.ts';
import { logTicks } from '../../render/log-axis.ts';
import { renderSvg, TICK_STYLE } from '../../render/svg.ts';
import type { Curve } from '../curve.ts';
import { figureContent } from './content.ts';
import { METRIC_TITLES, type PlotSettings } from './input.ts';
import { layOutLegend } from './legend.ts';
import { FRAME, textMarks } from './marks.ts';
import type { Scale } from './scales.ts';
import { wrap } from './wrap.ts';

const MARGIN = { left: 72, right: 28, top: 18, bottom: 8 };
const TICK_LABELS_HEIGHT = 30;
const HEADING = { fontSize: 15, lineHeight: 20 };
const AXIS_TITLE = { fontSize: 14, lineHeight: 18 };
/** Beyond this many, the lines between decades merge into grey. */
const MAX_SUBDIVIDED_DECADES = 10;

function gridMarks(x: Scale, y: Scale): Plot.Markish[] {
  const decades = logTicks(y.domain, [1]);
  const subdivisions =
    decades.length > MAX_SUBDIVIDED_DECADES + 1 ? [] : logTicks(y.domain, [2, 3, 4, 5, 6, 7, 8, 9]);
  return [
    Plot.ruleY(subdivisions, { stroke: '#f0f0f0' }),
    Plot.ruleY(decades, { stroke: GRID }),
    Plot.gridX({ ticks: x.ticks, stroke: GRID, strokeOpacity: 1 }),
    Plot.frame({ stroke: INK }),
  ];
}

/** All ticks of an axis share one notation. */
function formatChannelTick(value: number, { type, domain: [low, high] }: Scale): string {
  const rounded = Number(value.toPrecision(12));
  const isPlain = (type === 'log' ? low > 1e-4 : Math.max(-low, high) > 1e-3) && high < 1e6;
  return isPlain || rounded === 0 ? String(rounded) : rounded.toExponential();
}

function axisMarks(x: Scale, y: Scale): Plot.Markish[] {
  return [
    Plot.axisX({ ...TICK_STYLE, ticks: x.ticks, tickFormat: (at: number) => formatChannelTick(at, x) }),
    Plot.axisY({ ...TICK_STYLE, ticks: y.ticks, tickFormat: (rate: number) => rate.toExponential(0) }),
  ];
}

export function drawFigure(curves: readonly Curve[], settings: PlotSettings): string {
  const { x, y, marks, legendEntries } = figureContent(curves, settings);
  // Bold letters are about a tenth wider.
  const heading = settings.title === '' ? [] : wrap(settings.title, FRAME.width / (1.1 * HEADING.fontSize));
  const headingHeight = heading.length * HEADING.lineHeight;
  const xTitle = wrap(curves[0].axis.title, FRAME.width / AXIS_TITLE.fontSize);
  const legendTop = TICK_LABELS_HEIGHT + (xTitle.length + 0.5) * AXIS_TITLE.lineHeight;
  const legend = layOutLegend(legendEntries, legendTop, FRAME.width);
  const marginTop = MARGIN.top + headingHeight;
  const marginBottom = legend.bottom + MARGIN.bottom;

  return renderSvg({
    ariaLabel: settings.title || METRIC_TITLES[settings.metric],
    width: MARGIN.left + FRAME.width + MARGIN.right,
    height: marginTop + FRAME.height + marginBottom,
    marginLeft: MARGIN.left,
    marginRight: MARGIN.right,
    marginTop,
    marginBottom,
    x: { type: x.type, domain: x.domain },
    y: { type: y.type, domain: y.domain },
    marks: [
      gridMarks(x, y),
      axisMarks(x, y),
      marks,
      textMarks(heading, HEADING.lineHeight, {
        frameAnchor: 'top',
        dy: -headingHeight - 4,
        fontSize: HEADING.fontSize,
        fontWeight: 'bold',
        className: 'title',
      }),
      textMarks(xTitle, AXIS_TITLE.lineHeight, {
        frameAnchor: 'bottom',
        lineAnchor: 'top',
        dy: TICK_LABELS_HEIGHT,
        fontSize: AXIS_TITLE.fontSize,
      }),
      textMarks([METRIC_TITLES[settings.metric]], AXIS_TITLE.lineHeight, {
        frameAnchor: 'left',
        textAnchor: 'middle',
        rotate: -90,
        dx: AXIS_TITLE.lineHeight - MARGIN.left,
        fontSize: AXIS_TITLE.fontSize,
      }),
      legend.marks,
    ],
  });
}
