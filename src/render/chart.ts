/** The frame and axes that the drive's and the dump's charts share. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import { GRID, INK } from './colours.ts';
import { formatRounded } from './html.ts';
import { decadeTicks, type Range } from './log-axis.ts';
import { renderSvg, TICK_STYLE } from './svg.ts';

const WIDTH = 960;
const MARGIN = { marginLeft: 76, marginRight: 24, marginBottom: 48 };
const TITLE_STYLE = { text: (title: string) => title, fontSize: 14 };

/** The share of the x range to leave free at each side. */
export const SIDE_ROOM = 0.015;

export interface ChartAxis {
  readonly title: string;
  readonly domain: Range;
  /** Linear by default. */
  readonly type?: 'linear' | 'log';
  readonly formatTick?: (value: number) => string;
}

interface Chart {
  /** Read out in place of the picture. */
  readonly description: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly frameHeight: number;
  /** Room for labels above the frame. */
  readonly marginTop?: number;
  readonly marks: Plot.Markish[];
}

export function drawChart({ description, x, y, frameHeight, marginTop = 12, marks }: Chart): string {
  const isLog = y.type === 'log';
  const ticks = isLog ? decadeTicks(y.domain) : 5;
  const formatY = y.formatTick ?? (isLog ? (value: number) => value.toExponential(0) : formatRounded);
  return renderSvg({
    ...MARGIN,
    marginTop,
    width: WIDTH,
    height: marginTop + frameHeight + MARGIN.marginBottom,
    ariaLabel: description,
    x: { type: 'linear', domain: x.domain },
    y: { type: y.type ?? 'linear', domain: y.domain, nice: !isLog },
    marks: [
      Plot.gridY({ ticks, stroke: GRID, strokeOpacity: 1 }),
      marks,
      Plot.frame({ stroke: INK }),
      Plot.axisX({ ...TICK_STYLE, tickFormat: x.formatTick }),
      Plot.axisY({ ...TICK_STYLE, ticks, tickFormat: formatY }),
      Plot.text([x.title], { ...TITLE_STYLE, frameAnchor: 'bottom', dy: MARGIN.marginBottom - 6 }),
      Plot.text([y.title], {
        ...TITLE_STYLE,
        frameAnchor: 'left',
        textAnchor: 'middle',
        rotate: -90,
        dx: 12 - MARGIN.marginLeft,
      }),
    ],
  });
}
