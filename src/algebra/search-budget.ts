import { checkNumber, describeValue } from './checks.ts';

const MAX_SECONDS = 1e7;
/** Short enough for Ctrl-C to feel immediate. */
const MS_BETWEEN_PAUSES = 50;

/** What every long search takes. One that is cut short resolves with its best so far, and says so. */
export interface SearchLimits {
  seconds?: number;
  signal?: AbortSignal;
  /** Hears a line of text on how far the search is, many times a second. */
  onProgress?: (status: string) => void;
}

export const SEARCH_LIMIT_KEYS = ['seconds', 'signal', 'onProgress'] satisfies (keyof SearchLimits)[];

/** A search's time. Its loop calls `allows` between short pieces of work. */
export class SearchBudget {
  readonly #deadlineMs: number;
  readonly #signal: AbortSignal | undefined;
  readonly #onProgress: SearchLimits['onProgress'];
  #pauseDueMs = 0;

  constructor({ seconds, signal, onProgress }: SearchLimits, defaultSeconds = Number.POSITIVE_INFINITY) {
    if (seconds !== undefined && seconds !== Number.POSITIVE_INFINITY)
      checkNumber('the time limit in seconds', seconds, 0, MAX_SECONDS);
    if (onProgress !== undefined && typeof onProgress !== 'function')
      throw new TypeError(`onProgress must be a function, got ${describeValue(onProgress)}`);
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

  /** Limits for an inner search, which may take a share of the time that is left. */
  share(fraction = 1): SearchLimits {
    return { seconds: this.secondsLeft * fraction, signal: this.#signal, onProgress: this.#onProgress };
  }
}
