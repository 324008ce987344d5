/**
 * A floating-point decoder on LANES frames at once. Each of its arrays has one vector for each bit or edge.
 * Every field is 32 bits. The build reads this file for their order, so keep one field to a line.
 */
@unmanaged
export class Plan {
  wordBits: i32;
  rowCount: i32;
  edgeCount: i32;
  /** Where each row's entries start, and where the last one's end. An entry is 16 times its column. */
  rowStart: usize;
  rule: i32;
  isLayered: i32;
  scale: f32;
  offset: f32;
  /** How much a bit's own reliability holds it back from a weighted flip. */
  ownWeight: f32;
  /** For Gallager's decoders: how many check messages each bit's read is worth. Else 0. */
  readWeights: usize;
  /** For the fixed-point decoders: the steps in an LLR of 1. Else 0. */
  stepsPerLlr: i32;
  maxSteps: i32;
  /** Their check rule's function, from steps to steps. */
  table: usize;
  lastTableIndex: i32;
  /** The same as bytes, if it fits one vector. Else 0. */
  byteTable: usize;

  channel: usize;
  posteriors: usize;
  /** The next posteriors of a flooding iteration, or the votes of a majority one. */
  sums: usize;
  /** Negative for a 1. The same as `posteriors` but for Gallager's decoders. */
  decisions: usize;
  messages: usize;
  /** Two vectors for each edge of the heaviest row. */
  scratch: usize;
}

export const LANES = 4;

// The rules up to Gallager's pass messages.
export const RULE_SUM_PRODUCT = 0;
export const RULE_MIN_SUM = 1;
export const RULE_QUANTIZED_SUM_PRODUCT = 2;
export const RULE_SOFT_XOR = 3;
export const RULE_GALLAGER = 4;
export const RULE_MAJORITY = 5;
export const RULE_WEIGHTED_MAJORITY = 6;
export const RULE_WEIGHTED_FLIP = 7;
export const RULE_PEELING = 8;
export const RULE_SIMPLE_FLIP = 9;
