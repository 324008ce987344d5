/**
 * Each state is a Gaussian plus an asymmetric Laplace variable, and a share of its cells is programmed to a wrong
 * state: the form that Hareedy's thesis (UCLA) calls the NLM channel. It prints no coefficients.
 */

import { normalCdf } from '../../algebra/normal.ts';
import type { Condition } from '../condition.ts';
import { histogramDistribution } from '../distribution.ts';
import { type DriftingStates, drift } from './gaussian-wear.ts';
import { type CellVoltages, cellName } from './voltage-model.ts';

export interface NormalLaplaceModel extends DriftingStates {
  readonly kind: 'normal-laplace';
  /** The voltage over which each exponential tail falls by a factor of e. Tails widen as deviations do. */
  readonly lowerTails: readonly number[];
  readonly upperTails: readonly number[];
  /** At `referenceCycles`. It grows with the square of the wear. */
  readonly programErrorShare: number;
  /** Where each state's wrongly programmed cells go. A state that names itself has none. */
  readonly programErrorStates: readonly number[];
}

/** Keeps a state's median in its own peak. */
export const MAX_PROGRAM_ERROR_SHARE = 0.1;
/** Beyond these lie shares under 1e-13. */
const REACH_DEVIATIONS = 8;
const REACH_TAILS = 30;
const BINS_PER_DEVIATION = 24;
const MAX_BINS = 8192;

interface Peak {
  readonly mean: number;
  readonly deviation: number;
  readonly lowerTail: number;
  readonly upperTail: number;
}

/** One exponential tail's term in the normal-Laplace distribution function. `z` and `scale` are in deviations. */
function carriedPast(z: number, scale: number): number {
  const gaussianShare = normalCdf(z - 1 / scale);
  // Where the first factor underflows, the second may overflow.
  return gaussianShare === 0 ? 0 : Math.exp(Math.log(gaussianShare) + 1 / (2 * scale * scale) - z / scale);
}

/** The share above `z`, in deviations from the mean. */
function shareAbove(z: number, lowerTail: number, upperTail: number): number {
  const carried = upperTail * carriedPast(z, upperTail) - lowerTail * carriedPast(-z, lowerTail);
  return normalCdf(-z) + carried / (lowerTail + upperTail);
}

function reachOf({ mean, deviation, lowerTail, upperTail }: Peak): [low: number, high: number] {
  const core = REACH_DEVIATIONS * deviation;
  return [mean - core - REACH_TAILS * lowerTail, mean + core + REACH_TAILS * upperTail];
}

function binShares(peak: Peak, lowest: number, binWidth: number, binCount: number): Float64Array {
  const [lower, upper] = [peak.lowerTail / peak.deviation, peak.upperTail / peak.deviation];
  const [low, high] = reachOf(peak);
  // Less 1 above the mean, so that both tails are differences of small numbers.
  const shareBelow = Float64Array.from({ length: binCount + 1 }, (_, edge) => {
    const voltage = lowest + edge * binWidth;
    if (voltage < low || voltage > high) return 0;
    const z = (voltage - peak.mean) / peak.deviation;
    return z < 0 ? shareAbove(-z, upper, lower) : -shareAbove(z, lower, upper);
  });
  const isUpper = (edge: number) => +(lowest + edge * binWidth >= peak.mean);
  return shareBelow
    .subarray(1)
    .map((share, bin) => Math.max(share - shareBelow[bin] + (isUpper(bin + 1) - isUpper(bin)), 0));
}

export function normalLaplace(model: NormalLaplaceModel, condition: Condition): CellVoltages {
  const { means, widening } = drift(model, condition);
  const peaks = means.map((mean, state) => ({
    mean,
    deviation: widening * model.deviations[state],
    lowerTail: widening * model.lowerTails[state],
    upperTail: widening * model.upperTails[state],
  }));
  const reaches = peaks.flatMap(reachOf);
  const lowest = Math.min(...reaches);
  const span = Math.max(...reaches) - lowest;
  const narrowest = Math.min(...peaks.map((peak) => peak.deviation));
  const binCount = Math.min(Math.ceil((BINS_PER_DEVIATION * span) / narrowest), MAX_BINS);
  const shares = peaks.map((peak) => binShares(peak, lowest, span / binCount, binCount));

  const wear = condition.wearCycles / model.referenceCycles;
  const errorShare = Math.min(model.programErrorShare * wear ** 2, MAX_PROGRAM_ERROR_SHARE);
  return {
    states: shares.map((own, state) => {
      const wrong = shares[model.programErrorStates[state]];
      const mixed = own.map((share, bin) => (1 - errorShare) * share + errorShare * wrong[bin]);
      return histogramDistribution(lowest, span / binCount, mixed);
    }),
    basis: 'modelled',
    note: `${cellName(means.length)} voltages come from a normal-Laplace model; no wear or age of it is measured.`,
  };
}
