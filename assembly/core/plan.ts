/**
 * All that the kernels know about a code, and where their tables and buffers lie. The host writes it once.
 * Every field is 32 bits. The build reads this file for their order, so keep one field to a line.
 */
@unmanaged
export class Plan {
  // The outcome of the last decode.
  ok: i32;
  iterations: i32;
  decoder: i32;
  corrected: i32;

  // H as blocks. A code without usable circulants has blockBits 1.
  wordBits: i32;
  blockBits: i32;
  blockRows: i32;
  blockColumns: i32;
  /** Shortened bits in front of the word, which fill up its first block. */
  skippedBits: i32;

  // Packed words.
  /** Preceded by `skippedBits` zeros. */
  word: usize;
  /** The hard decisions that a decode started from. */
  received: usize;
  /** Ones at the positions that are sent. */
  sentMask: usize;
  /** The same as `word`, with no runs, if the information bits come first. */
  data: usize;
  dataRuns: usize;
  dataRunCount: i32;

  // Packed blocks, each stored twice in a row so that a rotation is an offset.
  blocks: usize;
  /** Half the distance between blocks: a block's bytes, rounded up to CHUNK_BYTES. 1 with blockBits 1. */
  paddedBlockBytes: i32;
  /** Ones for the bits of a block's last chunk that belong to it. */
  lastChunkMask: usize;
  syndrome: usize;
  syndromeRowBits: i32;
  syndromeSums: usize;
  /** With blockBits 1, H by rows in place of the sums. */
  rowStart: usize;
  rowColumns: usize;

  // The block encoder.
  encoderSums: usize;
  encoderSumCount: i32;
  firstParityBlock: i32;

  // The general encoder, used if `triangleSums` is not 0. Its values are bits that take a byte each.
  /** `word`, or `syndrome` where circulants make that the shorter way. */
  encoderInput: usize;
  encoderInputBytes: i32;
  inputValues: usize;
  /** What the input adds to each row. */
  inputSums: usize;
  /** The triangle's columns that do not depend on the gap. */
  settledSums: usize;
  /** Its other columns, and what the gap rows are left with. */
  triangleSums: usize;
  gapRows: i32;
  /** The address of each gap row's value. */
  gapResiduals: usize;
  gapInverse: usize;
  gapRowBytes: i32;
  gapSolution: usize;
  gapValues: usize;
  parityBytes: usize;
  parityByteCount: i32;

  // Bit flipping.
  flipForm: i32;
  flipIterations: i32;
  /** decodeHard tries bit flipping up to this syndrome weight. */
  flipWeightLimit: i32;
  /** In 256ths. */
  flipProbability: i32;
  flipSeed: u32;
  momentum: usize;
  momentumLength: i32;
  maxRowWeight: i32;
  maxColumnWeight: i32;
  /** Where each block column's FlipEdge records start, and where the last one's end. */
  columnStart: usize;
  /** The syndrome as an iteration found it, at each of the 8 bit offsets. */
  snapshot: usize;
  /** Like `changed`, `paddedBlockBytes` for each block column. */
  marks: usize;
  markTable: usize;
  /** A bit for each byte of the marks. */
  occupancy: usize;
  markedBytes: usize;
  /** The bits that differ from the read. */
  changed: usize;
  flipTimes: usize;
  counterPlanes: usize;
  failedChecks: i32;
  flipRandom: u32;

  // Min-sum.
  iterationLimit: i32;
  earlyStop: i32;
  /** In 256ths. */
  scale: i32;
  offset: i32;
  messageLimit: i32;
  llrLevel: i32;
  /** In 256ths; 0 to derive it from each frame. */
  llrGain: i32;
  /** One byte per bit, preceded by `skippedBits` more. */
  llrs: usize;
  punctured: usize;
  puncturedCount: i32;
  /** Posteriors per column. With 1, each step is one row, and `posteriors` is `llrs` unless those must last. */
  columnLanes: i32;
  columnStride: i32;
  posteriors: usize;
  messages: usize;
  messageBytes: i32;
  steps: usize;
  stepCount: i32;
  stepsPerStopTest: i32;
  /** STEP_LANES bytes of ones, then as many of zeros. */
  laneMasks: usize;

