import { normalCdf, normalDensity, normalQuantile } from '../algebra/normal.ts';

/** The threshold voltages of the cells in one state. Each tail has its own functions, as 1 - p loses a small one. */
export interface VoltageDistribution {
  density(voltage: number): number;
  /** The share of cells below `voltage`. */
  below(voltage: number): number;
  /** The share of cells above `voltage`. */
  above(voltage: number): number;
  /** The voltage with `share` of the cells below it, for a share between 0 and 1 exclusive. */
  lowerQuantile(share: number): number;
  /** The voltage with `share` of the cells above it, for a share between 0 and 1 exclusive. */
  upperQuantile(share: number): number;
}

/** The share of cells from `low` to `high`, taken from the nearer tail so that it stays accurate when tiny. */
export function shareBetween(distribution: VoltageDistribution, low: number, high: number): number {
  const aboveLow = distribution.above(low);
  const share =
    aboveLow < 0.5 ? aboveLow - distribution.above(high) : distribution.below(high) - distribution.below(low);
  return Math.max(share, 0);
}

export function medianOf(distribution: VoltageDistribution): number {
  return distribution.lowerQuantile(0.5);
}

export function gapsBetween(voltages: readonly number[]): number[] {
  return voltages.slice(1).map((voltage, below) => voltage - voltages[below]);
}

/** Each voltage v of `shape` moved to `offset + stretch * v`. */
export function movedDistribution(
  shape: VoltageDistribution,
  offset: number,
  stretch: number,
): VoltageDistribution {
  return {
    density: (voltage) => shape.density((voltage - offset) / stretch) / stretch,
    below: (voltage) => shape.below((voltage - offset) / stretch),
    above: (voltage) => shape.above((voltage - offset) / stretch),
    lowerQuantile: (share) => offset + stretch * shape.lowerQuantile(share),
    upperQuantile: (share) => offset + stretch * shape.upperQuantile(share),
  };
}

let lastQuantile = { share: 0.5, z: 0 };

/** Remembers one result, as a sampler's table asks both sides of every state for the same share in turn. */
function standardQuantile(share: number): number {
  if (share !== lastQuantile.share) lastQuantile = { share, z: normalQuantile(share) };
  return lastQuantile.z;
}

export function gaussianDistribution(mean: number, deviation: number): VoltageDistribution {
  return {
    density: (voltage) => normalDensity((voltage - mean) / deviation) / deviation,
    below: (voltage) => normalCdf((voltage - mean) / deviation),
    above: (voltage) => normalCdf((mean - voltage) / deviation),
    lowerQuantile: (share) => mean + deviation * standardQuantile(share),
    upperQuantile: (share) => mean - deviation * standardQuantile(share),
  };
}

/** The share of a histogram that lies within a distance of one end, and its inverse. Distances are in bins. */
class HistogramTail {
  readonly #shareAtEdge: Float64Array;

  constructor(weights: Float64Array) {
    const sums = new Float64Array(weights.length + 1);
    for (let bin = 0; bin < weights.length; bin++) sums[bin + 1] = sums[bin] + weights[bin];
    this.#shareAtEdge = sums.map((sum) => sum / sums[weights.length]);
  }

  shareWithin(distance: number): number {
    const shares = this.#shareAtEdge;
    if (distance <= 0) return 0;
    if (distance >= shares.length - 1) return 1;
    const bin = Math.floor(distance);
    return shares[bin] + (distance - bin) * (shares[bin + 1] - shares[bin]);
  }

  distanceHolding(share: number): number {
    const shares = this.#shareAtEdge;
    let low = 0;
    let high = shares.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (shares[middle] < share) low = middle;
      else high = middle;
    }
    return low + (share - shares[low]) / (shares[high] - shares[low]);
  }
}

/** Cells spread evenly within equal bins, the first of which starts at `lowest`. Weights need not sum to 1. */
export function histogramDistribution(
  lowest: number,
  binWidth: number,
  weights: Float64Array,
): VoltageDistribution {
  const highest = lowest + weights.length * binWidth;
  const lowerTail = new HistogramTail(weights);
  const upperTail = new HistogramTail(weights.slice().reverse());
  const distribution: VoltageDistribution = {
    // Averaging over a bin's width makes the density continuous, so two of them cross at one point.
    density: (voltage) =>
      shareBetween(distribution, voltage - binWidth / 2, voltage + binWidth / 2) / binWidth,
    below: (voltage) => lowerTail.shareWithin((voltage - lowest) / binWidth),
    above: (voltage) => upperTail.shareWithin((highest - voltage) / binWidth),
    lowerQuantile: (share) => lowest + binWidth * lowerTail.distanceHolding(share),
    upperQuantile: (share) => highest - binWidth * upperTail.distanceHolding(share),
  };
  return distribution;
}
