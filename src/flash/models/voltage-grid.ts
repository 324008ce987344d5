import { sumOf } from '../../algebra/sum.ts';
import { histogramDistribution, type VoltageDistribution } from '../distribution.ts';

/** Rounding to this grid adds about 3 mV² of variance per operation, against 2000 mV² and more in a worn state. */
const STEP_VOLTS = 0.004;
/** Shares below this are dropped from the ends, which bounds the work. */
const NEGLIGIBLE_SHARE = 1e-20;
/** A Gaussian's share beyond this many deviations is negligible. */
export const GAUSSIAN_REACH = 9;

/** A random voltage held as shares at the points of a fixed grid, for sums that have no closed form. */
export class VoltageGrid {
  readonly #firstPoint: number;
  readonly #shares: Float64Array;

  private constructor(firstPoint: number, shares: Float64Array) {
    const start = shares.findIndex((share) => share > NEGLIGIBLE_SHARE);
    const end = shares.findLastIndex((share) => share > NEGLIGIBLE_SHARE) + 1;
    this.#firstPoint = firstPoint + start;
    this.#shares = shares.subarray(start, end);
  }

  static zero(): VoltageGrid {
    return new VoltageGrid(0, Float64Array.of(1));
  }

  /** `shareBetween` gives the probability of an interval, which must be negligible outside the two voltages. */
  static from(
    lowVolts: number,
    highVolts: number,
    shareBetween: (low: number, high: number) => number,
  ): VoltageGrid {
    const first = Math.floor(lowVolts / STEP_VOLTS);
    const shares = new Float64Array(Math.ceil(highVolts / STEP_VOLTS) - first + 1);
    for (let i = 0; i < shares.length; i++) {
      shares[i] = shareBetween((first + i - 0.5) * STEP_VOLTS, (first + i + 0.5) * STEP_VOLTS);
    }
    return new VoltageGrid(first, shares);
  }

  /** One of `parts`, chosen with probability in proportion to its weight. */
  static mixture(parts: readonly VoltageGrid[], weights: readonly number[]): VoltageGrid {
    const totalWeight = sumOf(weights);
    const first = Math.min(...parts.map((part) => part.#firstPoint));
    const end = Math.max(...parts.map((part) => part.#firstPoint + part.#shares.length));
    const shares = new Float64Array(end - first);
    for (const [index, part] of parts.entries()) {
      addScaled(shares, part.#firstPoint - first, part.#shares, weights[index] / totalWeight);
    }
    return new VoltageGrid(first, shares);
  }

  /** The sum of this voltage and an independent one. */
  plus(other: VoltageGrid): VoltageGrid {
    const own = this.#shares;
    const shares = new Float64Array(own.length + other.#shares.length - 1);
    for (let i = 0; i < own.length; i++) addScaled(shares, i, other.#shares, own[i]);
    return new VoltageGrid(this.#firstPoint + other.#firstPoint, shares);
  }

  times(factor: number): VoltageGrid {
    const ends = [factor * this.#firstPoint, factor * (this.#firstPoint + this.#shares.length)];
    const first = Math.floor(Math.min(...ends)) - 1;
    const shares = new Float64Array(Math.ceil(Math.max(...ends)) - first + 2);
    for (let i = 0; i < this.#shares.length; i++) {
      addPoint(shares, factor * (this.#firstPoint + i) - first, this.#shares[i]);
    }
    return new VoltageGrid(first, shares);
  }

  /** Replaces each voltage by a Gaussian whose mean and deviation depend on it. */
  spread(meanAt: (volts: number) => number, deviationAt: (volts: number) => number): VoltageGrid {
    const volts = this.#shares.map((_, i) => (this.#firstPoint + i) * STEP_VOLTS);
    const centres = volts.map((start) => meanAt(start) / STEP_VOLTS);
    const deviations = volts.map((start) => deviationAt(start) / STEP_VOLTS);
    const reach = Math.ceil(GAUSSIAN_REACH * Math.max(...deviations)) + 2;
    const first = Math.floor(Math.min(...centres)) - reach;
    const shares = new Float64Array(Math.ceil(Math.max(...centres)) + reach - first + 1);
    for (let i = 0; i < volts.length; i++)
      addGaussian(shares, centres[i] - first, deviations[i], this.#shares[i]);
    return new VoltageGrid(first, shares);
  }

  toDistribution(): VoltageDistribution {
    return histogramDistribution((this.#firstPoint - 0.5) * STEP_VOLTS, STEP_VOLTS, this.#shares);
  }
}

function addScaled(target: Float64Array, offset: number, source: Float64Array, factor: number): void {
  for (let i = 0; i < source.length; i++) target[offset + i] += factor * source[i];
}

/** Splits `share` between the two nearest points, which keeps the mean. */
function addPoint(target: Float64Array, position: number, share: number): void {
  const below = Math.floor(position);
  target[below] += share * (below + 1 - position);
  target[below + 1] += share * (position - below);
}

function addGaussian(target: Float64Array, centre: number, deviation: number, share: number): void {
  // Samples of a bell narrower than the grid would not sum to 1.
  if (deviation < 1) {
    addPoint(target, centre, share);
    return;
  }
  const first = Math.ceil(centre - GAUSSIAN_REACH * deviation);
  const last = Math.floor(centre + GAUSSIAN_REACH * deviation);
  const variance = deviation * deviation;
  // The ratio of neighbouring heights is itself geometric, which saves an exponential per point.
  let height =
    (share * Math.exp(-((first - centre) ** 2) / (2 * variance))) / Math.sqrt(2 * Math.PI * variance);
  let ratio = Math.exp((centre - first - 0.5) / variance);
  const ratioDecay = Math.exp(-1 / variance);
  for (let point = first; point <= last; point++) {
    target[point] += height;
    height *= ratio;
    ratio *= ratioDecay;
  }
}
