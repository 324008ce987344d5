import type { Triangulator } from '../../algebra/triangulate.ts';
import type { Code } from '../../code/code.ts';

/** A way to compute the parity of one code. */
export interface ParityRule {
  /** Sets the parity in a word of one byte for each bit, which holds the data and otherwise zeros. */
  readonly complete: (bits: Uint8Array) => void;
  readonly gap?: number;
}

/** Throws a RangeError that says why, if the method does not fit the code. */
export type Method = (code: Code, triangulator: Triangulator | undefined) => ParityRule;
