/** The frames that vectors are made of, and the decoder that they are for. */

import { checkBoolean, checkInteger, checkOptions, describeValue } from '../../algebra/checks.ts';
import { pick } from '../../algebra/options.ts';
import type { Code } from '../../code/code.ts';
import { CHANNEL_KEYS, type ChannelOptions, checkAt, resolveChannel } from '../channels/index.ts';
import { type DecoderOptions, type DecoderSettings, resolveDecoder } from '../decoders/settings.ts';
import { decoderForReplay, type FailedFrame, type Failures } from '../failures.ts';
import { MonteCarlo } from '../monte-carlo.ts';

const CORE_MIN_SUM = { decoder: 'min-sum', schedule: 'layered', precision: 'int8' } as const;
const CONSTANT_KEYS = ['iterations', 'scale', 'offset', 'messageBits', 'llrLevel'] as const;
const DRAW_KEYS = [...CHANNEL_KEYS, 'at', 'seed'] as const;
const DEFAULT_FRAMES = 4;
const MAX_FRAMES = 100_000;

export interface VectorOptions
  extends Partial<ChannelOptions>,
    Pick<DecoderOptions, (typeof CONSTANT_KEYS)[number]> {
  /** The channel's points, as for `simulate`. */
  at?: readonly number[];
  /** Default 1. */
  seed?: number;
  /** Saved frames, instead of a channel. If the core's min-sum failed on them, its constants are the defaults. */
  failures?: Failures;
  /** For each point, by default 4; or the first so many of `failures`, by default all. */
  frames?: number;
  /** Default true. */
  earlyStop?: boolean;
}

export interface Stimuli {
  readonly channel: ChannelOptions;
  readonly decoder: DecoderSettings;
  readonly earlyStop: boolean;
  readonly frameCount: number;
  /** Drawn as they are asked for, so that too many can be refused first. */
  readonly frames: Iterable<FailedFrame> | AsyncIterable<FailedFrame>;
}

type Source = Omit<Stimuli, 'earlyStop'>;

async function savedFrames(code: Code, failures: Failures, options: VectorOptions): Promise<Source> {
  const stray = DRAW_KEYS.find((key) => options[key] !== undefined);
  if (stray) throw new RangeError(`saved failures bring their own frames, so they take no ${stray}`);
  if (!Array.isArray(failures?.frames))
    throw new TypeError(`failures must be what readFailures returns, got ${describeValue(failures)}`);
  const decoder = decoderForReplay(code, failures.experiment, {
    ...CORE_MIN_SUM,
    ...pick(options, CONSTANT_KEYS),
  });
  const frames = failures.frames.slice(0, options.frames);
  if (frames.length === 0) throw new RangeError('the saved failures hold no frames');
  return { channel: failures.experiment.channel, decoder, frameCount: frames.length, frames };
}

async function drawnFrames(code: Code, options: VectorOptions): Promise<Source> {
  if (options.channel === undefined || options.at === undefined)
    throw new RangeError('vectors need a channel and its points ("at"), or saved failures');
  if (!Array.isArray(options.at))
    throw new TypeError(`at must be an array of numbers, got ${describeValue(options.at)}`);
  const channel = resolveChannel({ ...pick(options, CHANNEL_KEYS), channel: options.channel }, code.rate);
  const points = [...new Set(options.at.map((at) => checkAt(channel, at)))];
  const framesPerPoint = options.frames ?? DEFAULT_FRAMES;
  const frameCount = checkInteger('the number of frames', points.length * framesPerPoint, 1, MAX_FRAMES);
  const seed = checkInteger('seed', options.seed ?? 1, 0, Number.MAX_SAFE_INTEGER);
  const decoder = resolveDecoder({ ...CORE_MIN_SUM, ...pick(options, CONSTANT_KEYS) });
  const loop = await MonteCarlo.create(code, decoder);
  async function* draw(): AsyncGenerator<FailedFrame> {
    for (const at of points) {
      const stream = await loop.openStream({ at, seed, model: channel.modelAt(at) });
      for (let frame = 0; frame < framesPerPoint; frame++) {
        const { data, llrs } = loop.draw(stream, frame);
        yield { at, seed, frame, data, llrs };
      }
    }
  }
  return { channel: channel.settings, decoder, frameCount, frames: draw() };
}

export async function resolveStimuli(code: Code, options: VectorOptions): Promise<Stimuli> {
  checkOptions('options', options, [...DRAW_KEYS, ...CONSTANT_KEYS, 'failures', 'frames', 'earlyStop']);
  const { failures, frames, earlyStop = true } = options;
  checkBoolean('earlyStop', earlyStop);
  if (frames !== undefined) checkInteger('frames', frames, 1, MAX_FRAMES);
  const source = failures === undefined ? drawnFrames(code, options) : savedFrames(code, failures, options);
  return { ...(await source), earlyStop };
}
