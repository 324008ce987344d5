/** How failed frames ended, as text. */
import type { Ending, Replay } from '../../src/simulate/index.ts';
import { formatTable } from '../io/print.ts';

/** The frames of one point that ended alike. */
export interface EndingCount extends Pick<Ending, 'kind' | 'form'> {
  readonly at: number;
  /** Null for large failures, which are counted together. */
  readonly size: number | null;
  readonly odd: number | null;
  frames: number;
  oscillating: number;
}

export function describeEnding({ kind, size, odd, oscillates, bursts }: Ending): string {
  return [`(${size},${odd}) ${kind}`, oscillates && 'oscillating', bursts && 'then a burst']
    .filter(Boolean)
    .join(', ');
}

/** Points in their order, and the commonest ending of each first. */
export function countEndings(frames: readonly Replay[]): EndingCount[] {
  const counts = new Map<string, EndingCount>();
  for (const { at, ending } of frames) {
    if (!ending) continue;
    const { kind, form } = ending;
    const [size, odd] = kind === 'large' ? [null, null] : [ending.size, ending.odd];
    const key = JSON.stringify([at, kind, size, odd, form]);
    const count = counts.get(key) ?? { at, kind, size, odd, form, frames: 0, oscillating: 0 };
    count.frames++;
    count.oscillating += Number(ending.oscillates);
    counts.set(key, count);
  }
  const points = [...new Set(frames.map(({ at }) => at))];
  return [...counts.values()].sort(
    (a, b) => points.indexOf(a.at) - points.indexOf(b.at) || b.frames - a.frames,
  );
}

export function formatEndings(counts: readonly EndingCount[]): string[] {
  if (counts.length === 0) return [];
  const rows = counts.map(({ at, kind, size, odd, frames, oscillating }) =>
    [at, size === null ? '-' : `(${size},${odd})`, kind, frames, oscillating].map(String),
  );
  const forms = ['form', ...counts.map(({ form }) => form ?? '-')];
  return formatTable([['at', 'set', 'kind', 'frames', 'oscillating'], ...rows]).map(
    (line, i) => `${line}  ${forms[i]}`,
  );
}
