/** The textbook channels, and how the lab's kernels send a word through any memoryless one. */

import { integerOption } from '../../algebra/options.ts';
import { erasureChannel, outputLlrs, symmetricLlr, twoGaussianChannel } from '../../channel/discrete.ts';
import type { ChannelModel } from '../../channel/model.ts';
import { MAX_READS, READ_SPACINGS } from '../../channel/read-spacings.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import { type ChannelFamily, channelSpec, type Route } from './spec.ts';

export const READS = integerOption(
  `for each read level, 1 to ${MAX_READS}; also for two-gaussian`,
  [1, MAX_READS],
  1,
);

const BY_RBER = { axis: { title: 'raw bit error rate', scale: 'linear' }, range: [0, 0.5] } as const;

export function describeReads(reads: number): string {
  return reads === 1 ? 'hard read' : `${reads} reads`;
}

function withoutOptions(
  channel: string,
  own: (rate: number) => Pick<ChannelFamily, 'axis' | 'range' | 'modelAt'>,
) {
  const common = {
    settings: { channel },
    description: channel.toUpperCase(),
    hasErasures: channel === 'bec',
  };
  return channelSpec({ options: {}, resolve: (_, rate) => ({ ...common, ...own(rate) }) });
}

export const MEMORYLESS_CHANNELS = {
  bsc: withoutOptions('bsc', () => ({ ...BY_RBER, modelAt: (errorRate) => ({ kind: 'bsc', errorRate }) })),
  bec: withoutOptions('bec', () => ({
    axis: { title: 'erasure probability', scale: 'linear' },
    range: [0, 1],
    modelAt: erasureChannel,
  })),
  awgn: withoutOptions('awgn', (rate) => ({
    axis: { title: 'Eb/N0 (dB)', scale: 'linear' },
    range: [40, -20],
    modelAt: (decibels) => ({ kind: 'awgn', deviation: Math.sqrt(10 ** (-decibels / 10) / (2 * rate)) }),
  })),
  'two-gaussian': channelSpec({
    options: { reads: READS },
    resolve: ({ reads }) => ({
      ...BY_RBER,
      settings: { channel: 'two-gaussian', reads },
      description: `two Gaussians, ${describeReads(reads)}`,
      hasErasures: reads % 2 === 0,
      modelAt: (errorRate, readCount = reads) =>
        twoGaussianChannel(errorRate, readCount, READ_SPACINGS[readCount - 1]),
    }),
  }),
};

/** Its noise continues the random numbers that drew the frame's data. */
export function memorylessRoute(lab: LabFrame, model: ChannelModel): Route {
  const llrMagnitude = model.kind === 'bsc' ? symmetricLlr(model.errorRate) : 0;
  if (model.kind === 'discrete') lab.setOutputs(model.given0, model.given1, outputLlrs(model));
  const send = () => {
    if (model.kind === 'bsc') lab.sendFlipping(model.errorRate, llrMagnitude);
    else if (model.kind === 'awgn') lab.sendGaussian(model.deviation);
    else lab.sendDiscrete();
    return lab;
  };
  return { send };
}
