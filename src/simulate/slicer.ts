import { chunkFrames, chunkStart, type Shard } from './results/chunks.ts';
import type { Run } from './results/run.ts';
import { addTally, emptyTally, type Tally } from './results/tally.ts';
import type { Slice } from './slices.ts';

export interface ChunkSlice extends Slice {
  readonly chunk: number;
  /** The chunk's counts before this slice. */
  readonly before: Tally;
}

/** Hands out the frames that a shard still lacks, earliest first. A chunk has one slice out at a time. */
export class Slicer {
  readonly #run: Run;
  readonly #n: number;
  readonly #shard: Shard;
  #nextChunk: number;
  /** Chunks that have come back, perhaps with frames to go; ascending. */
  readonly #returned: number[] = [];
  /** In the order that they were taken, from the first that is still out: whether each is back. */
  readonly #recent = new Map<ChunkSlice, boolean>();

  constructor(run: Run, n: number, shard: Shard) {
    this.#run = run;
    this.#n = n;
    this.#shard = shard;
    this.#nextChunk = shard.index;
  }

  /** Up to `frameBudget` frames from the chunks up to `lastChunk`; none if all of those are done or out. */
  take(frameBudget: number, lastChunk: number): ChunkSlice[] {
    const slices: ChunkSlice[] = [];
    for (let left = frameBudget; left > 0;) {
      const chunk = this.#returned[0] ?? this.#nextChunk;
      const needed = chunkFrames(chunk, this.#n, this.#run.limits.frames);
      if (chunk > lastChunk || needed === 0) break;
      if (this.#returned.shift() === undefined) this.#nextChunk += this.#shard.count;
      const before = this.#run.chunks.get(chunk) ?? emptyTally();
      const frames = Math.min(needed - before.frames, left);
      if (frames <= 0) continue;
      slices.push({ chunk, before, firstFrame: chunkStart(chunk, this.#n) + before.frames, frames });
      left -= frames;
    }
    for (const slice of slices) this.#recent.set(slice, false);
    return slices;
  }

  /** Sets the counts instead of adding to them, since another process's may have been taken in meanwhile. */
  finish(slice: ChunkSlice, tally: Tally): void {
    this.#recent.set(slice, true);
    for (const [oldest, isBack] of this.#recent) {
      if (!isBack) break;
      this.#recent.delete(oldest);
    }
    const { chunk, before } = slice;
    const after = addTally({ ...before }, tally);
    if (after.frames > (this.#run.chunks.get(chunk)?.frames ?? 0)) this.#run.chunks.set(chunk, after);
    if (after.frames === chunkFrames(chunk, this.#n, this.#run.limits.frames)) return;
    this.#returned.push(chunk);
    this.#returned.sort((a, b) => a - b);
  }

  /** Gives up the slices that are out, and all taken after them: frames that overtake others are mostly successes. */
  abandon(): void {
    const run = this.#run;
    for (const { chunk, before, firstFrame, frames } of [...this.#recent.keys()].reverse()) {
      if (before.frames > 0) run.chunks.set(chunk, before);
      else run.chunks.delete(chunk);
      run.failedFrames = run.failedFrames.filter(
        (frame) => frame < firstFrame || frame >= firstFrame + frames,
      );
    }
  }
}
