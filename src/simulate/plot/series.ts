/** What is drawn for a simulated curve: its estimates, and its upper bounds where no frame failed. */

import type { Sample } from '../../render/log-axis.ts';
import type { Curve, Point } from '../curve.ts';
import type { Metric } from './input.ts';

export interface Measurement extends Sample {
  /** Whether `rate` is only an upper bound. */
  readonly isBound: boolean;
  /** The 95% interval. Bit errors come in bursts, so BER has none. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly complete: boolean;
}

export function measure(curve: Curve, point: Point, metric: Metric): Measurement {
  const { at, complete } = point;
  // A failed frame may have any number of wrong bits, so the bound on FER is also the bound on BER.
  const divisor = metric === 'uber' ? curve.k : 1;
  if (point.frameErrors === 0) {
    return { at, rate: point.ferUpperBound / divisor, isBound: true, interval: null, complete };
  }
  const interval = metric === 'ber' ? null : ([point.ferLow / divisor, point.ferHigh / divisor] as const);
  return { at, rate: point[metric], isBound: false, interval, complete };
}

export interface PlacedMeasurement extends Measurement {
  /** How many bounds of later curves are drawn on top of this bound, as runs of equal length give equal bounds. */
  readonly coveredBy: number;
}

/** Rates within this factor are one spot on the page. */
const SAME_SPOT_RATIO = 1.1;

function covers(upper: Measurement, lower: Measurement): boolean {
  const isNear = Math.abs(Math.log(upper.rate / lower.rate)) < Math.log(SAME_SPOT_RATIO);
  return upper.isBound && lower.isBound && upper.at === lower.at && isNear;
}

/** For each curve, its points that have frames. */
export function measureAll(curves: readonly Curve[], metric: Metric): PlacedMeasurement[][] {
  const series = curves.map((curve) =>
    curve.points.filter((point) => point.frames > 0).map((point) => measure(curve, point, metric)),
  );
  return series.map((measured, index) => {
    const later = series.slice(index + 1).flat();
    return measured.map((own) => ({ ...own, coveredBy: later.filter((other) => covers(other, own)).length }));
  });
}
