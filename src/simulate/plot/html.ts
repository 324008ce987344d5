/** A page with the picture and a table for each curve. */

import type { Curve, Point } from '../curve.ts';
import { METRIC_TITLES, type Metric, type PlotSettings } from './input.ts';
import { measure } from './series.ts';

const STYLE = `
body { margin: 24px auto; padding: 0 16px; max-width: 1080px; background: white; color: #222;
  font: 14px/1.4 Helvetica, Arial, sans-serif; }
svg { display: block; margin: auto; max-width: 100%; height: auto; }
h2 { margin: 28px 0 6px; font-size: 15px; overflow-wrap: anywhere; }
section { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; border-block: 1px solid; font-size: 13px; }
th, td { padding: 3px 8px; text-align: right; }
th { border-bottom: 1px solid; vertical-align: bottom; }
td { white-space: nowrap; font-variant-numeric: tabular-nums; }
tbody tr:nth-child(even) { background: #f5f5f5; }
p { color: #555; font-size: 13px; }`;

const ABSENT = '–';

type Column = readonly [heading: string, cell: (point: Point) => string];

function escapeText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

const formatCount = (count: number) => count.toLocaleString('en-US');
const formatRate = (rate: number | null) => rate?.toExponential(2) ?? ABSENT;

function formatMetric(curve: Curve, point: Point, metric: Metric): string {
  if (point.frames === 0) return ABSENT;
  const { rate, isBound } = measure(curve, point, metric);
  return `${isBound ? '< ' : ''}${formatRate(rate)}`;
}

function columns(curve: Curve, withBaselines: boolean): Column[] {
  const raw: Column = ['Raw error rate', (point) => formatRate(point.rawErrorRate)];
  const bch: Column = ['BCH FER (computed)', (point) => formatRate(point.bchFer)];
  return [
    [curve.axis.title, (point) => String(point.at)],
    ...(curve.points.some(({ at, rawErrorRate }) => at !== rawErrorRate) ? [raw] : []),
    ['Frames', (point) => formatCount(point.frames)],
    ['Frame errors', (point) => formatCount(point.frameErrors)],
    ['Undetected', (point) => formatCount(point.undetected)],
    ['FER', (point) => formatMetric(curve, point, 'fer')],
    [
      '95% interval',
      (point) =>
        point.frameErrors > 0 ? `${formatRate(point.ferLow)} to ${formatRate(point.ferHigh)}` : ABSENT,
    ],
    ['BER', (point) => formatMetric(curve, point, 'ber')],
    ['UBER', (point) => formatMetric(curve, point, 'uber')],
    ['Mean iterations', (point) => (point.frames > 0 ? point.meanIterations.toFixed(1) : ABSENT)],
    ...(withBaselines ? [bch] : []),
    ['Complete', (point) => (point.complete ? 'yes' : 'no')],
  ];
}

function tableRow(tag: 'th' | 'td', cells: readonly string[]): string {
  return `<tr>${cells.map((cell) => `<${tag}>${escapeText(cell)}</${tag}>`).join('')}</tr>`;
}

function curveSection(curve: Curve, withBaselines: boolean): string {
  const shown = columns(curve, withBaselines);
  const headings = shown.map(([heading]) => heading);
  const rows = curve.points.map((point) => shown.map(([, cell]) => cell(point)));
  return `<section>
<h2>${escapeText(curve.label)}</h2>
<table>
<thead>${tableRow('th', headings)}</thead>
<tbody>
${rows.map((cells) => tableRow('td', cells)).join('\n')}
</tbody>
</table>
${(curve.notes ?? []).map((note) => `<p>${escapeText(note)}</p>`).join('\n')}
</section>`;
}

export function htmlPage(svg: string, curves: readonly Curve[], settings: PlotSettings): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(settings.title || METRIC_TITLES[settings.metric])}</title>
<style>${STYLE}
</style>
</head>
<body>
${svg}
${curves.map((curve) => curveSection(curve, settings.baselines)).join('\n')}
<p>Intervals are exact (Clopper-Pearson). Where no frame failed, &lt; marks the one-sided 95% upper bound.
UBER is frame errors per information bit read.</p>
</body>
</html>
`;
}
