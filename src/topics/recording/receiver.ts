/** The design of a receiver, from the samples of a track whose bits are known. */
import { dot, leastSquaresWeights } from '../../algebra/least-squares.ts';
import { type Branch, type DetectorShape, MIN_STATE_BITS, type Receiver } from './kernels/detector.ts';
import type { Readback } from './kernels/track.ts';
import type { RecordingSettings } from './settings.ts';

/** Of a target with unit energy. Less would be lost in the rounding of the detector's floats. */
const LEAST_DEVIATION = 1e-4;

function unitTarget({ target }: RecordingSettings): number[] {
  return target.map((tap) => tap / Math.hypot(...target));
}

/** The equalizer's window is centred on the target's energy. */
export function detectorShape(settings: RecordingSettings): DetectorShape {
  const { equalizerTaps, predictorTaps, target } = settings;
  const centre = unitTarget(settings).reduce((sum, tap, delay) => sum + delay * tap * tap, 0);
  return {
    equalizerTaps,
    equalizerLag: Math.round(centre + (equalizerTaps - 1) / 2),
    stateBits: Math.max(target.length - 1 + predictorTaps, MIN_STATE_BITS),
    predictorTaps,
  };
}

/** Enough for the windows of the first prediction and of the last step. */
export function guardBitsOf({ equalizerTaps, stateBits }: DetectorShape): number {
  return equalizerTaps + 2 * stateBits;
}

/** Output i is the taps times the values from i on. */
function slide(taps: readonly number[], values: Float32Array): Float32Array {
  const outputs = new Float32Array(values.length - taps.length + 1);
  for (let tap = 0; tap < taps.length; tap++) {
    const weight = taps[tap];
    for (let i = 0; i < outputs.length; i++) outputs[i] += weight * values[i + tap];
  }
  return outputs;
}

/** The taps of least squared error, for `wanted[i]` from the samples from i on. */
function designEqualizer(samples: Float32Array, wanted: Float32Array, tapCount: number): number[] {
  const windows = Array.from({ length: tapCount }, (_, tap) => samples.subarray(tap, tap + wanted.length));
  const products = [windows.map((window) => dot(windows[0], window))];
  // Each window is the one before it, less its first sample and with one more.
  for (let row = 1, last = wanted.length - 1; row < tapCount; row++) {
    const [before, now] = [windows[row - 1], windows[row]];
    const moved = (column: number) =>
      products[row - 1][column - 1] - before[0] * windows[column - 1][0] + now[last] * windows[column][last];
    products.push(windows.map((_, column) => (column === 0 ? products[0][row] : moved(column))));
  }
  return leastSquaresWeights(
    products,
    windows.map((window) => dot(wanted, window)),
  );
}

/** For each group of places, the best prediction of the noise from a constant and the `taps` values before it. */
function fitPredictors(noise: Float32Array, groups: Uint16Array, groupCount: number, taps: number): Branch[] {
  const size = taps + 2;
  const sums = new Float64Array(groupCount * size * size);
  const values = new Float64Array(size).fill(1);
  for (let place = taps; place < noise.length; place++) {
    for (let i = 1; i < size; i++) values[i] = noise[place - taps + i - 1];
    for (let row = 0, at = groups[place] * size * size; row < size; row++)
      for (let column = 0; column < size; column++) sums[at++] += values[row] * values[column];
  }
  return Array.from({ length: groupCount }, (_, group) => {
    const products = Array.from({ length: size }, (_, row) => {
      const first = (group * size + row) * size;
      return Array.from(sums.subarray(first, first + size));
    });
    const withNoise = products[size - 1];
    const fit = leastSquaresWeights(products, withNoise.slice(0, -1));
    const variance = (withNoise[size - 1] - dot(fit, withNoise)) / (products[0][0] - fit.length);
    const [mean, ...weights] = fit;
    return { mean, weights, deviation: Math.sqrt(Math.max(variance, LEAST_DEVIATION ** 2)) };
  });
}

/** The branch that each of `count` places from `first` is on. */
function branchesTaken(levels: Float32Array, first: number, count: number, stateBits: number): Uint16Array {
  const taken = new Uint16Array(count);
  for (let i = 0, branch = 0; i < count; i++) {
    branch = (branch >> 1) | (Number(levels[first + i] < 0) << stateBits);
    taken[i] = branch;
  }
  return taken;
}

/**
 * An equalizer for the target, and for each branch a predictor of what it leaves: pattern-dependent noise
 * prediction, or with one predictor for all branches the linear kind.
 */
export function trainReceiver(settings: RecordingSettings, { levels, samples }: Readback): Receiver {
  const shape = detectorShape(settings);
  const { equalizerTaps, equalizerLag, stateBits, predictorTaps } = shape;
  const target = unitTarget(settings);
  const first = guardBitsOf(shape);
  const count = levels.length - 2 * first;
  const wanted = slide([...target].reverse(), levels.subarray(first - target.length + 1, first + count));
  const inputs = samples.subarray(first - equalizerLag, first - equalizerLag + count + equalizerTaps - 1);
  const equalizer = designEqualizer(inputs, wanted, equalizerTaps);
  const noise = slide(equalizer, inputs).map((sample, place) => sample - wanted[place]);

  const branchCount = 2 << stateBits;
  const predictors =
    settings.noisePrediction === 'pattern'
      ? fitPredictors(noise, branchesTaken(levels, first, count, stateBits), branchCount, predictorTaps)
      : fitPredictors(noise, new Uint16Array(count), 1, predictorTaps);
  const branches = Array.from({ length: branchCount }, (_, branch) => {
    const { mean, weights, deviation } = predictors[branch % predictors.length];
    const idealAt = (age: number) =>
      target.reduce((sum, tap, delay) => sum + ((branch >> (stateBits - age - delay)) & 1 ? -tap : tap), 0);
    const earlier = weights.map((_, index) => idealAt(predictorTaps - index));
    return { weights, mean: mean + idealAt(0) - dot(weights, earlier), deviation };
  });
  return { equalizer, branches };
}
