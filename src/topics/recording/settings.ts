/**
 * The magnetic recording channels of Hareedy, "Graph-Based Error Correcting Codes for Modern Dense Storage Devices",
 * chapter 2. The thesis gives the density, the target and the iterations; the other defaults are ours.
 */

import { checkInteger } from '../../algebra/checks.ts';
import {
  choiceOption,
  integerOption,
  numberOption,
  numbersOption,
  pick,
  resolveOptions,
  type ValuesOf,
  withoutUnset,
} from '../../algebra/options.ts';
import type { OpaqueChannel } from '../../channel/model.ts';
import type { TrackNoise } from './kernels/track.ts';

export const DEFAULT_LOCAL_ITERATIONS = 20;

const MAX_STATE_BITS = 8;
const MAX_TAPS = 127;
/** Each pattern of the largest trellis then has about 128 examples. */
const MIN_TRAINING_BITS = 2 ** 16;

const jitterShare = numberOption('of the noise power (default: 0.8)', [0, 0.99], undefined);

const SHARED_OPTIONS = {
  density: numberOption('T50 / T, the width of a transition in bits', [0.1, 4], 1.4),
  pulseConstant: numberOption(
    'p_h in exp(-p_h (t / T50)²); 4 ln 2 makes T50 the width at half height',
    [0.25, 16],
    4 * Math.LN2,
  ),
  snr: choiceOption('the power that the points set over that of the noise', ['saturation', 'signal', 'ebn0']),
  filterBits: integerOption(
    "odd: the length of pr's low-pass filter (default: 9), or of pr-simple's response (5)",
    [1, MAX_TAPS],
    undefined,
  ),
  target: numbersOption('of the equalizer, on any scale (default: 8,14,2)', [-1e6, 1e6]),
  equalizerTaps: integerOption(`1 to ${MAX_TAPS}`, [1, MAX_TAPS], 21),
  noisePrediction: choiceOption('a predictor for each pattern of bits, or one for all', [
    'pattern',
    'linear',
    'none',
  ]),
  predictorTaps: integerOption(
    "each doubles the detector's states (default: 2)",
    [0, MAX_STATE_BITS],
    undefined,
  ),
  trainingBits: integerOption('for the equalizer and the predictors', [MIN_TRAINING_BITS, 2 ** 22], 2 ** 18),
  interleaver: choiceOption('between the code and the track', ['random', 'none']),
  receiverSeed: integerOption('of the interleaver and the training', [0, Number.MAX_SAFE_INTEGER], 1),
  globalIterations: integerOption(
    'passes through detector and decoder; a hard decoder gets 1',
    [1, 1000],
    10,
  ),
};

export const RECORDING_OPTIONS = {
  pr: {
    jitterShare,
    oversampling: integerOption('samples for each bit', [2, 16], 4),
    cutoff: numberOption("the low-pass filter's, as a share of the bit rate", [0.1, 1], 0.5),
    ...SHARED_OPTIONS,
  },
  'pr-simple': {
    jitterShare,
    deviations: numbersOption(
      'in place of jitter: the relative noise after bits 00, 01, 10 and 11',
      [0.01, 100],
    ),
    ...SHARED_OPTIONS,
  },
};

type Medium =
  | { channel: 'pr'; jitterShare: number; oversampling: number; cutoff: number }
  | { channel: 'pr-simple'; jitterShare: number; deviations?: undefined }
  | { channel: 'pr-simple'; deviations: readonly number[] };

type Shared = ValuesOf<typeof SHARED_OPTIONS>;

/** With every default filled in. */
export type RecordingSettings = Medium & { [Key in keyof Shared]-?: NonNullable<Shared[Key]> };

/** A magnetic track and its receiver, at one SNR. */
export interface RecordingChannel extends OpaqueChannel {
  readonly settings: RecordingSettings;
  readonly noise: TrackNoise;
}

export function resolveRecording(channel: Medium['channel'], options: object): RecordingSettings {
  const values = resolveOptions(RECORDING_OPTIONS[channel], options) as ValuesOf<
    (typeof RECORDING_OPTIONS)['pr' | 'pr-simple']
  >;
  const { jitterShare, noisePrediction, filterBits = channel === 'pr' ? 9 : 5, target = [8, 14, 2] } = values;
  const deviations = 'deviations' in values ? values.deviations : undefined;
  if (deviations && jitterShare !== undefined)
    throw new RangeError('a channel with deviations of its own takes no jitterShare');
  if (deviations && deviations.length !== 4)
    throw new RangeError(`deviations must have 4 values, for 00, 01, 10 and 11, got ${deviations.length}`);
  if (filterBits % 2 === 0) throw new RangeError(`filterBits must be odd, got ${filterBits}`);
  checkInteger("the target's length", target.length, 1, MAX_STATE_BITS + 1);
  if (Math.hypot(...target) < 1e-6)
    throw new RangeError(`the target must have a tap of magnitude 1e-6 or more, got ${target.join(',')}`);
  const mostTaps = noisePrediction === 'none' ? 0 : MAX_STATE_BITS + 1 - target.length;
  const tapsName = `predictorTaps, with ${mostTaps > 0 ? `a target of length ${target.length}` : 'these options'},`;
  const predictorTaps = checkInteger(tapsName, values.predictorTaps ?? Math.min(2, mostTaps), 0, mostTaps);
  // Adding 0 turns -0 into 0.
  const filled = { ...values, filterBits, target: target.map((tap) => tap + 0), predictorTaps };
  const withJitter: Record<string, unknown> = deviations
    ? filled
    : { jitterShare: 0.8, ...(filled as object) };
  return withoutUnset({
    channel,
    ...pick(withJitter, Object.keys(RECORDING_OPTIONS[channel])),
  }) as RecordingSettings;
}
