/** The threshold voltages of one word line, with the read levels. */

import * as Plot from '@observablehq/plot';
import { sumOf } from '../../src/algebra/sum.ts';
import { drawChart, SIDE_ROOM } from '../../src/render/chart.ts';
import { curveColour, INK, NEUTRAL } from '../../src/render/colours.ts';
import { ABSENT, table } from '../../src/render/html.ts';
import type { VoltageView } from '../drive/report.ts';
import { formatAmount } from './format.ts';
import { keyed, legend, paragraph, section } from './markup.ts';

/** Below 1, so that a bin with one cell shows. */
const FLOOR_CELLS = 0.5;
/** Leaves room for the states' names above their peaks. */
const HEADROOM_FACTOR = 3;
/** The palette's next colour is black, which is for the levels. */
const STATE_COLOURS = 6;

const DEFAULT_KEY = { label: 'Default read levels', colour: NEUTRAL, shape: 'dashed' } as const;
const CALIBRATED_KEY = { label: 'Calibrated read levels', colour: INK, shape: 'solid' } as const;

/** The first bin that has a cell, and the one after the last. Empty if none has. */
function occupiedBins(cells: readonly number[]): number[] {
  const first = cells.findIndex((count) => count > 0);
  return first < 0 ? [] : [first, cells.findLastIndex((count) => count > 0) + 1];
}

function stateMarks({ lowest, binWidth, counts }: VoltageView, state: number): Plot.Markish[] {
  const cells = counts[state];
  const [first, end] = occupiedBins(cells);
  if (first === undefined) return [];
  const occupied = cells.slice(first, end);
  const voltageAt = (offset: number) => lowest + (first + offset) * binWidth;
  const outline = [
    [voltageAt(0), FLOOR_CELLS],
    ...[...occupied, 0].map((count, offset) => [voltageAt(offset), Math.max(count, FLOOR_CELLS)]),
  ];
  const meanOffset = sumOf(occupied.map((count, offset) => count * (offset + 0.5))) / sumOf(occupied);
  const colour = curveColour(state % STATE_COLOURS);
  return [
    Plot.line(outline, {
      curve: 'step-after',
      stroke: colour,
      strokeWidth: 1.2,
      fill: colour,
      fillOpacity: 0.25,
      className: 'state',
    }),
    Plot.text([[voltageAt(meanOffset), Math.max(...occupied)]], {
      text: () => (state === 0 ? 'Erased' : `P${state}`),
      dy: -10,
      fontSize: 12,
      fill: INK,
      stroke: 'white',
    }),
  ];
}

function histogram(view: VoltageView): string {
  const { unit, lowest, binWidth, counts, defaultLevels, calibratedLevels } = view;
  const edges = counts.flatMap(occupiedBins).map((bin) => lowest + bin * binWidth);
  const voltages = [...edges, ...defaultLevels, ...calibratedLevels];
  const [least, most] = [Math.min(...voltages), Math.max(...voltages)];
  const room = SIDE_ROOM * (most - least);
  const peakCells = Math.max(...counts.map((cells) => Math.max(...cells)));
  return drawChart({
    description: 'Histograms of threshold voltage by state, with the read levels',
    x: { title: `Threshold voltage (${unit})`, domain: [least - room, most + room] },
    y: { title: 'Cells per bin', type: 'log', domain: [FLOOR_CELLS, HEADROOM_FACTOR * peakCells] },
    frameHeight: 300,
    marks: [
      Plot.ruleX(defaultLevels, {
        stroke: NEUTRAL,
        strokeOpacity: 0.7,
        strokeDasharray: '4 4',
        className: 'default-level',
      }),
      Plot.ruleX(calibratedLevels, { stroke: INK, className: 'calibrated-level' }),
      counts.map((_, state) => stateMarks(view, state)),
    ],
  });
}

function levelTable({ unit, binWidth, defaultLevels, calibratedLevels }: VoltageView): string {
  const decimals = Math.min(9, Math.max(0, Math.ceil(-Math.log10(binWidth)) + 1));
  const cells = (levels: readonly number[]) =>
    defaultLevels.map((_, at) => levels[at]?.toFixed(decimals) ?? ABSENT);
  return table(
    [`Level (${unit})`, ...defaultLevels.map((_, at) => String(at + 1))],
    [
      [keyed({ ...DEFAULT_KEY, label: 'Default' }), ...cells(defaultLevels)],
      [keyed({ ...CALIBRATED_KEY, label: 'Calibrated' }), ...cells(calibratedLevels)],
    ],
  );
}

export function voltagesSection(view: VoltageView): string {
  const voltages = (...html: string[]) => section('voltages', 'Cell voltages and read levels', ...html);
  const cellCount = sumOf(view.counts.map(sumOf));
  if (cellCount === 0) return voltages(paragraph('No cell was sampled.'));
  return voltages(
    paragraph(
      `One word line of the aged drive, ${formatAmount(cellCount, 'cell')}, by the state that was written. ` +
        'A cell on the wrong side of a level is misread. The controller never sees these voltages: ' +
        'it calibrates from its own reads.',
    ),
    histogram(view),
    legend([DEFAULT_KEY, CALIBRATED_KEY]),
    levelTable(view),
  );
}
