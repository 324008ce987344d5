/** The channels that have thresholds. Each is searched by its noise: the RBER or the erasure probability. */

import { bisect } from '../../algebra/bisect.ts';
import { checkChoice, checkInteger, checkNumber } from '../../algebra/checks.ts';
import { normalCdf, normalQuantile } from '../../algebra/normal.ts';
import { capacity } from '../../channel/capacity.ts';
import { erasureChannel, twoGaussianChannel } from '../../channel/discrete.ts';
import type { ChannelModel } from '../../channel/model.ts';
import { MAX_READS, READ_SPACINGS } from '../../channel/read-spacings.ts';

export const THRESHOLD_CHANNELS = ['bec', 'bsc', 'awgn', 'two-gaussian'] as const;
export type ThresholdChannel = (typeof THRESHOLD_CHANNELS)[number];

export interface NoisyChannel {
  readonly name: ThresholdChannel;
  readonly maxNoise: number;
  modelOf(noise: number): ChannelModel;
  /** The simulator's `at`: Eb/N0 in dB for `awgn`, and otherwise the noise itself. */
  pointOf(noise: number): number;
  noiseAt(point: number): number;
}

export function noisyChannel(channel: unknown, reads: number | undefined, rate: number): NoisyChannel {
  const name = checkChoice('the channel', channel, THRESHOLD_CHANNELS);
  if (reads !== undefined && name !== 'two-gaussian')
    throw new RangeError(`the channel ${name} takes no reads`);
  if (name === 'awgn') {
    return {
      name,
      maxNoise: 0.5,
      modelOf: (noise) => ({ kind: 'awgn', deviation: -1 / normalQuantile(noise) }),
      pointOf: (noise) => 10 * Math.log10(normalQuantile(noise) ** 2 / (2 * rate)),
      noiseAt: (decibels) =>
        normalCdf(-Math.sqrt(2 * rate * 10 ** (checkNumber('Eb/N0 in dB', decibels, -20, 20) / 10))),
    };
  }
  const readCount = checkInteger('reads', reads ?? 1, 1, MAX_READS);
  const maxNoise = name === 'bec' ? 1 : 0.5;
  return {
    name,
    maxNoise,
    modelOf: (noise) =>
      name === 'bec'
        ? erasureChannel(noise)
        : twoGaussianChannel(noise, readCount, READ_SPACINGS[readCount - 1]),
    pointOf: (noise) => noise,
    noiseAt: (point) =>
      checkNumber(`the ${name === 'bec' ? 'erasure' : 'raw error'} rate`, point, 0, maxNoise),
  };
}

/** The noise at which the capacity falls to `rate`. */
export function shannonNoise(channel: NoisyChannel, rate: number): number {
  if (channel.name === 'bec') return 1 - rate;
  return bisect(0, channel.maxNoise, (noise) => capacity(channel.modelOf(noise)) > rate);
}
