/** Voltages from a table of measurements by wear and age, which need not fill a grid. */

import { type Condition, describeAge } from '../condition.ts';
import {
  gaussianDistribution,
  histogramDistribution,
  movedDistribution,
  type VoltageDistribution,
} from '../distribution.ts';
import { type CellVoltages, cellName } from './voltage-model.ts';

/** Cells counted in equal bins, with one list of counts per state. */
export interface Histograms {
  readonly firstBinCentre: number;
  readonly binWidth: number;
  readonly counts: readonly (readonly number[])[];
}

export interface TableRow {
  readonly wearCycles: number;
  readonly ageHours: number;
  readonly means: readonly number[];
  readonly deviations: readonly number[];
  /** The shapes behind the means and deviations. Without them, states are Gaussian. */
  readonly histograms?: Histograms;
  /** A row that guides extrapolation, but never makes a setting count as measured. */
  readonly isAssumed?: boolean;
}

export interface TableModel {
  readonly kind: 'table';
  /** Who measured it, for notes. */
  readonly source: string;
  readonly rows: readonly TableRow[];
}

type Moment = 'means' | 'deviations';

/** Extrapolation keeps at least this share of the table's least deviation, and of its least gap between means. */
const MIN_DEVIATION_SHARE = 0.5;
const MIN_GAP_SHARE = 0.05;

/** Piecewise linear. Outside the points it follows the line through the first and last, the least noisy trend. */
function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  if (xs.length === 1) return ys[0];
  if (xs.includes(x)) return ys[xs.indexOf(x)];
  const next = xs.findIndex((point) => point > x);
  const [from, to] = next > 0 ? [next - 1, next] : [0, xs.length - 1];
  return ys[from] + ((ys[to] - ys[from]) * (x - xs[from])) / (xs[to] - xs[from]);
}

/** The rows of one wear, by ascending age. */
type Series = readonly TableRow[];

function seriesByWear(rows: readonly TableRow[]): Series[] {
  const sorted = rows.toSorted((a, b) => a.wearCycles - b.wearCycles || a.ageHours - b.ageHours);
  const wears = new Set(sorted.map((row) => row.wearCycles));
  return Array.from(wears, (wear) => sorted.filter((row) => row.wearCycles === wear));
}

function nearestAge(series: Series, ageHours: number): number {
  return Math.min(Math.max(ageHours, series[0].ageHours), series[series.length - 1].ageHours);
}

function momentAt(allSeries: readonly Series[], moment: Moment, state: number, condition: Condition): number {
  const atAge = (series: Series, ageHours: number) =>
    interpolate(
      series.map((row) => Math.log1p(row.ageHours)),
      series.map((row) => row[moment][state]),
      Math.log1p(ageHours),
    );
  // Tables often vary age at one wear only, so past its own ages a series changes as the longest one does.
  const longest = allSeries.reduce((best, series) => (series.length >= best.length ? series : best));
  const byWear = allSeries.map((series) => {
    const edgeHours = nearestAge(series, condition.ageHours);
    return atAge(series, edgeHours) + (atAge(longest, condition.ageHours) - atAge(longest, edgeHours));
  });
  const wears = allSeries.map((series) => series[0].wearCycles);
  const lastWear = wears[wears.length - 1];
  const { wearCycles } = condition;
  // Means drift with the logarithm of wear past the table: on a straight line, the erased state would overtake P1.
  const isSlowed = moment === 'means' && wearCycles > lastWear;
  return interpolate(wears, byWear, isSlowed ? lastWear * (1 + Math.log(wearCycles / lastWear)) : wearCycles);
}

export function tableMoments(rows: readonly TableRow[], condition: Condition): Record<Moment, number[]> {
  const allSeries = seriesByWear(rows);
  const least = (value: (row: TableRow) => number) => Math.min(...rows.map(value));
  const means: number[] = [];
  const deviations: number[] = [];
  for (const state of rows[0].means.keys()) {
    const lowestMean =
      state === 0
        ? Number.NEGATIVE_INFINITY
        : means[state - 1] + MIN_GAP_SHARE * least((row) => row.means[state] - row.means[state - 1]);
    const leastDeviation = MIN_DEVIATION_SHARE * least((row) => row.deviations[state]);
    means.push(Math.max(momentAt(allSeries, 'means', state, condition), lowestMean));
    deviations.push(Math.max(momentAt(allSeries, 'deviations', state, condition), leastDeviation));
  }
  return { means, deviations };
}

