/** The simulator's channels by name. Each maps a value of `at` to a model. */
import { checkChoice, checkInteger, checkNumber, checkOptions } from '../../algebra/checks.ts';
import { erasureChannel, twoGaussianChannel } from '../../channel/discrete.ts';
import { MAX_READS, READ_SPACINGS } from '../../channel/read-spacings.ts';
import { isRecording, recordingChannel } from '../../topics/recording/channel.ts';
import { RECORDING_KEYS } from '../../topics/recording/settings.ts';
import {
  CHANNEL_KEYS,
  CHANNEL_NAMES,
  type Channel,
  type ChannelName,
  type ChannelOptions,
  describeReads,
  FLASH_KEYS,
} from './channel.ts';
import { flashPages, isCellType } from './flash.ts';

export {
  CHANNEL_KEYS,
  CHANNEL_NAMES,
  type Channel,
  type ChannelName,
  type ChannelOptions,
} from './channel.ts';

function keysOf(channel: ChannelName): readonly string[] {
  if (isCellType(channel)) return FLASH_KEYS;
  if (isRecording(channel)) return RECORDING_KEYS;
  return channel === 'two-gaussian' ? ['reads'] : [];
}

/** `rate` is information bits per bit sent, which turns Eb/N0 into noise. */
export function resolveChannel(options: ChannelOptions, rate: number): Channel {
  checkOptions('the channel options', options, CHANNEL_KEYS);
  const channel = checkChoice('the channel', options.channel, CHANNEL_NAMES);
  const reads = checkInteger('reads', options.reads ?? 1, 1, MAX_READS);
  const allowed = ['channel', ...keysOf(channel)];
  const stray = CHANNEL_KEYS.find((key) => options[key] !== undefined && !allowed.includes(key));
  if (stray) throw new RangeError(`the channel ${channel} takes no ${stray}`);
  if (isCellType(channel)) return flashPages(channel, options, reads);
  if (isRecording(channel)) return recordingChannel(channel, options, rate);

  const plain = { settings: { channel }, description: channel.toUpperCase(), hasErasures: channel === 'bec' };
  const byErrorRate = { axis: { title: 'raw bit error rate', scale: 'linear' }, range: [0, 0.5] } as const;
  switch (channel) {
    case 'bsc':
      return { ...plain, ...byErrorRate, modelAt: (errorRate) => ({ kind: 'bsc', errorRate }) };
    case 'bec':
      return {
        ...plain,
        axis: { title: 'erasure probability', scale: 'linear' },
        range: [0, 1],
        modelAt: erasureChannel,
      };
    case 'awgn':
      return {
        ...plain,
        axis: { title: 'Eb/N0 (dB)', scale: 'linear' },
        range: [40, -20],
        modelAt: (decibels) => ({ kind: 'awgn', deviation: Math.sqrt(10 ** (-decibels / 10) / (2 * rate)) }),
      };
    case 'two-gaussian':
      return {
        ...byErrorRate,
        settings: { channel, reads },
        description: `two Gaussians, ${describeReads(reads)}`,
        hasErasures: reads % 2 === 0,
        modelAt: (errorRate, readCount = reads) =>
          twoGaussianChannel(errorRate, readCount, READ_SPACINGS[readCount - 1]),
      };
  }
}

export function checkAt({ axis, range }: Channel, at: unknown): number {
  // Adding 0 turns -0, which would seed other noise, into 0.
  return checkNumber(`the ${axis.title}`, at, Math.min(...range), Math.max(...range)) + 0;
}
