/** The two ways to sample a floor: on channels of independent bits, and on the simplified recording channel. */
import { checkChoice, checkInteger } from '../../algebra/checks.ts';
import type { SearchLimits } from '../../algebra/search-budget.ts';
import type { ChannelModel, Link, RecordingChannel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import type { DecoderSettings } from '../../simulate/decoders/settings.ts';
import { MonteCarlo } from '../../simulate/monte-carlo.ts';
import type { Experiment } from '../../simulate/results/results.ts';
import { ObjectList } from '../../topics/recording/floor/objects.ts';
import { FloorPredictor } from '../../topics/recording/floor/predictor.ts';
import { PULLS, type PullKind } from '../../topics/recording/floor/pull.ts';
import { FailureClassifier } from '../classify.ts';
import { MAX_SET_SIZE } from '../trapping-sets/searcher.ts';
import { openRig } from './context.ts';
import { coverSets } from './coverage.ts';
import { readingsOf } from './outputs.ts';
import { chooseRungs } from './pilot.ts';
import { Sampler } from './sampler.ts';
import type { FrameSource } from './source.ts';
import type { PointSampler } from './tally.ts';
import type { Coverage } from './types.ts';

export interface Method {
  readonly code: Code;
  readonly loop: MonteCarlo;
  readonly classifier: FailureClassifier;
  /** Lists the sets that sampling starts from. */
  cover(range: { maxSize?: number; maxOdd?: number }, limits: SearchLimits): Promise<Coverage>;
  /** `spent` gives the share of the point's budget that is gone. */
  openSampler(model: Link, source: FrameSource, spent: () => Promise<number>): Promise<PointSampler>;
}

async function onIndependentBits(code: Code, decoder: DecoderSettings): Promise<Method> {
  const rig = await openRig(code, decoder);
  return {
    ...rig,
    cover: (range, limits) => coverSets(rig, range, limits),
    async openSampler(model, source, spent) {
      const readings = readingsOf(model as ChannelModel);
      return new Sampler(rig, readings, source, await chooseRungs(rig, readings, source, spent));
    },
  };
}

async function onTrack(code: Code, decoder: DecoderSettings, pull: PullKind): Promise<Method> {
  const classifier = await FailureClassifier.create(code, decoder);
  const rig = { code, classifier, list: new ObjectList(classifier.code), pull };
  return {
    ...rig,
    loop: await MonteCarlo.create(code, decoder),
    cover(range, limits) {
      if (range.maxSize !== undefined) checkInteger('maxSize', range.maxSize, 1, MAX_SET_SIZE);
      return rig.list.search(range, limits);
    },
    openSampler: async (model, source) => new FloorPredictor(rig, source, model as RecordingChannel),
  };
}

export function openMethod(code: Code, { channel, decoder }: Experiment, pull?: PullKind): Promise<Method> {
  const refuse = (needed: string, actual: string) => {
    throw new RangeError(`a floor estimate needs ${needed}, got ${actual}`);
  };
  if (channel.channel === 'pr') refuse('the simplified recording channel, pr-simple', 'pr');
  if (channel.channel === 'pr-simple') {
    if (decoder.decoder === 'turbo') refuse('a decoder of the whole code on pr-simple', 'turbo');
    return onTrack(code, decoder, checkChoice('pull', pull ?? 'tilt', PULLS));
  }
  if (pull !== undefined) throw new RangeError(`a floor on the channel ${channel.channel} takes no pull`);
  if (channel.page === 'all') refuse('a channel of independent bits, so one page', 'all pages');
  if (decoder.decoder === 'fft-sum-product')
    refuse('the channel pr-simple for fft-sum-product, or a binary decoder', channel.channel);
  return onIndependentBits(code, decoder);
}
