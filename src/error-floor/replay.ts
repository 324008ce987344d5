/** Decodes saved failures again, and names the trapping sets that they end in. */

import { countDifferingBits } from '../algebra/bits.ts';
import { pick } from '../algebra/options.ts';
import type { Code } from '../code/code.ts';
import type { Decoding } from '../codec/user-decoder.ts';
import type { ChannelOptions } from '../simulate/channels/index.ts';
import { CHANNEL_KEYS, channelSpecOf, checkAt, resolveChannel } from '../simulate/channels/index.ts';
import { createDecoder } from '../simulate/decoders/decoder.ts';
import type { DecoderOptions, DecoderSettings } from '../simulate/decoders/settings.ts';
import { specOf, takesSymbols } from '../simulate/decoders/settings.ts';
import { decoderForReplay, type FailedFrame, type Failures } from '../simulate/failures.ts';
import { type DecoderInput, type FrameStream, MonteCarlo } from '../simulate/monte-carlo.ts';
import { identifyPlugIns, type WithPlugIns } from '../simulate/plug-ins.ts';
import { type Ending, FailureClassifier } from './classify.ts';

export interface Replay extends Pick<FailedFrame, 'at' | 'seed' | 'frame'> {
  readonly ok: boolean;
  readonly iterations: number;
  /** Wrong information bits; 0 if the frame is now corrected. */
  readonly bitErrors: number;
  /** The set of wrong bits that the decoder ended in. Null if there is none, or a user's decoder gives no `word`. */
  readonly ending: Ending | null;
}

/** The frames of one point that ended alike. */
export interface EndingCount extends Pick<Ending, 'kind' | 'form'> {
  readonly at: number;
  /** Null for large failures, which are counted together. */
  readonly size: number | null;
  readonly odd: number | null;
  frames: number;
  oscillating: number;
}

type Replayer = (failed: FailedFrame) => Promise<DecoderInput & { decoding: Decoding }>;

/** Saved LLRs leave out a detector's samples and the likelihoods of symbols, so for those a frame is drawn again. */
async function openReplayer(code: Code, saved: ChannelOptions, decoder: DecoderSettings): Promise<Replayer> {
  const defaults = channelSpecOf(saved).detectorDefaults?.(specOf(decoder));
  if (!defaults && !(saved.page === 'all' && takesSymbols(decoder))) {
    const { decode } = await createDecoder(code, decoder);
    return async ({ llrs }) => ({ llrs, decoding: decode(llrs) });
  }
  const channel = resolveChannel(pick({ ...saved, ...defaults }, CHANNEL_KEYS), code.rate);
  const loop = await MonteCarlo.create(code, decoder);
  let stream: FrameStream | undefined;
  return async ({ at, seed, frame, data }) => {
    if (stream?.at !== at)
      stream = await loop.openStream({ at, seed, model: channel.modelAt(checkAt(channel, at)) });
    const followed = loop.follow({ ...stream, seed }, frame);
    if (countDifferingBits(followed.data, data) === 0) return followed;
    throw new RangeError(`frame ${frame} of seed ${seed} at ${at} has other data than was saved for it`);
  };
}

/**
 * `changes` adjust the decoder that failed on the frames; naming another decoder, schedule or precision starts from
 * that one's defaults instead. A module runs only if this process was given its path, never on a file's word.
 */
export async function replayFailures(
  code: Code,
  { experiment, frames }: Failures,
  changes: WithPlugIns<DecoderOptions> = {},
): Promise<{ decoder: DecoderSettings; frames: Replay[] }> {
  const decoder = decoderForReplay(code, experiment, identifyPlugIns(changes));
  const decodeAgain = await openReplayer(code, experiment.channel, decoder);
  const classifier = await FailureClassifier.create(code, decoder);
  const replays: Replay[] = [];
  for (const failed of frames) {
    const { at, seed, frame, data } = failed;
    const { decoding, llrs, likelihoods } = await decodeAgain(failed);
    const bitErrors = countDifferingBits(decoding.data, data);
    const ending = bitErrors > 0 ? classifier.classify(data, llrs, likelihoods) : null;
    replays.push({ at, seed, frame, ok: decoding.ok, iterations: decoding.iterations, bitErrors, ending });
  }
  return { decoder, frames: replays };
}

/** Points in their order, and the commonest ending of each first. */
export function countEndings(frames: readonly Replay[]): EndingCount[] {
  const counts = new Map<string, EndingCount>();
  for (const { at, ending } of frames) {
    if (!ending) continue;
    const { kind, form } = ending;
    const [size, odd] = kind === 'large' ? [null, null] : [ending.size, ending.odd];
    const key = JSON.stringify([at, kind, size, odd, form]);
    const count = counts.getOrInsert(key, { at, kind, size, odd, form, frames: 0, oscillating: 0 });
    count.frames++;
    count.oscillating += Number(ending.oscillates);
  }
  const points = [...new Set(frames.map(({ at }) => at))];
  return [...counts.values()].sort(
    (a, b) => points.indexOf(a.at) - points.indexOf(b.at) || b.frames - a.frames,
  );
}