function nearestRow(rows: readonly TableRow[], { wearCycles, ageHours }: Condition): TableRow {
  const wearGap = (row: TableRow) => Math.abs(row.wearCycles - wearCycles);
  const ageGap = (row: TableRow) => Math.abs(Math.log1p(row.ageHours) - Math.log1p(ageHours));
  return rows.reduce((best, row) =>
    (wearGap(row) - wearGap(best) || ageGap(row) - ageGap(best)) < 0 ? row : best,
  );
}

/** The shape that `state` has in `row`, moved to another mean and deviation. */
function shapedLike(row: TableRow, state: number, mean: number, deviation: number): VoltageDistribution {
  if (!row.histograms) return gaussianDistribution(mean, deviation);
  const { firstBinCentre, binWidth, counts } = row.histograms;
  const shape = histogramDistribution(
    firstBinCentre - binWidth / 2,
    binWidth,
    Float64Array.from(counts[state]),
  );
  const stretch = deviation / row.deviations[state];
  return movedDistribution(shape, mean - stretch * row.means[state], stretch);
}

/** The ways in which a condition lies outside the measured rows, and the range that they cover near it. */
function compareWithRange(allSeries: readonly Series[], { wearCycles, ageHours }: Condition) {
  const wears = allSeries.map((series) => series[0].wearCycles);
  const around = [
    allSeries.findLast((series) => series[0].wearCycles <= wearCycles) ?? allSeries[0],
    allSeries.find((series) => series[0].wearCycles >= wearCycles) ?? allSeries[allSeries.length - 1],
  ];
  const youngest = Math.max(...around.map((series) => series[0].ageHours));
  const oldest = Math.min(...around.map((series) => series[series.length - 1].ageHours));
  const outside: string[] = [];
  if (wearCycles < wears[0] || wearCycles > wears[wears.length - 1])
    outside.push(`a wear of ${wearCycles} cycles`);
  if (ageHours < youngest) outside.push(`an age under ${describeAge(youngest)}`);
  else if (ageHours > oldest) outside.push(`an age over ${describeAge(oldest)}`);
  const span = (ends: readonly (string | number)[]) => [...new Set(ends)].join(' to ');
  const ages = youngest <= oldest ? span([youngest, oldest].map(describeAge)) : 'at different ages';
  return { outside, range: `${span(around.map((series) => series[0].wearCycles))} cycles, ${ages}` };
}

function describeBasis({ rows, source }: TableModel, condition: Condition): Omit<CellVoltages, 'states'> {
  const subject = `${cellName(rows[0].means.length)} voltages are`;
  const measured = rows.filter((row) => !row.isAssumed);
  const { outside, range } = compareWithRange(seriesByWear(measured), condition);
  if (outside.length > 0) {
    const cause = `${outside.join(' and ')} ${outside.length > 1 ? 'are' : 'is'} outside the measured range`;
    const fixed = (['wearCycles', 'ageHours'] as const)
      .filter((key) => condition[key] !== rows[0][key] && rows.every((row) => row[key] === rows[0][key]))
      .map((key) => (key === 'wearCycles' ? 'wear' : 'age'));
    const warning =
      fixed.length > 0 ? ` The table does not vary ${fixed.join(' or ')}, so that has no effect.` : '';
    return { basis: 'extrapolated', note: `${subject} extrapolated: ${cause} (${range}).${warning}` };
  }
  const nearest = nearestRow(measured, condition);
  if (nearest.wearCycles !== condition.wearCycles) {
    return { basis: 'interpolated', note: `${subject} interpolated between measured wears (${source}).` };
  }
  if (nearest.ageHours !== condition.ageHours) {
    const note = `${subject} interpolated between ages measured at this wear (${source}).`;
    return { basis: 'interpolated', note };
  }
  const form = nearest.histograms ? 'histograms of' : 'Gaussian fits to';
  return { basis: 'measured', note: `${subject} ${form} chips measured at this wear and age (${source}).` };
}

export function tableVoltages(model: TableModel, condition: Condition): CellVoltages {
  const { means, deviations } = tableMoments(model.rows, condition);
  const nearest = nearestRow(model.rows, condition);
  return {
    states: means.map((mean, state) => shapedLike(nearest, state, mean, deviations[state])),
    ...describeBasis(model, condition),
  };
}
