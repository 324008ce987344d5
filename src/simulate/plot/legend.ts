/** The legend, under the frame where it can hide nothing and grow as it needs. Lengths are in pixels. */

import * as Plot from '@observablehq/plot';
import { curveColour, NEUTRAL } from '../../render/colours.ts';
import { arrowStyle, markerStyle, strokes } from '../../render/symbols.ts';
import type { Metric } from './input.ts';
import { BCH_STROKE, CURVE_STROKE, INTERVAL_STROKE, SHANNON_STROKE, textMarks } from './marks.ts';
import type { Measurement } from './series.ts';
import { wrap } from './wrap.ts';

interface LegendEntry {
  readonly text: string;
  /** The symbols that make up its sample, from the back. */
  readonly swatch: readonly Plot.DotOptions[];
}

export interface LegendEntries {
  readonly curves: readonly LegendEntry[];
  /** Baselines, and what the marks mean. */
  readonly notes: readonly LegendEntry[];
}

const FONT_SIZE = 12;
const LINE_HEIGHT = 15;
const ENTRY_GAP = 5;
const SECTION_GAP = 6;
const SWATCH_WIDTH = 26;
const TEXT_INDENT = SWATCH_WIDTH + 8;

const HORIZONTAL = strokes([-SWATCH_WIDTH / 2, 0, SWATCH_WIDTH / 2, 0]);
const VERTICAL = strokes([0, -7, 0, 7.5]);
const INTERVAL_BAR = strokes([0, -6, 0, 6], [-3, -6, 3, -6], [-3, 6, 3, 6]);

export function curveEntry(text: string, curveIndex: number): LegendEntry {
  const colour = curveColour(curveIndex);
  return {
    text,
    swatch: [{ ...CURVE_STROKE, symbol: HORIZONTAL, stroke: colour }, markerStyle(curveIndex, colour, true)],
  };
}

export function shannonEntry(text: string, colour: string): LegendEntry {
  return { text, swatch: [{ ...SHANNON_STROKE, symbol: VERTICAL, stroke: colour }] };
}

export function bchEntry(text: string, colour: string): LegendEntry {
  return { text, swatch: [{ ...BCH_STROKE, symbol: HORIZONTAL, stroke: colour }] };
}

/** Explains those marks that the picture has. */
export function keyEntries(measured: readonly Measurement[], metric: Metric): LegendEntry[] {
  const entries: LegendEntry[] = [];
  if (measured.some(({ interval }) => interval)) {
    const swatch = [{ ...INTERVAL_STROKE, symbol: INTERVAL_BAR, stroke: NEUTRAL }];
    entries.push({ text: '95% confidence interval', swatch });
  }
  if (measured.some(({ complete }) => !complete)) {
    entries.push({ text: 'Hollow: run incomplete', swatch: [markerStyle(0, NEUTRAL, false)] });
  }
  if (measured.some(({ isBound }) => isBound)) {
    entries.push({
      text: `No errors seen: 95% upper bound${metric === 'ber' ? ' on FER, and so on BER' : ''}`,
      swatch: [arrowStyle(NEUTRAL, 0), markerStyle(0, NEUTRAL, true)].map((style) => ({ ...style, dy: -5 })),
    });
  }
  return entries;
}

interface Block {
  readonly marks: Plot.Markish[];
  /** How far under the frame it ends. */
  readonly bottom: number;
}

function layOutColumn(entries: readonly LegendEntry[], left: number, top: number, width: number): Block {
  const marks: Plot.Markish[] = [];
  let bottom = top;
  for (const { text, swatch } of entries) {
    const lines = wrap(text, (width - TEXT_INDENT) / FONT_SIZE);
    const middle = bottom + LINE_HEIGHT / 2;
    const place = { frameAnchor: 'bottom-left', dx: left + SWATCH_WIDTH / 2 } as const;
    marks.push(
      swatch.map((style) => Plot.dot([0], { ...style, ...place, dy: middle + (style.dy ?? 0) })),
      textMarks(lines, LINE_HEIGHT, {
        ...place,
        dx: left + TEXT_INDENT,
        dy: middle,
        lineAnchor: 'middle',
        fontSize: FONT_SIZE,
        className: 'legend',
      }),
    );
    bottom += lines.length * LINE_HEIGHT + ENTRY_GAP;
  }
  return { marks, bottom };
}

function layOutPair(
  left: readonly LegendEntry[],
  right: readonly LegendEntry[],
  top: number,
  width: number,
): Block {
  const blocks = [layOutColumn(left, 0, top, width / 2), layOutColumn(right, width / 2, top, width / 2)];
  return { marks: blocks.map(({ marks }) => marks), bottom: Math.max(...blocks.map(({ bottom }) => bottom)) };
}

/** The first of two layouts, unless the second saves more than a line. */
function shorter(first: Block, second: Block): Block {
  return second.bottom < first.bottom - LINE_HEIGHT ? second : first;
}

function layOutSection(entries: readonly LegendEntry[], top: number, width: number): Block {
  const half = Math.ceil(entries.length / 2);
  return shorter(
    layOutColumn(entries, 0, top, width),
    layOutPair(entries.slice(0, half), entries.slice(half), top, width),
  );
}

/** Sets the notes beside the curves or under them, from `top` under the frame. */
export function layOutLegend({ curves, notes }: LegendEntries, top: number, width: number): Block {
  const upper = layOutSection(curves, top, width);
  const lower = layOutSection(notes, upper.bottom + SECTION_GAP, width);
  return shorter(layOutPair(curves, notes, top, width), {
    marks: [upper.marks, lower.marks],
    bottom: lower.bottom,
  });
}
