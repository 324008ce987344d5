/**
 * The head's response and the noise. Time is in bits, and a long run of one level reads as +1 or -1. The written
 * levels are convolved with the Gaussian h(t), so a transition reads as the integral of h.
 */
import { dot } from '../../algebra/least-squares.ts';
import { normalCdf } from '../../algebra/normal.ts';
import { sumOf } from '../../algebra/sum.ts';
import { roundUp } from '../../wasm/arena.ts';
import type { Head, TrackNoise } from './kernels/track.ts';
import type { RecordingSettings } from './settings.ts';

/** A transition moves no further than this. */
const MAX_JITTER_BITS = 2;
/** Between rows the response is interpolated, to within 2e-4 at the default density. */
const ROWS_PER_BIT = 32;
/** From here on, in deviations of h, a transition is within 1e-5 of saturation. */
const SETTLED_DEVIATIONS = 4.5;
const INTEGRATION_STEPS = 1000;

/** The deviation of h, taken as a density. */
function spreadOf({ density, pulseConstant }: RecordingSettings): number {
  return density / Math.sqrt(2 * pulseConstant);
}

/** `count` values of an even function, `step` apart, scaled to a sum of 1. */
function unitTaps(count: number, step: number, valueAt: (time: number) => number): Float32Array {
  const taps = Array.from({ length: count }, (_, index) => valueAt((index - (count - 1) / 2) * step));
  const sum = sumOf(taps);
  return Float32Array.from(taps, (tap) => tap / sum);
}

/** The simplified channel's h. */
export function sampledResponse(settings: RecordingSettings): Float32Array {
  return unitTaps(settings.filterBits, 1, (time) => Math.exp(-0.5 * (time / spreadOf(settings)) ** 2));
}

export function headOf(settings: RecordingSettings): Head {
  if (settings.channel === 'pr-simple') return { taps: sampledResponse(settings) };
  const { oversampling, cutoff, filterBits } = settings;
  const hammingSinc = (time: number) => {
    const phase = 2 * Math.PI * cutoff * time;
    return (
      (phase ? Math.sin(phase) / phase : 1) * (0.54 + 0.46 * Math.cos((2 * Math.PI * time) / filterBits))
    );
  };
  const spread = spreadOf(settings);
  const edgeSamples = roundUp(2 * (MAX_JITTER_BITS + SETTLED_DEVIATIONS * spread) * oversampling, 4);
  const rows = 2 * MAX_JITTER_BITS * ROWS_PER_BIT + 1;
  const edges = Float32Array.from({ length: rows * edgeSamples }, (_, index) => {
    const time = ((index % edgeSamples) - (edgeSamples - 1) / 2) / oversampling;
    const shift = Math.floor(index / edgeSamples) / ROWS_PER_BIT - MAX_JITTER_BITS;
    return 2 * normalCdf((time - shift) / spread) - 1 - Math.sign(time);
  });
  return {
    taps: unitTaps(filterBits * oversampling, 1 / oversampling, hammingSinc),
    waveform: { oversampling, edges, edgeSamples, rowsPerBit: ROWS_PER_BIT },
  };
}

/** Of random data before any filter, which is the energy of one bit's response. */
function signalPower(settings: RecordingSettings): number {
  if (settings.channel === 'pr-simple') return dot(sampledResponse(settings), sampledResponse(settings));
  const spread = spreadOf(settings);
  const step = (0.5 + SETTLED_DEVIATIONS * spread) / INTEGRATION_STEPS;
  const pulse = Array.from({ length: INTEGRATION_STEPS }, (_, index) => {
    const time = (index + 0.5) * step;
    return normalCdf((time + 0.5) / spread) - normalCdf((time - 0.5) / spread);
  });
  return 2 * step * dot(pulse, pulse);
}

/** The simplified channel's four, with a mean square of 1. Jitter falls on the half of the bits with a transition. */
function relativeDeviations(settings: RecordingSettings): number[] {
  const given =
    'jitterShare' in settings
      ? [-1, 1, 1, -1].map((sign) => Math.sqrt(1 + sign * settings.jitterShare))
      : settings.deviations;
  return given.map((deviation) => (2 * deviation) / Math.hypot(...given));
}

/** `rate` is information bits per bit written. */
export function noiseAt(settings: RecordingSettings, decibels: number, rate: number): TrackNoise {
  const signal = settings.snr === 'saturation' ? 1 : signalPower(settings);
  const power = (signal / (settings.snr === 'ebn0' ? 2 * rate : 1)) * 10 ** (-decibels / 10);
  if (settings.channel === 'pr-simple') {
    const byPattern = relativeDeviations(settings).map((deviation) => deviation * Math.sqrt(power));
    return { jitter: 0, electronic: 0, byPattern };
  }
  // To first order a transition adds its shift times its slope, and half of the bits have one.
  const slopeEnergy = 2 / (Math.sqrt(Math.PI) * spreadOf(settings));
  return {
    jitter: Math.sqrt((2 * settings.jitterShare * power) / slopeEnergy),
    electronic: Math.sqrt((1 - settings.jitterShare) * power),
    byPattern: [],
  };
}
