/** The weighted failures of one point. */
import type { FailureClassifier } from '../classify.ts';
import type { FloorClass, FloorPoint } from './types.ts';
import type { LargeFailure } from './waterfall.ts';
import { Weights } from './weights.ts';

/** What an estimate asks of a way to sample one point. */
export interface PointSampler {
  readonly tally: WeightedTally;
  readonly parts: Pick<FloorPoint, 'floor' | 'waterfall'>;
  readonly addedOrbits: number;
  sample(frames: number): void;
  adapt(): void;
  /** Ends the tuning. */
  restartTally(): void;
}

export class WeightedTally {
  frames = 0;
  readonly small = new Weights();
  readonly large: LargeFailure[] = [];
  readonly #classifier: FailureClassifier;
  readonly #classes = new Map<string, { weights: Weights; heaviest: readonly number[] }>();

  constructor(classifier: FailureClassifier) {
    this.#classifier = classifier;
  }

  addSmall(bits: readonly number[], weight: number): void {
    const name = `${this.#classifier.sizeOf(bits)},${this.#classifier.countOdd(bits)}`;
    const entry = this.#classes.getOrInsertComputed(name, () => ({ weights: new Weights(), heaviest: bits }));
    if (weight > entry.weights.largest) entry.heaviest = bits;
    entry.weights.add(weight);
    this.small.add(weight);
  }

  /** None if only wrong information bits are known, since those are but a part of a trapping set. */
  get classes(): FloorClass[] {
    if (!this.#classifier.seesWords) return [];
    const classes = Array.from(this.#classes.values(), ({ weights, heaviest: bits }) => {
      const { size, odd, kind } = this.#classifier.shapeOf(bits);
      const share = weights.sum && weights.sum / this.small.sum;
      const example = { kind, bits, form: this.#classifier.formOf(bits) };
      return { size, odd, share, ...weights.rateIn(this.frames), example };
    });
    return classes.sort((a, b) => b.share - a.share);
  }
}
