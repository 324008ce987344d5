/**
 * The magnetic recording channels of Hareedy, "Graph-Based Error Correcting Codes for Modern Dense Storage Devices",
 * chapter 2. The thesis gives the density, the target and the iterations; the other defaults are ours.
 */
import { checkChoice, checkInteger, checkList, checkNumber } from '../../algebra/checks.ts';

export const RECORDING_CHANNELS = ['pr', 'pr-simple'] as const;
export const SNR_DEFINITIONS = ['saturation', 'signal', 'ebn0'] as const;
export const NOISE_PREDICTIONS = ['pattern', 'linear', 'none'] as const;
export const INTERLEAVERS = ['random', 'none'] as const;
export const DEFAULT_GLOBAL_ITERATIONS = 10;
export const DEFAULT_LOCAL_ITERATIONS = 20;

const MAX_STATE_BITS = 8;
const MAX_TAPS = 127;
/** Each pattern of the largest trellis then has about 128 examples. */
const MIN_TRAINING_BITS = 2 ** 16;

export interface RecordingOptions {
  /** T50 / T: the width of a transition, in bits. Default 1.4. */
  density?: number;
  /** p_h in h(t) = exp(-p_h (t / T50)²). Default 4 ln 2, which makes T50 the full width at half height. */
  pulseConstant?: number;
  /** What `at` sets over the noise power: the square of the saturation level (default), the signal's power, or Eb/N0. */
  snr?: (typeof SNR_DEFINITIONS)[number];
  /** Of the noise power. Default 0.8. */
  jitterShare?: number;
  /** `pr`: samples for each bit. Default 4. */
  oversampling?: number;
  /** `pr`: of the low-pass filter, as a share of the bit rate. Default 0.5. */
  cutoff?: number;
  /** `pr`: the low-pass filter's length in bits; `pr-simple`: that of the response. Odd. Default 9 and 5. */
  filterBits?: number;
  /** `pr-simple`, in place of `jitterShare`: the noise after 0 to 0, 0 to 1, 1 to 0 and 1 to 1, on any scale. */
  deviations?: readonly number[];
  /** What the equalizer aims at, on any scale. Default [8, 14, 2]. */
  target?: readonly number[];
  /** Default 21. */
  equalizerTaps?: number;
  /** A predictor for each pattern of bits (default), one for all, or noise taken as white. */
  noisePrediction?: (typeof NOISE_PREDICTIONS)[number];
  /** The earlier samples that a prediction uses. Each doubles the detector's states. Default 2. */
  predictorTaps?: number;
  /** The known bits that the equalizer and the predictors are trained on. Default 2^18. */
  trainingBits?: number;
  /** Default `random`. */
  interleaver?: (typeof INTERLEAVERS)[number];
  /** Of the interleaver and the training. Default 1. */
  receiverSeed?: number;
  /** The most passes through detector and decoder. Default 10, or 1 for a decoder without soft output. */
  globalIterations?: number;
}

export const RECORDING_KEYS = [
  ...(['density', 'pulseConstant', 'snr', 'jitterShare', 'oversampling', 'cutoff', 'filterBits'] as const),
  ...(['deviations', 'target', 'equalizerTaps', 'noisePrediction', 'predictorTaps', 'trainingBits'] as const),
  ...(['interleaver', 'receiverSeed', 'globalIterations'] as const),
] satisfies (keyof RecordingOptions)[];

type Medium =
  | { channel: 'pr'; jitterShare: number; oversampling: number; cutoff: number }
  | { channel: 'pr-simple'; jitterShare: number; deviations?: undefined }
  | { channel: 'pr-simple'; deviations: readonly number[] };

/** With every default filled in. */
export type RecordingSettings = Medium &
  Required<Omit<RecordingOptions, 'jitterShare' | 'oversampling' | 'cutoff' | 'deviations'>>;

