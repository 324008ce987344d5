const TERMINAL_INTERVAL_MS = 100;
/** A log gets a line now and then, since it cannot redraw one. */
const FIRST_LOG_LINE_MS = 2000;
const MAX_LOG_INTERVAL_MS = 600_000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows progress on stderr, as often as suits what that is. */
export function createStatusLine(): { show(line: string): void; clear(): void } {
  const { stderr } = process;
  let intervalMs = stderr.isTTY ? TERMINAL_INTERVAL_MS : FIRST_LOG_LINE_MS;
  let dueMs = performance.now() + intervalMs;
  return {
    show(line) {
      if (performance.now() < dueMs) return;
      // The cursor goes back to the start, so that an error message overwrites the line.
      if (stderr.isTTY) stderr.write(`${CLEAR_LINE}${line.slice(0, (stderr.columns || 80) - 1)}\r`);
      else {
        stderr.write(`${line}\n`);
        intervalMs = Math.min(2 * intervalMs, MAX_LOG_INTERVAL_MS);
      }
      dueMs = performance.now() + intervalMs;
    },
    clear() {
      if (stderr.isTTY) stderr.write(CLEAR_LINE);
    },
  };
}
