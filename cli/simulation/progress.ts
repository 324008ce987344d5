import type { Progress } from '../../src/simulate/index.ts';
import { formatCount } from '../io/print.ts';

const BAR_WIDTH = 20;

function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${formatCount(Math.round(seconds / 86_400))} days`;
}

export function describeProgress(
  { at, frames, frameErrors, fraction, secondsLeft }: Progress,
  points: readonly number[],
): string {
  const filled = Math.floor(fraction * BAR_WIDTH);
  const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
  const left = secondsLeft === null ? 'no estimate yet' : `${formatDuration(secondsLeft)} left`;
  return `${at} (${points.indexOf(at) + 1}/${points.length}) ${bar} ${left}, ${formatCount(frameErrors)} errors in ${formatCount(frames)} frames`;
}
