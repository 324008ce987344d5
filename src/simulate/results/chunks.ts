/**
 * A point's frames are cut into chunks, which are the unit of sharding and of stopping. Result files depend on
 * this layout. Chunks grow with their index, so that a point overshoots its errors by under 2% and a run
 * of 1e11 frames still has few enough to list.
 */
const FIRST_CHUNK_FRAMES = 32;
const CHUNKS_PER_DOUBLING = 64;
const MAX_CHUNK_BITS = 2 ** 33;

function doublingsBefore(chunk: number, n: number): number {
  let most = 0;
  while (FIRST_CHUNK_FRAMES * 2 ** (most + 1) * n <= MAX_CHUNK_BITS) most++;
  return Math.min(Math.floor(chunk / CHUNKS_PER_DOUBLING), most);
}

/** The first frame of a chunk, for a code of length n. */
export function chunkStart(chunk: number, n: number): number {
  const doublings = doublingsBefore(chunk, n);
  const earlier = CHUNKS_PER_DOUBLING * (2 ** doublings - 1);
  return FIRST_CHUNK_FRAMES * (earlier + (chunk - doublings * CHUNKS_PER_DOUBLING) * 2 ** doublings);
}

/** The frames of a chunk that lie below `frameLimit`. */
export function chunkFrames(chunk: number, n: number, frameLimit: number | null = null): number {
  return Math.max(
    0,
    Math.min(chunkStart(chunk + 1, n), frameLimit ?? Number.POSITIVE_INFINITY) - chunkStart(chunk, n),
  );
}

/** Shard `index` of `count` has the chunks whose number leaves that remainder. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 0, count: 1 };
