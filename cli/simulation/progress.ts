import type { Progress } from '../../src/simulate/index.ts';
import { formatCount } from '../io/print.ts';

const BAR_WIDTH = 20;
const TERMINAL_INTERVAL_MS = 100;
/** A log gets a line now and then, since it cannot redraw one. */
const FIRST_LOG_LINE_MS = 2000;
const MAX_LOG_INTERVAL_MS = 600_000;
const CLEAR_LINE = '\r\x1b[K';

function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${formatCount(Math.round(seconds / 86_400))} days`;
}

function describeProgress(
  { at, frames, frameErrors, fraction, secondsLeft }: Progress,
  points: readonly number[],
): string {
  const filled = Math.floor(fraction * BAR_WIDTH);
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
  const left = secondsLeft === null ? 'no estimate yet' : `${formatDuration(secondsLeft)} left`;
  return `${at} (${points.indexOf(at) + 1}/${points.length}) ${bar} ${left}, ${formatCount(frameErrors)} errors in ${formatCount(frames)} frames`;
}

/** Shows progress on stderr. */
export function createProgressBar(points: readonly number[]): {
  update(progress: Progress): void;
  clear(): void;
} {
  const { stderr } = process;
  let intervalMs = stderr.isTTY ? TERMINAL_INTERVAL_MS : FIRST_LOG_LINE_MS;
  let dueMs = performance.now() + intervalMs;
  return {
    update(progress) {
      if (performance.now() < dueMs) return;
      const line = describeProgress(progress, points);
      if (stderr.isTTY) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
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
