/**
 * Syndrome BP with one number for each edge, on four frames at once. A variable is 1 to 8 bits of an error, and
 * keeps ln P(0) / P(v) for each value v from 1. An edge checks the parity of some of those bits.
 * Every field is 32 bits. The build reads this file for their order, so keep one field to a line.
 */
@unmanaged
export class BeliefPlan {
  /** Of each variable: 2, 4, ... 256. */
  valueCount: i32;
  variableCount: i32;
  rowCount: i32;
  edgeCount: i32;
  /** The index of each row's first `Edge`, and the end of the last row's. */
  rowStart: usize;
  edges: usize;
  /** For the serial schedule: the same for each variable, in `columnEdges`, which has pairs of an edge and its row. */
  columnStart: usize;
  columnEdges: usize;
  schedule: i32;
  /** If not 0, the address of a `NodePlan`, whose check nodes take the place of the rows. */
  nodes: usize;
  /** Biased min-sum: for each variable, 0 or 1 to send in alternate iterations, or `EVERY_TURN`. */
  turns: usize;
  isMinSum: i32;
  scale: f32;
  offset: f32;
  /** The bits of a float that messages and posteriors keep. */
  keptBits: i32;
  /** The rest are vectors, with a lane for each frame. For each variable, one for each value from 1: */
  priors: usize;
  posteriors: usize;
  /** Flooding: the posteriors from before the iteration; of a qubit, the LLRs of its three parities. */
  parities: usize;
  /** For each variable, its likeliest value, and for how many iterations that has been so, the start included. */
  decisions: usize;
  runLengths: usize;
  /** For each edge, the check-to-variable message; and if serial or biased, the variable-to-check one. */
  messages: usize;
  extrinsics: usize;
  /** Biased min-sum: each edge's own prior, and for each variable the sum of its messages. */
  biases: usize;
  sums: usize;
  /** For each row, its syndrome in the sign bit. */
  syndrome: usize;
  /** For each row, the factor on its messages in a posterior. An extrinsic subtracts the message without it. */
  gains: usize;
  /** One vector each: the share of a message that stays in the next, the iterations done, and their limit. */
  damping: usize;
  iterations: usize;
  limits: usize;
  /** Three vectors for each edge of the heaviest row. */
  scratch: usize;
}

@unmanaged
export class Edge {
  /** Where its variable starts among the posteriors, and among the decisions. */
  values: usize;
  decision: usize;
  /** The bits whose parity it checks. */
  mask: i32;
}

export const EDGE_BYTES = 12;
export const FLOODING = 0;
export const LAYERED = 1;
export const SERIAL = 2;
export const BIASED = 3;
export const EVERY_TURN = 2;
