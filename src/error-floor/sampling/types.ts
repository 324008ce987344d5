import type { Axis } from '../../simulate/curve.ts';
import type { Experiment } from '../../simulate/results/results.ts';
import type { EndingKind } from '../classify.ts';

/** A frame error rate with its 95% interval. If no failure was seen, `fer` and `low` are 0 and `high` is a bound. */
export interface Rate {
  readonly fer: number;
  readonly low: number;
  readonly high: number;
}

export interface PartRate extends Rate {
  readonly failures: number;
  /** How many failures of equal weight would be as precise. Below about 10 the rate tends to be too low. */
  readonly effectiveFailures: number;
}

/** The failures that end in sets of one size and number of odd checks. */
export interface FloorClass extends PartRate {
  readonly size: number;
  readonly odd: number;
  /** Of the floor. */
  readonly share: number;
  /** The set of the failure that counts most. */
  readonly example: {
    readonly kind: EndingKind;
    readonly bits: readonly number[];
    readonly form: string | null;
  };
}

export interface FloorPoint extends Rate {
  readonly at: number;
  /** Failures that a small set explains. */
  readonly floor: PartRate;
  /** All others. `extrapolated` says that too few were seen at the noise that matters. */
  readonly waterfall: PartRate & { readonly extrapolated: boolean };
  /** By falling share. Empty for a user's decoder that gives no `word`. */
  readonly classes: readonly FloorClass[];
  /** Orbits that were not listed, and were added because failures ended in them. */
  readonly addedOrbits: number;
  /** Those that the estimate rests on; tuning took more. */
  readonly frames: number;
  readonly seconds: number;
}

/** The leafless elementary trapping sets that were listed before sampling. */
export interface Coverage {
  /** Each has all sets with at most `maxSize` bits and `maxOdd` odd checks, or all of a `kind`, if `complete`. */
  readonly ranges: readonly {
    readonly maxSize: number;
    readonly maxOdd: number;
    readonly kind?: 'absorbing' | 'balanced';
  }[];
  /** Sets by "a,b", on a channel with memory once for each error pattern; lower bounds unless `complete`. */
  readonly counts: Readonly<Record<string, number>>;
  readonly orbits: number;
  readonly complete: boolean;
}

export interface Floor {
  readonly experiment: Experiment;
  readonly axis: Axis;
  readonly seed: number;
  /** The most bits of a set that counts as small. */
  readonly smallLimit: number;
  readonly coverage: Coverage;
  readonly points: readonly FloorPoint[];
  /** False if the signal stopped it, or the time limit stopped a decoder; points that had no time left are missing. */
  readonly complete: boolean;
}
