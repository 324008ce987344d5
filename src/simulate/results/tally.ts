/** In the order in which result files list them. */
export const TALLY_FIELDS = ['frames', 'frameErrors', 'bitErrors', 'undetected', 'iterations'] as const;

/** Counts over some frames. */
export type Tally = Record<(typeof TALLY_FIELDS)[number], number>;

/** A point remembers which of its frames failed, up to this many. */
export const MAX_KEPT_FAILURES = 100;

export function emptyTally(): Tally {
  return { frames: 0, frameErrors: 0, bitErrors: 0, undetected: 0, iterations: 0 };
}

export function addTally(sum: Tally, more: Tally): Tally {
  for (const field of TALLY_FIELDS) sum[field] += more[field];
  return sum;
}
