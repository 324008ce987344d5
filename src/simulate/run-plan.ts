/** The points of a simulation and their limits, and running them into a result file. */
import { availableParallelism } from 'node:os';
import { checkInteger, checkList } from '../algebra/checks.ts';
import type { Pool } from './pool.ts';
import { type Shard, WHOLE } from './results/chunks.ts';
import { checkLimits, checkShard } from './results/result-file.ts';
import { type AnyExperiment, findOrAddRun, type Results } from './results/results.ts';
import { isFinished, type Limits } from './results/run.ts';
import { ResultStore } from './results/store.ts';
import { type Progress, runPoint } from './run-point.ts';

export interface RunOptions {
  /** The points, in the channel's unit. */
  at: readonly number[];
  /** Each point stops at the first of these that is given. With none, at 100 errors or a million frames. */
  errors?: number;
  frames?: number;
  seconds?: number;
  /** Default 1. */
  seed?: number;
  /** Threads. By default one for each core. */
  workers?: number;
  /** Does only this part of the work. Both 0 to count - 1 and 1 to count number the shards. */
  shard?: Shard;
  /** A result file, which is saved as the counts come and continued if it exists. */
  out?: string;
  label?: string;
  /** Saves and stops at once. The promise then rejects with the signal's reason, or with why it could not save. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export const RUN_KEYS = [
  'at',
  'errors',
  'frames',
  'seconds',
  'seed',
  'workers',
  'shard',
  'out',
  'label',
  'signal',
  'onProgress',
] satisfies (keyof RunOptions)[];
const DEFAULT_LIMITS: Limits = { errors: 100, frames: 1e6, seconds: null };
const MAX_POINTS = 10_000;
const MAX_WORKERS = 1024;

export interface RunPlan<Kind extends AnyExperiment = AnyExperiment> {
  readonly experiment: Kind;
  readonly at: number[];
  readonly limits: Limits;
  readonly seed: number;
  readonly shard: Shard;
  readonly workers: number;
}

export function planRuns(
  options: RunOptions,
  checkAt: (at: unknown) => number,
  isNoiseless: (at: number) => boolean,
): Omit<RunPlan, 'experiment'> {
  checkInteger('the number of points', checkList('at', options.at).length, 1, MAX_POINTS);
  const at = [...new Set(options.at.map(checkAt))];
  const { errors = null, frames = null, seconds = null } = options;
  const limits =
    (errors ?? frames ?? seconds) === null ? DEFAULT_LIMITS : checkLimits({ errors, frames, seconds });
  const noiseless = (limits.frames ?? limits.seconds) === null ? at.find(isNoiseless) : undefined;
  if (noiseless !== undefined)
    throw new RangeError(
      `the channel makes no errors at ${noiseless}, so it needs a limit on frames or time`,
    );
  return {
    at,
    limits,
    seed: checkInteger('seed', options.seed ?? 1, 0, Number.MAX_SAFE_INTEGER),
    shard: checkShard(options.shard ?? WHOLE),
    workers: checkInteger('workers', options.workers ?? availableParallelism(), 1, MAX_WORKERS),
  };
}

/** The pool is opened only if some point is unfinished. */
export async function runPlan<Kind extends AnyExperiment>(
  { experiment, at, limits, seed, shard }: RunPlan<Kind>,
  { out, label, signal, onProgress = () => undefined }: RunOptions,
  modelAt: (at: number) => unknown,
  open: () => Promise<Pool>,
): Promise<Results<Kind>> {
  signal?.throwIfAborted();
  const store = new ResultStore(experiment, seed, shard, label, out);
  const runs = at.map((value) => Object.assign(findOrAddRun(store.results, value, seed, limits), { limits }));
  store.save();

  let pool: Pool | undefined;
  let saveFailure: unknown;
  // In the listener itself, so that a signal from a process's exit handler still saves.
  const stop = () => {
    try {
      store.save();
    } catch (error) {
      // What a listener throws is an uncaught exception.
      saveFailure = error;
    }
    pool?.close();
  };
  signal?.addEventListener('abort', stop);
  try {
    const unfinished = runs.filter((run) => !isFinished(run, experiment.code.n, shard));
    for (const run of unfinished) {
      pool ??= await open();
      signal?.throwIfAborted();
      if (await runPoint(run, modelAt(run.at), { pool, store, shard, signal, onProgress })) continue;
      store.saveIfDue();
      await pool.close();
      pool = undefined;
    }
    // Points are saved when it is due. A save after each would take time quadratic in their number.
    if (unfinished.length > 0) store.save();
  } catch (error) {
    if (signal?.aborted) throw saveFailure ?? signal.reason;
    // The frames that ended before a user's module failed still count.
    stop();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool?.close();
  }
  return { ...store.results, experiment, runs };
}
