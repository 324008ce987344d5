import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { isNoiseless } from '../channel/capacity.ts';
import { type Code, checkCode } from '../code/code.ts';
import { checkTurboDecoder, isRecording, withTurboDefaults } from '../topics/recording/channel.ts';
import { checkRecordable } from '../topics/recording/recorder.ts';
import type { RecordingSettings } from '../topics/recording/settings.ts';
import {
  CHANNEL_KEYS,
  type Channel,
  type ChannelOptions,
  checkAt,
  resolveChannel,
} from './channels/index.ts';
import { revisionOf } from './decoders/revision.ts';
import {
  DECODER_KEYS,
  DECODERS,
  type DecoderOptions,
  type DecoderSettings,
  resolveDecoder,
} from './decoders/settings.ts';
import { pick } from './pick.ts';
import { toPlainCode } from './plain-code.ts';
import { openPool } from './pool.ts';
import { type Experiment, identifyCode, type Results } from './results/results.ts';
import { planRuns, RUN_KEYS, type RunOptions, type RunPlan, runPlan } from './run-plan.ts';
import type { WorkerSetup } from './worker.ts';

export interface SimulateOptions extends ChannelOptions, DecoderOptions, RunOptions {}

/** A simulation with its options checked and its defaults filled in. */
export interface Plan extends RunPlan<Experiment> {
  readonly channel: Channel;
}

function checkSuits({ decoder }: DecoderSettings, channel: Channel, code: Code): void {
  if (isRecording(channel.settings.channel)) checkRecordable(code, channel.settings as RecordingSettings);
  checkTurboDecoder(decoder, channel.settings);
  const { input } = DECODERS[decoder];
  if (input === 'erasures' && channel.settings.channel !== 'bec') {
    throw new RangeError(
      `the decoder ${decoder} only fills in erasures, so it needs the channel bec, got ${channel.settings.channel}`,
    );
  }
  if (input === 'known' && (channel.hasErasures || code.punctured.length > 0)) {
    const cause = channel.hasErasures
      ? `the channel (${channel.description}) erases some`
      : 'this code punctures some';
    throw new RangeError(
      `the decoder ${decoder} needs a read of every bit, and ${cause}; use min-sum or sum-product`,
    );
  }
}

export function planSimulation(code: Code, options: SimulateOptions): Plan {
  checkOptions('options', options, [...CHANNEL_KEYS, ...DECODER_KEYS, ...RUN_KEYS]);
  checkInteger('the information bits of the code', checkCode(code).k, 1, code.n);
  const filled = withTurboDefaults(options, resolveDecoder(pick(options, DECODER_KEYS), code));
  const channel = resolveChannel(pick(filled, CHANNEL_KEYS), code.rate);
  const decoder = resolveDecoder(pick(filled, DECODER_KEYS), code);
  checkSuits(decoder, channel, code);
  const runs = planRuns(
    options,
    (at) => checkAt(channel, at),
    (at) => isNoiseless(channel.modelAt(at)),
  );
  const revision = revisionOf(decoder, channel.hasErasures || code.punctured.length > 0);
  const experiment = {
    code: identifyCode(code),
    channel: channel.settings,
    decoder,
    ...(revision && { revision }),
  };
  return { experiment, channel, ...runs };
}

/** Simulates each point in turn on all cores. The counts depend on the seed and the limits alone, time aside. */
export async function simulate(code: Code, options: SimulateOptions): Promise<Results<Experiment>> {
  const plan = planSimulation(code, options);
  const setup: WorkerSetup = { code: toPlainCode(code), decoder: plan.experiment.decoder };
  return runPlan(plan, options, plan.channel.modelAt, () =>
    openPool('#simulate-worker', setup, plan.workers),
  );
}
