import { checkInteger, checkOptions } from '../../algebra/checks.ts';
import { keysOf, type OptionsOf, pick, refuseOthers, resolveOptions } from '../../algebra/options.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import { isNoiseless } from '../../channel/capacity.ts';
import type { ChannelModel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import { CHANNEL_KEYS, type ChannelOptions } from '../../simulate/channels/index.ts';
import { DECODER_KEYS, type DecoderOptions, takesSymbols } from '../../simulate/decoders/settings.ts';
import { MonteCarlo } from '../../simulate/monte-carlo.ts';
import type { WithPlugIns } from '../../simulate/plug-ins.ts';
import { type Plan, planSimulation } from '../../simulate/simulate.ts';
import { TOPIC_FLOORS } from '../../topics/simulator.ts';
import { FailureClassifier } from '../classify.ts';
import { contextOf } from './context.ts';
import { coverSets } from './coverage.ts';
import type { FloorSpec, Method } from './method.ts';
import { outputsOf } from './outputs.ts';
import { fitUniformProposal } from './pilot.ts';
import { Sampler } from './sampler.ts';
import { FrameSource } from './source.ts';
import type { Floor, FloorPoint, Rate } from './types.ts';

export interface FloorOptions
  extends ChannelOptions,
    DecoderOptions,
    SearchLimits,
    OptionsOf<typeof TOPIC_FLOORS> {
  /** The points, in the channel's unit. */
  at: readonly number[];
  /** The range of sets to list. What is not given is chosen to fit the time. */
  maxSize?: number;
  maxOdd?: number;
  /** For each point. With a range of sets and no `seconds`, the result depends on the seed alone. */
  frames?: number;
  /** Default 1. */
  seed?: number;
}

const SHARED_KEYS = [...CHANNEL_KEYS, ...DECODER_KEYS, 'at', 'seed'] satisfies (keyof FloorOptions)[];
export const DEFAULT_FLOOR_SECONDS = 30;
const MIN_FRAMES = 1000;
/** Of the time, for listing sets: if their range is chosen here, and if it is given. */
const SEARCH_SHARES = { chosen: 0.25, given: 0.6 };
const ROUNDS = 30;
/** Of a point's budget. */
const TUNING_SHARE = 0.3;
const BATCH_BITS = 2 ** 19;
const MIN_BATCH_FRAMES = 32;

/** The parts' errors are independent, so their half-widths add in quadrature. */
function totalOf(first: Rate, second: Rate): Rate {
  const fer = Math.min(first.fer + second.fer, 1);
  return {
    fer,
    low: Math.max(fer - Math.hypot(first.fer - first.low, second.fer - second.low), 0),
    high: Math.min(fer + Math.hypot(first.high - first.fer, second.high - second.fer), 1),
  };
}

/** If the time limit stops a batch, the point is as it was after the last round, or missing. */
async function estimatePoint(
  method: Method,
  source: FrameSource,
  n: number,
  timeShare: number,
  frameLimit = Number.POSITIVE_INFINITY,
): Promise<{ point?: FloorPoint; complete: boolean }> {
  const { stream, budget: whole } = source;
  const startMs = performance.now();
  const budget = new SearchBudget(whole.share(timeShare));
  const seconds = budget.secondsLeft;
  let status = () => `${stream.at}: finding the waterfall`;
  const spent = async () =>
    (await budget.allows(status))
      ? Math.max(source.usedFrames / frameLimit, (performance.now() - startMs) / (1000 * seconds))
      : 1;

  const sampler = await method.openSampler(source, spent);
  const batchFrames = Math.ceil(
    Math.min(Math.max(BATCH_BITS / n, MIN_BATCH_FRAMES), frameLimit / (2 * ROUNDS)),
  );
  let [share, round, isTuned] = [0, 0, false];
  status = () => {
    const { small, frames } = sampler.tally;
    const floor = small.rateIn(frames).fer.toExponential(1);
    return `${stream.at}: ${Math.floor(100 * share)}%, floor ${floor} from ${small.count} failures`;
  };
  const summarize = (): FloorPoint => {
    const { floor, waterfall } = sampler.parts;
    return {
      at: stream.at,
      ...totalOf(floor, waterfall),
      floor,
      waterfall,
      classes: sampler.tally.classes,
      addedOrbits: sampler.addedOrbits,
      frames: sampler.tally.frames,
      seconds: (performance.now() - startMs) / 1000,
    };
  };
  let point: FloorPoint | undefined;
  // Small batches at first, in case failures are many and slow.
  for (let frames = MIN_BATCH_FRAMES; share < 1; frames *= 2) {
    if (share * ROUNDS >= round + 1) {
      round = Math.floor(share * ROUNDS);
      point = summarize();
      sampler.adapt();
      if (!isTuned && share >= TUNING_SHARE) sampler.restartTally();
      isTuned = share >= TUNING_SHARE;
    }
    frames = Math.min(frames, batchFrames);
    const sample = () => {
      sampler.sample(frames);
      return true;
    };
    if (!whole.attempt(sample)) return { point, complete: false };
    share = await spent();
  }
  return { point: summarize(), complete: true };
}

async function openMethod(
  code: Code,
  classifier: FailureClassifier,
  plan: Plan,
  options: object,
): Promise<Method> {
  const { channel, decoder } = plan.experiment;
  const spec = (TOPIC_FLOORS as Record<string, FloorSpec | undefined>)[channel.channel];
  const given = pick(options as Record<string, unknown>, keysOf(TOPIC_FLOORS));
  refuseOthers(`a floor on the channel ${channel.channel}`, given, Object.keys(spec?.options ?? {}));
  if (spec) return spec.open(code, classifier, resolveOptions(spec.options, given));
  const others = Object.keys(TOPIC_FLOORS).join(', ');
  const refusal = (needed: string, actual: string) =>
    new RangeError(`a floor estimate needs ${needed}, got ${actual}`);
  const { kind } = plan.channel.modelAt(plan.at[0]);
  if (kind === 'cells') throw refusal('a channel of independent bits, so one page', 'all pages');
  if (kind === 'opaque')
    throw refusal(
      `a channel whose noise it can bias: a built-in memoryless one, or ${others}`,
      channel.channelModule?.name ?? channel.channel,
    );
  if (takesSymbols(decoder))
    throw refusal(`the channel ${others} for ${decoder.decoder}, or a binary decoder`, channel.channel);
  const context = contextOf(code, classifier);
  return {
    cover: (range, limits) => coverSets(context, range, limits),
    async openSampler(source, spent) {
      const outputs = outputsOf(source.stream.model as ChannelModel);
      return new Sampler(context, outputs, source, await fitUniformProposal(context, outputs, source, spent));
    },
  };
}

/**
 * Estimates frame error rates far below those that simulation reaches, by importance sampling of the real decoder.
 * `seconds` is for everything, 30 by default unless `frames` is given.
 */
export async function estimateFloor(code: Code, options: WithPlugIns<FloorOptions>): Promise<Floor> {
  const ownKeys = ['maxSize', 'maxOdd', ...keysOf(TOPIC_FLOORS), 'frames'];
  checkOptions('options', options, [...SHARED_KEYS, ...SEARCH_LIMIT_KEYS, ...ownKeys]);
  const plan = planSimulation(code, { ...pick(options, SHARED_KEYS), at: options.at });
  const { experiment, channel, at, seed } = plan;
  const noiseless = at.find((value) => isNoiseless(channel.modelAt(value)));
  if (noiseless !== undefined)
    throw new RangeError(`the channel makes no errors at ${noiseless}, so it has no floor`);
  const { frames, maxSize, maxOdd, signal } = options;
  if (frames !== undefined) checkInteger('frames', frames, MIN_FRAMES, Number.MAX_SAFE_INTEGER);
  const budget = new SearchBudget(options, frames === undefined ? DEFAULT_FLOOR_SECONDS : undefined);

  const classifier = await FailureClassifier.create(code, experiment.decoder);
  const method = await openMethod(code, classifier, plan, options);
  const loop = await MonteCarlo.create(code, experiment.decoder);
  const isGiven = maxSize !== undefined && (maxOdd !== undefined || method.hasDefaultMaxOdd);
  const searchLimits = budget.share(isGiven ? SEARCH_SHARES.given : SEARCH_SHARES.chosen);
  if (!isGiven && searchLimits.seconds === Number.POSITIVE_INFINITY)
    searchLimits.seconds = SEARCH_SHARES.chosen * DEFAULT_FLOOR_SECONDS;
  const coverage = await method.cover({ maxSize, maxOdd }, searchLimits);

  const points: FloorPoint[] = [];
  let complete = true;
  for (const [index, value] of at.entries()) {
    if (signal?.aborted || !complete) break;
    const stream = await loop.openStream({ seed, at: value, model: channel.modelAt(value) });
    const source = new FrameSource(loop, stream, budget);
    const estimate = await estimatePoint(method, source, code.n, 1 / (at.length - index), frames);
    if (estimate.point) points.push(estimate.point);
    complete = estimate.complete;
  }
  const { smallLimit } = classifier;
  complete &&= !signal?.aborted;
  return { experiment, axis: channel.axis, seed, smallLimit, coverage, points, complete };
}