  // The last resort, if its limit of iterations is not 0.
  lastResortLimit: i32;
  phiTable: usize;
  /** The entropy of each magnitude, in 16 bits. That of 0 is one bit. */
  entropies: usize;
  /** In bits, for a whole frame. */
  entropyLimit: i32;
  magnitudeCounts: usize;

  // Min-sum on a batch, one frame to a lane.
  batchLlrs: usize;
  batchData: usize;
  batchDataBytes: i32;
  batchOk: usize;
  batchIterations: usize;
  batchSteps: usize;
  batchStepCount: i32;
  batchPosteriors: usize;
  batchMessages: usize;
  batchLanes: usize;
  /** Packed hard decisions, one lane to a frame. */
  batchWords: usize;

  // Limits that follow from how many check nodes two variable nodes share.
  // New fields go last, where an older stored plan has zeros.
  /** A GUARD byte for each block column, or 0 if none needs one. */
  flipGuards: usize;
  /** Of a short code, whose bit flipping is a syndrome lookup: how many codewords are interleaved. Else 0. */
  lookupCopies: i32;
  /** No stopping set has fewer bits. At most EXTRA_PEELING_PASSES. */
  leastStoppingSet: i32;
}

/** Consecutive bits that are data. */
@unmanaged
export class DataRun {
  wordBit: i32;
  dataBit: i32;
  bitCount: i32;
}

/** A circulant, seen from its block column: bit c is in check (c + shift) mod blockBits of a block row. */
@unmanaged
export class FlipEdge {
  /** The syndrome bit at which the block row starts. */
  rowBit: i32;
  shift: i32;
}

/** Up to STEP_LANES consecutive rows of H that share no column, updated side by side. */
@unmanaged
export class Step {
  /** The addresses of the first row's posteriors; the other rows' follow each of them. */
  windows: usize;
  degree: i32;
  lanes: i32;
  /** The Seam records to close after this step. */
  seams: usize;
  seamCount: i32;
}

/** A column of posteriors whose padding must again repeat its start. */
@unmanaged
export class Seam {
  column: usize;
  /** Posteriors whose newer copy is the one in the padding. */
  overrun: i32;
}

/** Goes up with any change that gives a stored plan, or a call that docs/reference/firmware.md lists, another meaning. */
export const ABI_VERSION = 3;

/** Bytes that the packed kernels handle per step. */
export const CHUNK_BYTES = 32;
/** Rows that min-sum handles per step. */
export const STEP_LANES = 32;

/** Entries in the last resort's table of Gallager's φ. */
export const PHI_LEVELS = 32;

// A row's record in compressed-row.ts.
export const MAX_SHORT_ROW_DEGREE = 256;
export const SHORT_ROW_HEADER_BYTES = 3;
export const LONG_ROW_HEADER_BYTES = 6;

export const DECODER_SYNDROME = 0;
export const DECODER_BIT_FLIP = 1;
export const DECODER_MIN_SUM = 2;
export const DECODER_LAST_RESORT = 3;

export const FLIP_THRESHOLD = 0;
export const FLIP_GRADIENT = 1;

// When a bit may flip.
export const GUARD_NONE = 0;
/** Only as the one error that explains the syndrome, since another bit's error fails most of its checks. */
export const GUARD_SOLE_ERROR = 1;
/** Another bit has the same checks. */
export const GUARD_NEVER = 2;

/** Peeling may take this many passes more than min-sum may take iterations. */
export const EXTRA_PEELING_PASSES = 8;

// What follows a block after a sum has set it.
export const TAIL_UNUSED = 0;
export const TAIL_REPEAT = 1;
export const TAIL_ZEROS = 2;
