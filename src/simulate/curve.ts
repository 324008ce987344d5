/** The results of one experiment as they are reported and plotted. */

export interface Point {
  readonly at: number;
  readonly frames: number;
  /** Frames with a wrong information bit. */
  readonly frameErrors: number;
  readonly bitErrors: number;
  /** Frame errors that the decoder reported as success. */
  readonly undetected: number;
  readonly fer: number;
  /** The exact two-sided 95% interval. */
  readonly ferLow: number;
  readonly ferHigh: number;
  /** The exact one-sided 95% bound, which is all that a point without errors says. */
  readonly ferUpperBound: number;
  readonly ber: number;
  /** Frame errors per information bit read, as JESD218 counts them. */
  readonly uber: number;
  readonly meanIterations: number;
  /** The channel's expected share of wrong hard decisions. Null for a channel that has no formula. */
  readonly rawErrorRate: number | null;
  /** Computed, not simulated. Null if no BCH code fits, or without a raw error rate. */
  readonly bchFer: number | null;
  /** Whether the limit on errors or frames was reached with no frame missing before it. */
  readonly complete: boolean;
}

/** What a channel's `at` means. */
export interface Axis {
  /** Such as `Eb/N0 (dB)`. Curves share a plot only if this is the same. */
  readonly title: string;
  readonly scale: 'linear' | 'log';
}

/** Both are computed for the code's length and rate on the same channel. A channel without formulas has neither. */
export interface Baselines {
  /** The `at` where capacity equals the rate. Null if the channel's range has none. */
  readonly shannonLimit: number | null;
  /** What a quantum code has in place of both. Degenerate codes can pass it. */
  readonly hashingBound?: number;
  readonly bch: {
    readonly n: number;
    readonly k: number;
    /** The errors it corrects. */
    readonly t: number;
    /** Its error rates at and around the simulated points, by ascending `at`. */
    readonly points: readonly {
      readonly at: number;
      readonly fer: number;
      readonly ber: number;
      readonly uber: number;
    }[];
  } | null;
}

export interface Curve {
  /** The user's text, or a description of code and decoder. */
  readonly label: string;
  /** Information bits in a frame. */
  readonly k: number;
  readonly axis: Axis;
  /** By ascending `at`. A point may have no frames yet, and then has rates of 0. */
  readonly points: readonly Point[];
  readonly baselines: Baselines;
  /** For flash channels, where the voltages come from and whether they are extrapolated. */
  readonly notes?: readonly string[];
}
