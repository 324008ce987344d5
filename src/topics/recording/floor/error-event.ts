/** An error event of the simplified recording channel: the samples in which the written word and a wrong one differ. */
import type { Readback } from '../kernels/track.ts';

/** One such sample: the wrong word's mean less the written one's, and the noise's standard deviation under each. */
export interface Difference {
  readonly place: number;
  readonly gap: number;
  readonly deviation: number;
  readonly wrongDeviation: number;
}

/** Exponential tilting with strength S: the density in proportion to p^(1 - S) q^S, where q is the wrong word's. */
function tilted({ gap, deviation, wrongDeviation }: Difference, strength: number) {
  const variance = 1 / ((1 - strength) / deviation ** 2 + strength / wrongDeviation ** 2);
  return { mean: (strength * gap * variance) / wrongDeviation ** 2, spread: Math.sqrt(variance) };
}

/** Shifts and scales the channel's own noise, so that it has the tilted density. */
export function applyTilt(
  differences: readonly Difference[],
  strength: number,
  { samples, noise }: Readback,
): void {
  for (const difference of differences) {
    const { place, deviation } = difference;
    const { mean, spread } = tilted(difference, strength);
    const moved = mean + (noise[place] * spread) / deviation;
    samples[place] += moved - noise[place];
    noise[place] = moved;
  }
}

/** ln(tilted / true density) of this noise. */
export function logRatioOfTilt(
  differences: readonly Difference[],
  strength: number,
  noise: Float32Array,
): number {
  let sum = 0;
  for (const difference of differences) {
    const { place, deviation } = difference;
    const { mean, spread } = tilted(difference, strength);
    sum +=
      Math.log(deviation / spread) +
      ((noise[place] / deviation) ** 2 - ((noise[place] - mean) / spread) ** 2) / 2;
  }
  return sum;
}

/** The Bhattacharyya bound on the pairwise error probability of the two words. */
export function pairwiseErrorOf(differences: readonly Difference[]): number {
  return differences.reduce((product, { gap, deviation, wrongDeviation }) => {
    const sum = deviation ** 2 + wrongDeviation ** 2;
    return product * Math.sqrt((2 * deviation * wrongDeviation) / sum) * Math.exp(-(gap ** 2) / (4 * sum));
  }, 1);
}

/** The channel: `response` has an odd length, and `deviations` are at twice the previous bit plus the current one. */
export interface SampledChannel {
  readonly response: Float32Array;
  readonly deviations: readonly number[];
}

/** The samples from `first` to `last` that change if the levels at `flips` do. */
export function differencesOf(
  { response, deviations }: SampledChannel,
  levels: Float32Array,
  flips: readonly number[],
  [first, last]: readonly number[],
): Difference[] {
  const reach = response.length >> 1;
  const bitAt = (place: number) => Number(levels[place] < 0);
  const differences: Difference[] = [];
  for (let place = Math.max(first, 1); place <= Math.min(last, levels.length - 1); place++) {
    const pattern = 2 * bitAt(place - 1) + bitAt(place);
    let [gap, wrongPattern] = [0, pattern];
    for (const flip of flips) {
      if (Math.abs(place - flip) <= reach) gap -= 2 * levels[flip] * response[reach + place - flip];
      if (flip === place || flip === place - 1) wrongPattern ^= 1 << (place - flip);
    }
    if (gap !== 0 || wrongPattern !== pattern)
      differences.push({
        place,
        gap,
        deviation: deviations[pattern],
        wrongDeviation: deviations[wrongPattern],
      });
  }
  return differences;
}
