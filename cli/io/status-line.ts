/** What a command and the supervisor tell each other. Unlike `process.stderr`, it arrives during synchronous work. */
import { parentPort } from 'node:worker_threads';
import { oneLine } from './errors.ts';

const STATUS_INTERVAL_MS = 100;

/** A search can end with its best so far, and a simulation saves. Other work is simply stopped. */
export type Activity = 'search' | 'simulation' | 'other';

/** Ctrl-C in shared memory, where a search finds it without a pause. */
export const INTERRUPT = { raised: 1, seen: 2 };

export type Report =
  | { status: string }
  | { note: string }
  /** A file to remove when the process ends, however it does. */
  | { temporary: string }
  | { activity: Activity }
  /** A program will parse stderr, so progress must stay out of it. */
  | { hasJsonOnStderr: true };

export type Order = 'quit' | 'end-search';

export function report(message: Report): void {
  parentPort?.postMessage(message);
}

/** Returns a function that stops listening. */
export function onOrder(order: Order, obey: () => void): () => void {
  const listener = (given: Order) => given === order && obey();
  parentPort?.on('message', listener).unref();
  return () => parentPort?.off('message', listener);
}

/** Prints a line on stderr at once. */
export function note(text: string): void {
  report({ note: oneLine(text) });
}

export function createStatusLine(): { show(line: string): void; clear(): void } {
  let dueMs = performance.now() + STATUS_INTERVAL_MS;
  return {
    show(status) {
      if (performance.now() < dueMs) return;
      report({ status });
      dueMs = performance.now() + STATUS_INTERVAL_MS;
    },
    clear: () => report({ status: '' }),
  };
}
