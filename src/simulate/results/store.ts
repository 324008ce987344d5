import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { Shard } from './chunks.ts';
import { statIfPresent } from './json-file.ts';
import { readResults, writeResults } from './result-file.ts';
import { type AnyExperiment, findDifference, findOrAddRun, findRun, type Results } from './results.ts';
import { absorbChunks, type Run } from './run.ts';

const SAVE_INTERVAL_MS = 1000;
const SIBLING_INTERVAL_MS = 5000;
/** Files are handled at most this share of the time, however large or many they become. */
const MAX_FILE_TIME_SHARE = 0.02;

/** Returns a function that runs `work` if enough time has passed since it last did. */
function throttled(intervalMs: number, work: () => void): () => void {
  let dueMs = performance.now() + intervalMs;
  return () => {
    const startMs = performance.now();
    if (startMs < dueMs) return;
    work();
    dueMs = startMs + Math.max(intervalMs, (performance.now() - startMs) / MAX_FILE_TIME_SHARE);
  };
}

/** Without a sibling's counts a shard only runs for longer, so a failed look waits for the next. */
function bestEffort(look: () => void): void {
  try {
    look();
  } catch {}
}

/** Changes with every save, which replaces the file. */
export function stampOf(path: string): string {
  const stats = statIfPresent(path);
  return `${stats?.ino} ${stats?.mtimeMs} ${stats?.size}`;
}

/** An empty file, as mktemp leaves it, counts as none. */
export function hasContent(path: string): boolean {
  return existsSync(path) && Boolean(statIfPresent(path)?.size);
}

/** Reads results that an experiment is to continue, and refuses any others. */
export function readOwnResults(path: string, experiment: AnyExperiment, seed: number): Results {
  const stored = readResults(path);
  const otherSeed = stored.runs.find((run) => run.seed !== seed)?.seed;
  const difference =
    findDifference(stored.experiment, experiment) ??
    (otherSeed !== undefined && `the seed is ${otherSeed} in one and ${seed} in the other`);
  if (difference) throw new RangeError(`${path} holds another experiment than this one: ${difference}`);
  return stored;
}

/** A running simulation's results, and their file if they have one. */
export class ResultStore {
  readonly results: Results;
  readonly saveIfDue = throttled(SAVE_INTERVAL_MS, () => this.save());
  readonly #path: string | undefined;
  readonly #seed: number;
  #savedStamp: string | undefined;
  /** The other shards' results, and files that are not, by path. */
  readonly #neighbours = new Map<string, { stamp: string; results?: Results }>();
  readonly #readSiblingsIfDue = throttled(SIBLING_INTERVAL_MS, () => bestEffort(() => this.#readSiblings()));

  constructor(experiment: AnyExperiment, seed: number, shard: Shard, label?: string, path?: string) {
    this.#path = path;
    this.#seed = seed;
    const stored =
      path !== undefined && hasContent(path) ? readOwnResults(path, experiment, seed) : undefined;
    this.#savedStamp = path && stampOf(path);
    this.results = {
      experiment,
      label: label ?? stored?.label,
      shard: shard.count > 1 ? shard : undefined,
      runs: stored?.runs ?? [],
    };
  }

  save(): void {
    const path = this.#path;
    if (path === undefined) return;
    // Another process may be adding other points to the same file.
    if (stampOf(path) !== this.#savedStamp && hasContent(path)) {
      for (const theirs of readOwnResults(path, this.results.experiment, this.#seed).runs) {
        absorbChunks(findOrAddRun(this.results, theirs.at, theirs.seed, theirs.limits), theirs);
      }
    }
    writeResults(path, this.results);
    this.#savedStamp = stampOf(path);
  }

  /** The run together with what the other shards have saved in the same folder, for deciding when to stop. */
  withSiblings(run: Run): Run {
    if (!this.results.shard || run.limits.errors === null) return run;
    this.#readSiblingsIfDue();
    const chunks = new Map(run.chunks);
    for (const { results } of this.#neighbours.values()) {
      for (const [chunk, tally] of (results && findRun(results, run.at, run.seed))?.chunks ?? []) {
        if (!chunks.has(chunk)) chunks.set(chunk, tally);
      }
    }
    return { ...run, chunks };
  }

  #readSiblings(): void {
    if (this.#path === undefined) return;
    const own = resolve(this.#path);
    for (const name of readdirSync(dirname(own))) {
      const path = join(dirname(own), name);
      if (path !== own && extname(path) === extname(own)) bestEffort(() => this.#readIfChanged(path));
    }
  }

  #readIfChanged(path: string): void {
    const stamp = stampOf(path);
    if (this.#neighbours.get(path)?.stamp === stamp) return;
    try {
      const results = readOwnResults(path, this.results.experiment, this.#seed);
      const isSibling =
        results.shard?.count === this.results.shard?.count &&
        results.shard?.index !== this.results.shard?.index;
      this.#neighbours.set(path, { stamp, results: isSibling ? results : undefined });
    } catch (error) {
      // A RangeError is about the content, which need not be read again until it changes.
      if (error instanceof RangeError) this.#neighbours.set(path, { stamp });
    }
  }
}
