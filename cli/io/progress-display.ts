const REDRAW_MS = 100;
/** From then on even a command that reports nothing shows that it is working. */
const PATIENT_MS = 2000;
/** Waiting for a pipe is not work. */
const LEAST_BUSY_MICROSECONDS = 1e6;
const MAX_LOG_INTERVAL_MS = 600_000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows progress on stderr. A terminal's line is redrawn; a log gets a line at ever longer intervals. */
export class ProgressDisplay {
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  #status = '';
  #isDrawn = false;
  #logIntervalMs = PATIENT_MS;
  #logDueMs = PATIENT_MS;

  show(status: string): void {
    this.#status = status;
  }

  /** A line that stays. */
  print(line: string): void {
    this.clear();
    process.stderr.write(`${line}\n`);
  }

  keepOutOfLogs(): void {
    this.#logDueMs = Number.POSITIVE_INFINITY;
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write(CLEAR_LINE);
    this.#isDrawn = false;
  }

  close(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  #draw(): void {
    const { stderr } = process;
    const nowMs = performance.now();
    const { user, system } = process.cpuUsage();
    const isLong = nowMs >= PATIENT_MS && user + system >= LEAST_BUSY_MICROSECONDS;
    const line = this.#status || (isLong && `working: ${Math.floor(nowMs / 1000)} s`);
    if (!line) this.clear();
    else if (stderr.isTTY) {
      // The cursor goes back to the start, so that other output overwrites the line.
      stderr.write(`${CLEAR_LINE}${line.slice(0, (stderr.columns || 80) - 1)}\r`);
      this.#isDrawn = true;
    } else if (isLong && nowMs >= this.#logDueMs) {
      stderr.write(`${line}\n`);
      this.#logIntervalMs = Math.min(2 * this.#logIntervalMs, MAX_LOG_INTERVAL_MS);
      this.#logDueMs = nowMs + this.#logIntervalMs;
    }
  }
}
