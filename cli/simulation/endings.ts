/** How failed frames ended, as text. */
import type { EndingCount } from '../../src/error-floor/replay.ts';
import type { Ending } from '../../src/simulate/index.ts';
import { tableWithText } from '../io/print.ts';

export function describeEnding({ kind, size, odd, oscillates, bursts }: Ending): string {
  return [`(${size},${odd}) ${kind}`, oscillates && 'oscillating', bursts && 'then a burst']
    .filter(Boolean)
    .join(', ');
}

export function formatEndings(counts: readonly EndingCount[]): string[] {
  if (counts.length === 0) return [];
  const rows = counts.map(({ at, kind, size, odd, frames, oscillating, form }) =>
    [at, size === null ? '-' : `(${size},${odd})`, kind, frames, oscillating, form ?? '-'].map(String),
  );
  return tableWithText([['at', 'set', 'kind', 'frames', 'oscillating', 'form'], ...rows]);
}
