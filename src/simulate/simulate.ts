import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { pick, withoutUnset } from '../algebra/options.ts';
import { isNoiseless } from '../channel/capacity.ts';
import type { Link } from '../channel/model.ts';
import { type Code, checkCode } from '../code/code.ts';
import {
  CHANNEL_KEYS,
  type ChannelOptions,
  channelSpecOf,
  checkAt,
  resolveChannel,
} from './channels/index.ts';
import type { ChannelFamily } from './channels/spec.ts';
import { revisionOf } from './decoders/revision.ts';
import {
  DECODER_KEYS,
  type DecoderOptions,
  type DecoderSettings,
  resolveDecoder,
  specOf,
} from './decoders/settings.ts';
import { MonteCarlo } from './monte-carlo.ts';
import { toPlainCode } from './plain-code.ts';
import { identifyPlugIns, modulePathsOf, type WithPlugIns } from './plug-ins.ts';
import { openPool } from './pool.ts';
import { type Experiment, identifyCode, type Results } from './results/results.ts';
import { planRuns, RUN_KEYS, type RunOptions, type RunPlan, runPlan } from './run-plan.ts';
import type { WorkerSetup } from './worker.ts';

export interface SimulateOptions extends ChannelOptions, DecoderOptions, RunOptions {}

/** A simulation with its options checked and its defaults filled in. */
export interface Plan extends RunPlan<Experiment> {
  readonly channel: ChannelFamily<Link, ChannelOptions>;
}

function checkSuits({ decoder }: DecoderSettings, channel: Plan['channel'], code: Code): void {
  channel.checkSuits?.(code, decoder, specOf({ decoder }));
  const { input } = specOf({ decoder });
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

export function planSimulation(code: Code, given: WithPlugIns<SimulateOptions>): Plan {
  checkOptions('options', given, [...CHANNEL_KEYS, ...DECODER_KEYS, ...RUN_KEYS]);
  checkInteger('the information bits of the code', checkCode(code).k, 1, code.n);
  const options = identifyPlugIns<SimulateOptions>(given);
  const spec = specOf(resolveDecoder(pick(options, DECODER_KEYS), code));
  const filled = { ...channelSpecOf(options).detectorDefaults?.(spec), ...withoutUnset(options) };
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

/** Runs one frame, so that a module that cannot work leaves no result file and starts no job. */
export async function tryModules(code: Code, { experiment, channel, seed, at: [at] }: Plan): Promise<void> {
  if (modulePathsOf(experiment).length === 0) return;
  const loop = await MonteCarlo.create(code, experiment.decoder);
  loop.follow(await loop.openStream({ seed, at, model: channel.modelAt(at) }), 0);
}

/** Simulates each point in turn on all cores. The counts depend on the seed and the limits alone, time aside. */
export async function simulate(
  code: Code,
  options: WithPlugIns<SimulateOptions>,
): Promise<Results<Experiment>> {
  const plan = planSimulation(code, options);
  const { experiment } = plan;
  await tryModules(code, plan);
  const modulePaths = modulePathsOf(experiment);
  const setup: WorkerSetup = { code: toPlainCode(code), decoder: experiment.decoder, modulePaths };
  return runPlan(plan, options, plan.channel.modelAt, () =>
    openPool('#simulate-worker', setup, plan.workers),
  );
}
