/** All channels by name, and a choice of one with its options checked. */

import { checkChoice, checkNumber, checkOptions } from '../../algebra/checks.ts';
import { keysOf, type OptionsOf, refuseOthers, resolveOptions } from '../../algebra/options.ts';
import type { Link } from '../../channel/model.ts';
import { TOPIC_CHANNELS } from '../../topics/simulator.ts';
import { FLASH_CHANNELS } from './flash.ts';
import { MEMORYLESS_CHANNELS } from './memoryless.ts';
import { MODULE_CHANNEL } from './module.ts';
import type { ChannelFamily, ChannelSpec } from './spec.ts';

export const CHANNELS = {
  ...MEMORYLESS_CHANNELS,
  ...FLASH_CHANNELS,
  ...TOPIC_CHANNELS,
  module: MODULE_CHANNEL,
};

export type ChannelName = keyof typeof CHANNELS;

/** `flash-ldpc simulate --help` explains the options that only some channels take. */
export interface ChannelOptions extends OptionsOf<typeof CHANNELS> {
  /** Results say `module` for a user's own. */
  channel: ChannelName;
}

export const CHANNEL_KEYS = ['channel', ...keysOf(CHANNELS)] as (keyof ChannelOptions)[];

export function channelSpecOf({ channel }: { channel: string }): ChannelSpec {
  return CHANNELS[checkChoice('the channel', channel, Object.keys(CHANNELS) as ChannelName[])];
}

/** `rate` is information bits per bit sent, which turns Eb/N0 into noise. */
export function resolveChannel(options: ChannelOptions, rate: number): ChannelFamily<Link, ChannelOptions> {
  checkOptions('the channel options', options, CHANNEL_KEYS);
  const { options: table, resolve } = channelSpecOf(options);
  refuseOthers(`the channel ${options.channel}`, options, ['channel', ...Object.keys(table)]);
  return resolve(resolveOptions(table, options), rate) as ChannelFamily<Link, ChannelOptions>;
}

export function checkAt({ axis, range }: ChannelFamily, at: unknown): number {
  // Adding 0 turns -0, which would seed other noise, into 0.
  return checkNumber(`the ${axis.title}`, at, Math.min(...range), Math.max(...range)) + 0;
}
