/** Checks curves and options, and makes the user's text printable, for all three formats. */

import { checkBoolean, checkChoice, checkList, checkOptions, describeValue } from '../../algebra/checks.ts';
import type { Curve } from '../curve.ts';

export type Metric = 'fer' | 'ber' | 'uber';

export type PlotOptions = {
  /** None by default. */
  title?: string;
  /** `fer` by default. */
  metric?: Metric;
  /** Whether to show the Shannon limit and the BCH code. True by default. */
  baselines?: boolean;
};

export type PlotSettings = Required<PlotOptions>;

export const METRIC_TITLES: Record<Metric, string> = {
  fer: 'Frame error rate',
  ber: 'Bit error rate',
  uber: 'Uncorrectable bit error rate',
};

/** One line of characters that XML allows: it has no escape for controls, lone surrogates or U+FFFE. */
function printable(name: string, text: unknown): string {
  if (typeof text !== 'string') throw new TypeError(`${name} must be a string, got ${describeValue(text)}`);
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\p{Control}\p{Surrogate}\p{Noncharacter_Code_Point}]/gu, '\ufffd');
}

export function resolveOptions(options: PlotOptions): PlotSettings {
  checkOptions('options', options, ['title', 'metric', 'baselines']);
  return {
    title: printable('title', options.title ?? ''),
    metric: checkChoice<Metric>('metric', options.metric ?? 'fer', ['fer', 'ber', 'uber']),
    baselines: checkBoolean('baselines', options.baselines ?? true),
  };
}

/** Numbers the repeats of a label, avoiding any name that another curve has. */
function distinctLabels(labels: readonly string[]): string[] {
  const taken = new Set(labels);
  return labels.map((label, index) => {
    if (labels.indexOf(label) === index) return label;
    let copy = 2;
    while (taken.has(`${label} (${copy})`)) copy++;
    taken.add(`${label} (${copy})`);
    return `${label} (${copy})`;
  });
}

/** The curves with printable, distinct labels, once they are known to share an axis. */
export function prepareCurves(curves: readonly Curve[]): Curve[] {
  checkList('curves', curves);
  if (curves.length === 0) throw new RangeError('curves must have at least 1 curve, got 0');
  const titles = curves.map((curve) => printable('an axis title', curve.axis.title));
  const otherTitle = titles.find((title) => title !== titles[0]);
  if (otherTitle !== undefined) {
    throw new RangeError(`curves must share an axis, got "${titles[0]}" and "${otherTitle}"`);
  }
  const labels = distinctLabels(
    curves.map((curve, index) => printable('a label', curve.label) || `Curve ${index + 1}`),
  );
  return curves.map((curve, index) => ({
    ...curve,
    label: labels[index],
    notes: curve.notes?.map((note) => printable('a note', note)),
    axis: { ...curve.axis, title: titles[0] },
  }));
}
