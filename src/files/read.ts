import { readFileSync, statSync } from 'node:fs';
import { retryWhileBusy } from './retry.ts';

/** Node's message for a failed file operation, less its code and the path. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function readRegularFile(path: string, limitBytes: number): Uint8Array {
  try {
    const stats = retryWhileBusy(() => statSync(path));
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > limitBytes) throw new Error(`it is larger than the limit of ${limitBytes} bytes`);
    return retryWhileBusy(() => readFileSync(path));
  } catch (error) {
    throw new Error(`cannot read ${path}: ${causeOf(error)}`, { cause: error });
  }
}
