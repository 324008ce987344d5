/** Curves as RFC 4180 text. */

import type { Curve, Point } from '../curve.ts';

/** A record, so that the compiler reports a field of `Point` that has no column. */
const HEADINGS: Record<keyof Point, string> = {
  at: 'at',
  frames: 'frames',
  frameErrors: 'frame_errors',
  bitErrors: 'bit_errors',
  undetected: 'undetected',
  fer: 'fer',
  ferLow: 'fer_low',
  ferHigh: 'fer_high',
  ferUpperBound: 'fer_upper_bound',
  ber: 'ber',
  uber: 'uber',
  meanIterations: 'mean_iterations',
  rawErrorRate: 'raw_error_rate',
  bchFer: 'bch_fer',
  complete: 'complete',
};
const FIELDS = Object.keys(HEADINGS) as (keyof Point)[];

/** Quotes do not stop a spreadsheet from running a formula, even one with a full-width sign. An apostrophe does. */
function textCell(text: string): string {
  const guard = /^[=+\-@＝＋－＠]/.test(text) ? "'" : '';
  return `"${guard}${text.replaceAll('"', '""')}"`;
}

export function curvesToCsv(curves: readonly Curve[]): string {
  const rows = curves.flatMap(({ label, points }) =>
    points.map((point) => [textCell(label), ...FIELDS.map((field) => point[field] ?? '')]),
  );
  return [['label', ...Object.values(HEADINGS)], ...rows].map((row) => `${row.join(',')}\r\n`).join('');
}
