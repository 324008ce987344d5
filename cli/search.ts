/** What the commands that search share: a time limit, a seed, progress, and Ctrl-C that keeps the best so far. */
import { workerData } from 'node:worker_threads';
import type { Command } from 'commander';
import type { SearchLimits } from '../src/algebra/search-budget.ts';
import { createStatusLine, INTERRUPT, onOrder, report } from './io/status-line.ts';
import { decimalNumber, wholeNumber } from './options.ts';

export interface SearchFlags {
  seconds?: number;
  seed?: number;
}

export function addTimeLimit(command: Command, defaultSeconds: number | 'none'): Command {
  const help = `stop with the best so far, as Ctrl-C does (default: ${defaultSeconds})`;
  return command.option('--seconds <limit>', help, decimalNumber);
}

export function addSearchFlags(command: Command, defaultSeconds: number | 'none'): Command {
  return addTimeLimit(command, defaultSeconds).option('--seed <seed>', '(default: 1)', wholeNumber);
}

/** The first Ctrl-C ends the search, so that the command prints what it has. A second ends the process. */
export async function runSearch<Result>(
  { seconds }: SearchFlags,
  search: (limits: SearchLimits) => Promise<Result>,
): Promise<Result> {
  const status = createStatusLine();
  const stopper = new AbortController();
  const interrupt: Int32Array = workerData?.interrupt ?? new Int32Array(1);
  const isInterrupted = () => {
    if (Atomics.compareExchange(interrupt, 0, INTERRUPT.raised, INTERRUPT.seen) === INTERRUPT.raised)
      stopper.abort();
    return interrupt[0] === INTERRUPT.seen;
  };
  // So that a search sees Ctrl-C whenever it looks at its time, and not only when it pauses.
  Object.defineProperty(stopper.signal, 'aborted', { get: isInterrupted });
  const stopListening = onOrder('end-search', isInterrupted);
  report({ activity: 'search' });
  try {
    return await search({ seconds, signal: stopper.signal, onProgress: status.show });
  } finally {
    report({ activity: 'other' });
    stopListening();
    status.clear();
  }
}
