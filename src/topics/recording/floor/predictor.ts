/**
 * The error floor on the simplified recording channel, after Algorithm 1 of Hareedy, "Graph-Based Error Correcting
 * Codes for Modern Dense Storage Devices". A frame's noise is biased towards one object, and passes the whole
 * receiver. A failure near that object counts, weighted by the balance heuristic over all objects near it, so none
 * counts twice. Unbiased frames count the failures that are near no object.
 */

import { differingBits } from '../../../algebra/bits.ts';
import { checkInteger } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import type { Code } from '../../../code/code.ts';
import type { FailureClassifier } from '../../../error-floor/classify.ts';
import type { Method } from '../../../error-floor/sampling/method.ts';
import type { FrameSource } from '../../../error-floor/sampling/source.ts';
import { type PointSampler, WeightedTally } from '../../../error-floor/sampling/tally.ts';
import { UNSEEN_FACTOR, Weights } from '../../../error-floor/sampling/weights.ts';
import { MAX_SET_SIZE } from '../../../error-floor/trapping-sets/searcher.ts';
import type { Sender } from '../../../simulate/channels/spec.ts';
import { writingOrder } from '../interleaver.ts';
import type { Readback } from '../kernels/track.ts';
import { sampledResponse } from '../medium.ts';
import { detectorShape, guardBitsOf } from '../receiver.ts';
import type { TrackSender } from '../sender.ts';
import type { RecordingChannel } from '../settings.ts';
import { ObjectMixture } from './mixture.ts';
import { NoiseBias } from './noise-bias.ts';
import { ObjectList } from './objects.ts';
import type { PullKind } from './spec.ts';

const UNBIASED_SHARE = 0.25;
/** Of the weight so far. Lighter failures face Russian roulette. */
const NEGLIGIBLE_SHARE = 1e-3;
const MAX_NEW_SETS_PER_ROUND = 50;

interface PredictorContext {
  readonly code: Code;
  readonly classifier: FailureClassifier;
  readonly list: ObjectList;
  readonly pull: PullKind;
}

interface BiasedTrack {
  readonly object: number;
  readonly readback: Readback;
  /** Uniform from 0 to 1, and independent of the frame. */
  readonly rouletteDraw: number;
}

/** Decodes the next frames. `biased` is what `bias` returned, and its views last until the next failure. */
function* trackFailuresIn<Biased>(
  source: FrameSource,
  frames: number,
  bias?: (random: Random, readback: Readback) => Biased,
): Generator<{ bits: number[]; biased: Biased | undefined }> {
  const { loop, stream: plain } = source;
  let biased: Biased | undefined;
  const sender: Sender = (keyHigh, keyLow) =>
    (plain.sender as TrackSender)(keyHigh, keyLow, (frame, readback) => {
      biased = bias?.(new Random(plain.seed, frame), readback);
    });
  const stream = { ...plain, sender };
  const words = new Map<number, Uint8Array | undefined>();
  for (const frame of loop.run(stream, source.take(frames), frames, (at, word) => words.set(at, word))
    .failedFrames) {
    const { sentWord, llrs } = loop.draw(stream, frame);
    const word = words.get(frame);
    if (!word) throw new RangeError('a floor on pr-simple needs a decoder that gives its final word');
    yield { bits: differingBits(word, sentWord, llrs.length), biased };
  }
}

class FloorPredictor implements PointSampler {
  tally: WeightedTally;
  readonly #context: PredictorContext;
  readonly #source: FrameSource;
  readonly #mixture: ObjectMixture;
  /** Null after the tuning: a set added later would move failures from the unbiased count to the biased one. */
  #newSets: (readonly number[])[] | null = [];
  #unbiased = { frames: 0, failures: new Weights() };

