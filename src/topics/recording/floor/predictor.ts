/**
 * The error floor on the simplified recording channel, after Algorithm 1 of Hareedy, "Graph-Based Error Correcting
 * Codes for Modern Dense Storage Devices". A frame is pulled towards one object, and passes the whole receiver. If
 * it fails near that object, it counts with the weight that all objects near its failure give it together, so no
 * failure counts twice. Plain frames count the failures that are near no object.
 */
import type { Random } from '../../../algebra/random.ts';
import type { RecordingChannel } from '../../../channel/model.ts';
import type { Code } from '../../../code/code.ts';
import type { FailureClassifier } from '../../../error-floor/classify.ts';
import type { FrameSource } from '../../../error-floor/sampling/source.ts';
import { type PointSampler, WeightedTally } from '../../../error-floor/sampling/tally.ts';
import { UNSEEN_FACTOR, Weights } from '../../../error-floor/sampling/weights.ts';
import { writingOrder } from '../interleaver.ts';
import type { Readback } from '../kernels/track.ts';
import { sampledResponse } from '../medium.ts';
import { detectorShape, guardBitsOf } from '../receiver.ts';
import { ObjectMixture } from './mixture.ts';
import type { ObjectList } from './objects.ts';
import { type PullKind, Pulls } from './pull.ts';

const PLAIN_SHARE = 0.25;
const SLIGHT_SHARE = 1e-3;
const MAX_NEW_SETS_PER_ROUND = 50;

export interface PredictorRig {
  readonly code: Code;
  readonly classifier: FailureClassifier;
  readonly list: ObjectList;
  readonly pull: PullKind;
}

interface PulledFrame {
  readonly object: number;
  readonly readback: Readback;
  /** Uniform from 0 to 1, and independent of the frame. */
  readonly luck: number;
}

export class FloorPredictor implements PointSampler {
  tally: WeightedTally;
  readonly #rig: PredictorRig;
  readonly #source: FrameSource;
  readonly #mixture: ObjectMixture;
  /** Null once the tuning is over: a failure that changed sides after that would count twice. */
  #newSets: (readonly number[])[] | null = [];
  #plain = { frames: 0, failures: new Weights() };

  constructor(rig: PredictorRig, source: FrameSource, { settings, noise }: RecordingChannel) {
    const guardBits = guardBitsOf(detectorShape(settings));
    const placeOfBit = new Int32Array(rig.code.n).fill(-1);
    for (const [place, bit] of writingOrder(rig.code, settings).entries())
      placeOfBit[bit] = guardBits + place;
    const pulls = new Pulls({ response: sampledResponse(settings), deviations: noise.byPattern }, rig.pull);
    this.#rig = rig;
    this.#source = source;
    this.#mixture = new ObjectMixture(rig.list, pulls, placeOfBit);
    this.tally = new WeightedTally(rig.classifier);
  }

  get addedOrbits(): number {
    return this.#rig.list.addedOrbits;
  }

  get parts(): PointSampler['parts'] {
    const { small, frames } = this.tally;
    const unseenWeight = small.count > 0 ? UNSEEN_FACTOR * small.largest : this.#mixture.halfwayWeight;
    const others = this.#plain.failures.rateIn(this.#plain.frames, 1);
    const floor = small.rateIn(frames, unseenWeight);
    return {
      // Without a pulled frame, only the plain ones bound the floor.
      floor: frames > 0 ? floor : { ...floor, high: others.high },
      waterfall: { ...others, extrapolated: false },
    };
  }

  sample(frames: number): void {
    const plainFrames = this.#mixture.isEmpty ? frames : Math.ceil(PLAIN_SHARE * frames);
    for (const { bits } of this.#source.trackFailuresIn(plainFrames))
      if (this.#objectsNear(bits).length === 0) this.#plain.failures.add(1);
    this.#plain.frames += plainFrames;

    const pull = (random: Random, readback: Readback) => ({
      readback,
      luck: random.uniform(),
      object: this.#mixture.pull(random, readback),
    });
    for (const { bits, biased } of this.#source.trackFailuresIn(frames - plainFrames, pull))
      if (biased) this.#count(bits, biased);
    this.tally.frames += frames - plainFrames;
  }

  adapt(): void {
    for (const bits of this.#newSets?.splice(0) ?? []) this.#rig.list.learn(bits);
    this.#mixture.adapt();
  }

  restartTally(): void {
    this.#newSets = null;
    this.tally = new WeightedTally(this.#rig.classifier);
    this.#plain = { frames: 0, failures: new Weights() };
  }

  #count(bits: readonly number[], { object, readback, luck }: PulledFrame): void {
    const near = this.#objectsNear(bits);
    if (!near.includes(object)) return;
    // Its own object alone bounds its weight. Of the slight failures only some are weighed, and count for the rest.
    const slight = SLIGHT_SHARE * this.tally.small.sum;
    const chance = slight > 0 ? Math.min(this.#mixture.weigh([object], readback).weight / slight, 1) : 1;
    if (luck >= chance) return;
    const { weight, credit } = this.#mixture.weigh(near, readback);
    credit(weight / chance);
    this.tally.addSmall(bits, weight / chance);
  }

  #objectsNear(bits: readonly number[]): number[] {
    const { classifier, list } = this.#rig;
    if (!classifier.isSmall(bits)) return [];
    if (this.#newSets && this.#newSets.length < MAX_NEW_SETS_PER_ROUND && !list.has(bits))
      this.#newSets.push(bits);
    return list.overlapping(bits);
  }
}
