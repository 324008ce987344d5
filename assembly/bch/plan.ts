/**
 * All that the BCH kernels know about a code. The host writes it once. Every field is 32 bits, one to a line.
 * Polynomials over GF(2) are kept as the user stores them, highest degree first, so no kernel reorders bits.
 */
@unmanaged
export class BchPlan {
  /** m, for GF(2^m). */
  fieldBits: i32;
  /** 2^m - 1, the order of α. */
  order: u32;
  t: i32;
  /** The degree of the generator polynomial g. */
  parityBits: i32;
  /** 1 if a byte's least significant bit comes first. */
  swapBits: i32;

  /** Preceded by STEP_BYTES zeros. */
  message: usize;
  /** As received, followed by zeros up to `remainderBytes`. */
  parity: usize;
  /** Followed by a vector of zeros. */
  remainder: usize;
  /** A multiple of 16. */
  remainderBytes: i32;
  /** For each byte of a step and each of its values, the remainder modulo g. */
  slices: usize;
  /** The same for a step that LEAP_BYTES zeros follow. Only if the remainder has NARROW_BYTES. */
  leapSlices: usize;

  /** u16: α^e for e up to 2 · order, then zeros up to 4 · order. */
  powers: usize;
  /** u32. That of 0 is 2 · order, so a product needs no test for it. */
  logarithms: usize;
  /** The trace of an element is the parity of these bits of it. */
  traceMask: u32;

  /** For each bit of the remainder, what it adds to the odd syndromes: t u16, padded to `syndromeRowBytes`. */
  syndromeRows: usize;
  syndromeRowBytes: i32;
  /** A TraceSequence for each odd power up to t. */
  sequences: usize;

  // Scratch.
  rowList: usize;
  rowSum: usize;
  syndromeLogs: usize;
  /** u16: the error locator's coefficients, from the constant term. */
  locator: usize;
  locatorLogs: usize;
  previousLogs: usize;
}

/**
 * The bits Tr(α^(c + j·i)) for i = 0, 1, ..., packed from each byte's lowest bit: one row for each c below
 * gcd(j, order). Since 8 is prime to the period, any other c is one of these rows at a whole byte's offset.
 */
@unmanaged
export class TraceSequence {
  rows: usize;
  rowCount: u32;
  rowBytes: u32;
  period: u32;
  /** The offset in bytes that adds `rowCount` to c. */
  bytesPerStep: u32;
}

/** Message bytes that the division takes at once. */
export const STEP_BYTES = 8;
export const LEAP_BYTES = 16;
export const NARROW_BYTES = 16;
/** Rows are summed this far at a time, so they must be padded to it. */
export const ROW_STEP_BYTES = 64;
