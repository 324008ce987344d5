/** Keeps the pool busy on one point until it reaches a limit. */
import { GRACE_SECONDS } from '../algebra/search-budget.ts';
import type { Pool } from './pool.ts';
import type { Shard } from './results/chunks.ts';
import { addFailedFrames, countRun, type Run } from './results/run.ts';
import type { ResultStore } from './results/store.ts';
import { Slicer } from './slicer.ts';

/** Long enough that messages cost nothing; short enough that little is redone after a kill. */
const TASK_SECONDS = 0.1;
const FIRST_TASK_BITS = 2 ** 18;
/** Fewer would leave a decoder's lanes idle, so a slow decoder's tasks take longer. */
const MIN_TASK_FRAMES = 32;
const TASKS_PER_THREAD = 2;
const CLOCK_INTERVAL_MS = 100;

export interface Progress {
  readonly at: number;
  /** So far; for a shard, with those of the others that it can see. */
  readonly frames: number;
  readonly frameErrors: number;
  /** Towards the nearest limit, from 0 to 1. */
  readonly fraction: number;
  /** For this point. Null until there is something to go by. */
  readonly secondsLeft: number | null;
}

export interface PointJob {
  readonly pool: Pool;
  readonly store: ResultStore;
  readonly shard: Shard;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: (progress: Progress) => void;
}

/** `own` are this shard's frames, and the rate is that of all the frames in `seen`. */
function progressOf(
  run: Run,
  own: number,
  seen: { frames: number; frameErrors: number },
  shard: Shard,
  framesPerSecond: number,
): Progress {
  const { errors, frames, seconds } = run.limits;
  const ownFrames = frames === null ? null : frames / shard.count;
  const fractions = [
    errors && seen.frameErrors / errors,
    ownFrames && own / ownFrames,
    seconds && run.seconds / seconds,
  ];
  const framesToErrors = errors && seen.frameErrors > 0 ? (errors / seen.frameErrors - 1) * own : null;
  const estimates = [framesToErrors, ownFrames && ownFrames - own].flatMap((left) =>
    left === null ? [] : left / framesPerSecond,
  );
  const secondsLeft = Math.min(
    ...estimates,
    seconds === null ? Number.POSITIVE_INFINITY : seconds - run.seconds,
  );
  return {
    at: run.at,
    frames: seen.frames,
    frameErrors: seen.frameErrors,
    fraction: Math.min(1, Math.max(...fractions.map(Number))),
    secondsLeft: Number.isFinite(secondsLeft) ? Math.max(0, secondsLeft) : null,
  };
}

/** Whether `work` ended before `isLate` held. It polls, since a limit may be longer than any timer. */
async function endsInTime(work: Promise<unknown>, isLate: () => boolean): Promise<boolean> {
  let clock: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      clock = setInterval(() => isLate() && resolve(false), CLOCK_INTERVAL_MS);
      work.then(() => resolve(true), reject);
    });
  } finally {
    clearInterval(clock);
  }
}

/** Resolves to false if the time limit left tasks in the pool, which must then be closed. */
export async function runPoint(run: Run, model: unknown, job: PointJob): Promise<boolean> {
  const { pool, store, shard, signal, onProgress } = job;
  const { n } = store.results.experiment.code;
  const stream = { seed: run.seed, at: run.at, model };
  const slicer = new Slicer(run, n, shard);
  const secondsLimit = run.limits.seconds ?? Number.POSITIVE_INFINITY;
  const isTimed = Number.isFinite(secondsLimit);
  // The clock waits for the threads to set up, or a large code could spend every point's time on that.
  if (isTimed)
    await Promise.all(Array.from({ length: pool.threads }, () => pool.run({ stream, slices: [] })));
  const secondsBefore = run.seconds;
  const startMs = performance.now();
  const secondsSpent = () => secondsBefore + (performance.now() - startMs) / 1000;
  let frameBudget = isTimed ? 1 : Math.max(MIN_TASK_FRAMES, Math.ceil(FIRST_TASK_BITS / n));
  let isAbandoned = false;
  let framesDone = 0;
  let { lastChunk } = countRun(store.withSiblings(run), n);

  /** Takes slices and runs them, one task after another, for as long as any are to be had. */
  const work = async () => {
    while (run.seconds < secondsLimit) {
      const slices = slicer.take(frameBudget, lastChunk);
      if (slices.length === 0) return;
      const { tallies, failedFrames, seconds } = await pool.run({ stream, slices });
      signal?.throwIfAborted();
      if (isAbandoned) return;
      for (const [index, slice] of slices.entries()) slicer.finish(slice, tallies[index]);
      addFailedFrames(run, failedFrames);
      const frames = slices.reduce((sum, slice) => sum + slice.frames, 0);
      framesDone += frames;
      run.seconds = secondsSpent();
      // Growing with the frames done keeps a point that ends early from running far past its end.
      const affordable = Math.min(
        (frames * TASK_SECONDS) / seconds,
        framesDone / (2 * TASKS_PER_THREAD * pool.threads),
      );
      // A task that outlasts the time is lost, so under a time limit a slow decoder's start and end small.
      const inTime = (frames * (secondsLimit - run.seconds)) / (2 * TASKS_PER_THREAD * seconds) || 0;
      const least = isTimed ? Math.min(MIN_TASK_FRAMES, framesDone / pool.threads, inTime) : MIN_TASK_FRAMES;
      frameBudget = Math.floor(Math.max(1, least, affordable));

      const withSiblings = store.withSiblings(run);
      const seen = countRun(withSiblings, n);
      const own = withSiblings === run ? seen : countRun(run, n);
      lastChunk = seen.lastChunk;
      store.saveIfDue();
      onProgress(
        progressOf(run, own.tally.frames, seen.tally, shard, framesDone / (run.seconds - secondsBefore)),
      );
    }
  };
  const allWork = Promise.all(Array.from({ length: TASKS_PER_THREAD * pool.threads }, work));
  if (await endsInTime(allWork, () => secondsSpent() > secondsLimit + GRACE_SECONDS)) return true;
  isAbandoned = true;
  slicer.abandon();
  run.seconds = secondsSpent();
  return false;
}
