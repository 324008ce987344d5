/** A memoryless channel with binary input, as plain data. */
export type ChannelModel = SymmetricChannel | GaussianChannel | DiscreteChannel;

export interface SymmetricChannel {
  readonly kind: 'bsc';
  /** From 0 to 0.5. */
  readonly errorRate: number;
}

/** A 0 is sent as +1 and a 1 as -1. */
export interface GaussianChannel {
  readonly kind: 'awgn';
  readonly deviation: number;
}

/** The probability of each output, given that a 0 or a 1 was sent. Each list sums to 1. */
export interface DiscreteChannel {
  readonly kind: 'discrete';
  readonly given0: readonly number[];
  readonly given1: readonly number[];
}

/** Cells that each hold consecutive bits of a word, and are read as one of a few outputs. */
export interface CellChannel {
  readonly kind: 'cells';
  readonly pageCount: number;
  /** The probability of each output for each value of a cell, in which the first bit is the most significant. */
  readonly given: readonly (readonly number[])[];
}

/** A channel that no table of probabilities describes. The sender of the kind that it names reads the rest. */
export interface OpaqueChannel {
  readonly kind: 'opaque';
  readonly settings: { readonly channel: string };
}

/** Anything that the simulator can send a word through. */
export type Link = ChannelModel | CellChannel | OpaqueChannel;