function refuse(owner: string, options: RecordingOptions, keys: readonly (keyof RecordingOptions)[]): void {
  const stray = keys.find((key) => options[key] !== undefined);
  if (stray) throw new RangeError(`${owner} takes no ${stray}`);
}

function mediumOf(channel: Medium['channel'], options: RecordingOptions): Medium {
  const jitterShare = checkNumber('jitterShare', options.jitterShare ?? 0.8, 0, 0.99);
  refuse(`the channel ${channel}`, options, channel === 'pr' ? ['deviations'] : ['oversampling', 'cutoff']);
  if (channel === 'pr') {
    const oversampling = checkInteger('oversampling', options.oversampling ?? 4, 2, 16);
    return {
      channel,
      jitterShare,
      oversampling,
      cutoff: checkNumber('cutoff', options.cutoff ?? 0.5, 0.1, 1),
    };
  }
  const { deviations } = options;
  if (deviations === undefined) return { channel, jitterShare };
  refuse('a channel with deviations of its own', options, ['jitterShare']);
  if (checkList('deviations', deviations).length !== 4)
    throw new RangeError(`deviations must have 4 values, for 00, 01, 10 and 11, got ${deviations.length}`);
  return {
    channel,
    deviations: Array.from(deviations, (value) => checkNumber('a deviation', value, 0.01, 100)),
  };
}

function checkTarget(target: readonly number[]): number[] {
  checkInteger("the target's length", checkList('target', target).length, 1, MAX_STATE_BITS + 1);
  const taps = Array.from(target, (tap) => checkNumber('a tap of the target', tap, -1e6, 1e6) + 0);
  if (Math.hypot(...taps) < 1e-6)
    throw new RangeError(`the target must have a tap of magnitude 1e-6 or more, got ${taps.join(',')}`);
  return taps;
}

export function resolveRecording(channel: Medium['channel'], options: RecordingOptions): RecordingSettings {
  const target = checkTarget(options.target ?? [8, 14, 2]);
  const filterBits = checkInteger(
    'filterBits',
    options.filterBits ?? (channel === 'pr' ? 9 : 5),
    1,
    MAX_TAPS,
  );
  if (filterBits % 2 === 0) throw new RangeError(`filterBits must be odd, got ${filterBits}`);
  const noisePrediction = checkChoice(
    'noisePrediction',
    options.noisePrediction ?? 'pattern',
    NOISE_PREDICTIONS,
  );
  const mostTaps = noisePrediction === 'none' ? 0 : MAX_STATE_BITS + 1 - target.length;
  const tapsName = `predictorTaps, with ${mostTaps > 0 ? `a target of length ${target.length}` : 'these options'},`;
  return {
    ...mediumOf(channel, options),
    density: checkNumber('density', options.density ?? 1.4, 0.1, 4),
    pulseConstant: checkNumber('pulseConstant', options.pulseConstant ?? 4 * Math.LN2, 0.25, 16),
    snr: checkChoice('snr', options.snr ?? 'saturation', SNR_DEFINITIONS),
    filterBits,
    target,
    equalizerTaps: checkInteger('equalizerTaps', options.equalizerTaps ?? 21, 1, MAX_TAPS),
    noisePrediction,
    predictorTaps: checkInteger(tapsName, options.predictorTaps ?? Math.min(2, mostTaps), 0, mostTaps),
    trainingBits: checkInteger('trainingBits', options.trainingBits ?? 2 ** 18, MIN_TRAINING_BITS, 2 ** 22),
    interleaver: checkChoice('interleaver', options.interleaver ?? 'random', INTERLEAVERS),
    receiverSeed: checkInteger('receiverSeed', options.receiverSeed ?? 1, 0, Number.MAX_SAFE_INTEGER),
    globalIterations: checkInteger(
      'globalIterations',
      options.globalIterations ?? DEFAULT_GLOBAL_ITERATIONS,
      1,
      1000,
    ),
  };
}