  constructor(context: PredictorContext, source: FrameSource) {
    const { settings, noise } = source.stream.model as RecordingChannel;
    const guardBits = guardBitsOf(detectorShape(settings));
    const placeOfBit = new Int32Array(context.code.n).fill(-1);
    for (const [place, bit] of writingOrder(context.code, settings).entries())
      placeOfBit[bit] = guardBits + place;
    const channel = { response: sampledResponse(settings), deviations: noise.byPattern };
    const bias = new NoiseBias(channel, context.pull);
    this.#context = context;
    this.#source = source;
    this.#mixture = new ObjectMixture(context.list, bias, placeOfBit);
    this.tally = new WeightedTally(context.classifier);
  }

  get addedOrbits(): number {
    return this.#context.list.addedOrbits;
  }

  get parts(): PointSampler['parts'] {
    const { small, frames } = this.tally;
    const unseenWeight = small.count > 0 ? UNSEEN_FACTOR * small.largest : this.#mixture.halfwayWeight;
    const others = this.#unbiased.failures.rateIn(this.#unbiased.frames, 1);
    const floor = small.rateIn(frames, unseenWeight);
    return {
      // Without a biased frame, only the unbiased ones bound the floor.
      floor: frames > 0 ? floor : { ...floor, high: others.high },
      waterfall: { ...others, extrapolated: false },
    };
  }

  sample(frames: number): void {
    const unbiasedFrames = this.#mixture.isEmpty ? frames : Math.ceil(UNBIASED_SHARE * frames);
    for (const { bits } of trackFailuresIn(this.#source, unbiasedFrames))
      if (this.#objectsNear(bits).length === 0) this.#unbiased.failures.add(1);
    this.#unbiased.frames += unbiasedFrames;

    const bias = (random: Random, readback: Readback) => ({
      readback,
      rouletteDraw: random.uniform(),
      object: this.#mixture.draw(random, readback),
    });
    for (const { bits, biased } of trackFailuresIn(this.#source, frames - unbiasedFrames, bias))
      if (biased) this.#count(bits, biased);
    this.tally.frames += frames - unbiasedFrames;
  }

  adapt(): void {
    for (const bits of this.#newSets?.splice(0) ?? []) this.#context.list.learn(bits);
    this.#mixture.adapt();
  }

  restartTally(): void {
    this.#newSets = null;
    this.tally = new WeightedTally(this.#context.classifier);
    this.#unbiased = { frames: 0, failures: new Weights() };
  }

  #count(bits: readonly number[], { object, readback, rouletteDraw }: BiasedTrack): void {
    const near = this.#objectsNear(bits);
    if (!near.includes(object)) return;
    // Russian roulette, by the bound that its own object alone puts on its weight.
    const negligible = NEGLIGIBLE_SHARE * this.tally.small.sum;
    const survival =
      negligible > 0 ? Math.min(this.#mixture.weigh([object], readback).weight / negligible, 1) : 1;
    if (rouletteDraw >= survival) return;
    const { weight, attribute } = this.#mixture.weigh(near, readback);
    attribute(weight / survival);
    this.tally.addSmall(bits, weight / survival);
  }

  #objectsNear(bits: readonly number[]): number[] {
    const { classifier, list } = this.#context;
    if (!classifier.isSmall(bits)) return [];
    if (this.#newSets && this.#newSets.length < MAX_NEW_SETS_PER_ROUND && !list.has(bits))
      this.#newSets.push(bits);
    return list.overlapping(bits);
  }
}

export function predictFloor(code: Code, classifier: FailureClassifier, pull: PullKind): Method {
  if (classifier.code.n !== code.n)
    throw new RangeError('a floor estimate needs a decoder of the whole code on pr-simple, got turbo');
  const context = { code, classifier, list: new ObjectList(classifier.code), pull };
  return {
    hasDefaultMaxOdd: true,
    cover(range, limits) {
      if (range.maxSize !== undefined) checkInteger('maxSize', range.maxSize, 1, MAX_SET_SIZE);
      return context.list.search(range, limits);
    },
    openSampler: async (source) => new FloorPredictor(context, source),
  };
}
