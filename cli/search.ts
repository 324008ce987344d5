/** What the commands that search share: a time limit, a seed, progress, and Ctrl-C that keeps the best so far. */
import type { Command } from 'commander';
import type { SearchLimits } from '../src/algebra/search-budget.ts';
import { createStatusLine, onOrder, report } from './io/status-line.ts';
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
  const stopListening = onOrder('end-search', () => stopper.abort());
  report({ isSearching: true });
  try {
    return await search({ seconds, signal: stopper.signal, onProgress: status.show });
  } finally {
    report({ isSearching: false });
    stopListening();
    status.clear();
  }
}
