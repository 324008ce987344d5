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
