/** Half a second in all, so that a save at Ctrl-C still ends promptly. */
const WAITS_MS = [1, 2, 4, 8, 16, 32, 64, 128, 256];

/** What Windows reports while a virus scanner, an indexer or a reader has the file open. */
export const BUSY_CODES: readonly string[] = ['EPERM', 'EBUSY'];

/** Repeats a file operation for a moment while it fails with one of `codes`. Blocks, so that exit handlers can use it. */
export function retryWhileBusy<Result>(operation: () => Result, codes = BUSY_CODES): Result {
  for (const waitMs of WAITS_MS) {
    try {
      return operation();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
  return operation();
}
