import { checkCallback, checkNumber, checkOptions, describeValue } from './checks.ts';

const MAX_SECONDS = 1e7;
/** Short enough for Ctrl-C to feel immediate. */
const MS_BETWEEN_PAUSES = 50;
/** Work that is under way at a time limit gets this long to end, so that only slow steps are ever lost. */
export const GRACE_SECONDS = 0.5;
const MAX_TIMEOUT_MS = 2 ** 32 - 1;

/** What every long search takes. One that is cut short resolves with its best so far, and says so. */
export interface SearchLimits {
  seconds?: number;
  signal?: AbortSignal;
  /** Hears a line of text on how far the search is, many times a second. */
  onProgress?: (status: string) => void;
}

export const SEARCH_LIMIT_KEYS = ['seconds', 'signal', 'onProgress'] satisfies (keyof SearchLimits)[];

/** `checkOptions` for a search, which takes the limits beside its own keys. */
export function checkSearchOptions<Options extends SearchLimits>(
  options: Options,
  keys: readonly (keyof Options & string)[] = [],
): void {
  checkOptions('options', options, [...keys, ...SEARCH_LIMIT_KEYS]);
}

let sandbox: { work?: () => unknown } | undefined;

/** A script's timeout stops whatever the script calls, kernels included. Without `node:vm`, work runs to its end. */
function runFor<Result>(timeoutMs: number, work: () => Result): Result | undefined {
  const vm = globalThis.process?.getBuiltinModule?.('node:vm');
  if (!vm || timeoutMs > MAX_TIMEOUT_MS) return work();
  sandbox ??= vm.createContext();
  try {
    return vm.runInContext('work()', Object.assign(sandbox, { work }), {
      timeout: timeoutMs,
      displayErrors: false,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

/** A search's time. Its loop calls `allows` between short pieces of work, and gives long ones to `attempt`. */
export class SearchBudget {
  readonly #deadlineMs: number;
  readonly #signal: AbortSignal | undefined;
  readonly #onProgress: SearchLimits['onProgress'];
  #pauseDueMs = 0;
  #graceEndMs: number | undefined;

  constructor({ seconds, signal, onProgress }: SearchLimits, defaultSeconds = Number.POSITIVE_INFINITY) {
    if (seconds !== undefined && seconds !== Number.POSITIVE_INFINITY)
      checkNumber('the time limit in seconds', seconds, 0, MAX_SECONDS);
    checkCallback('onProgress', onProgress);
    if (signal !== undefined && typeof signal?.aborted !== 'boolean')
      throw new TypeError(`signal must be an AbortSignal, got ${describeValue(signal)}`);
    this.#deadlineMs = performance.now() + 1000 * (seconds ?? defaultSeconds);
    this.#signal = signal;
    this.#onProgress = onProgress;
  }

  get secondsLeft(): number {
    return this.#signal?.aborted ? 0 : Math.max(0, (this.#deadlineMs - performance.now()) / 1000);
  }

  /** Whether to go on. Now and then it reports progress and lets the event loop deliver an abort. */
  async allows(status?: () => string): Promise<boolean> {
    if (performance.now() >= this.#pauseDueMs) {
      if (status) this.#onProgress?.(status());
      await new Promise((resume) => setTimeout(resume));
      this.#pauseDueMs = performance.now() + MS_BETWEEN_PAUSES;
    }
    return this.secondsLeft > 0;
  }

  /**
   * Runs work that has no pauses, and gives undefined if the time limit ends it. It is stopped at any point, without
   * its `finally` blocks, so nothing that it changes may be used after that.
   */
  attempt<Result extends object | number | boolean>(work: () => Result): Result | undefined {
    const { secondsLeft } = this;
    const endMs = this.#graceEndMs ?? performance.now() + 1000 * (secondsLeft + GRACE_SECONDS);
    const timeoutMs = Math.ceil(endMs - performance.now());
    const result = timeoutMs > 0 ? runFor(timeoutMs, work) : undefined;
    // All work after the limit shares one grace.
    if (this.secondsLeft === 0) this.#graceEndMs = endMs;
    return result;
  }

  /** Takes steps, as `attempt` does, until `isDone` or the limit. A timeout takes a thread, so many steps share one. */
  async repeat(step: () => void, isDone: () => boolean, status: () => string): Promise<void> {
    const steps = () => {
      do step();
      while (!isDone() && this.secondsLeft > 0 && performance.now() < this.#pauseDueMs);
      return true;
    };
    while (!isDone() && (await this.allows(status)) && this.attempt(steps));
  }

  /** Limits for an inner search, which may take a share of the time that is left. */
  share(fraction = 1): SearchLimits {
    return { seconds: this.secondsLeft * fraction, signal: this.#signal, onProgress: this.#onProgress };
  }
}
