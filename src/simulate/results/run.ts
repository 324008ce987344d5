/** The frames simulated at one point with one seed, and which of them count. */
import { chunkFrames, chunkStart, type Shard, WHOLE } from './chunks.ts';
import { addTally, emptyTally, MAX_KEPT_FAILURES, TALLY_FIELDS, type Tally } from './tally.ts';

/** A run ends at the first of these. Null is no limit. */
export interface Limits {
  readonly errors: number | null;
  readonly frames: number | null;
  readonly seconds: number | null;
}

export interface Run {
  readonly at: number;
  readonly seed: number;
  limits: Limits;
  /** Spent so far. */
  seconds: number;
  /** By chunk number, the counts over the first frames of that chunk. */
  readonly chunks: Map<number, Tally>;
  failedFrames: number[];
}

export function emptyRun(at: number, seed: number, limits: Limits): Run {
  return { at, seed, limits, seconds: 0, chunks: new Map(), failedFrames: [] };
}

export function addFailedFrames(run: Run, frames: readonly number[]): void {
  run.failedFrames = [...new Set([...run.failedFrames, ...frames])]
    .sort((a, b) => a - b)
    .slice(0, MAX_KEPT_FAILURES);
}

export function sortedChunks(run: Run): [number, Tally][] {
  return [...run.chunks].sort(([a], [b]) => a - b);
}

/**
 * The chunks that count are those up to the one in which the errors, taken in order, reach their limit. That
 * makes the counts the same however the work was divided. Chunks still to come can only bring `lastChunk` forward.
 */
export function countRun(run: Run, n: number): { tally: Tally; lastChunk: number } {
  const { errors, frames } = run.limits;
  const tally = emptyTally();
  for (const [chunk, counts] of sortedChunks(run)) {
    if (frames !== null && chunkStart(chunk, n) >= frames) break;
    if (addTally(tally, counts).frameErrors >= (errors ?? Number.POSITIVE_INFINITY))
      return { tally, lastChunk: chunk };
  }
  return { tally, lastChunk: Number.POSITIVE_INFINITY };
}

/** Whether the run's time is up, or a shard has done all of its chunks that count. */
export function isFinished(run: Run, n: number, shard: Shard = WHOLE): boolean {
  if (run.seconds >= (run.limits.seconds ?? Number.POSITIVE_INFINITY)) return true;
  const { lastChunk } = countRun(run, n);
  for (let chunk = shard.index; chunk <= lastChunk; chunk += shard.count) {
    const needed = chunkFrames(chunk, n, run.limits.frames);
    if (needed === 0) break;
    if ((run.chunks.get(chunk)?.frames ?? 0) < needed) return false;
  }
  return true;
}

/** Adds what `other` knows of the same frames. A chunk that both have counts once. */
export function absorbChunks(run: Run, other: Run): void {
  for (const [chunk, theirs] of other.chunks) {
    const ours = run.chunks.get(chunk);
    if (ours?.frames === theirs.frames && TALLY_FIELDS.some((field) => ours[field] !== theirs[field])) {
      throw new RangeError(
        `two results have different counts for the same frames at ${run.at} with seed ${run.seed}`,
      );
    }
    if ((ours?.frames ?? 0) < theirs.frames) run.chunks.set(chunk, { ...theirs });
  }
  addFailedFrames(run, other.failedFrames);
}
