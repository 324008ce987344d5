/** How the report shows the wear sweep's three kinds of error correction. */

import { curveColour } from '../../src/render/colours.ts';
import type { Scheme, WearPoint, WearSweep } from '../drive/report.ts';
import { formatCycles } from './format.ts';
import type { Key } from './markup.ts';

export const SCHEME_KEYS: Record<Scheme, Key> = {
  bch: { label: 'BCH (computed)', colour: curveColour(2), shape: 'dashed' },
  hard: { label: 'Hard LDPC', colour: curveColour(0), shape: 'solid' },
  soft: { label: 'Soft LDPC', colour: curveColour(1), shape: 'solid' },
};

export function describeLifetime({ lifetimeCycles, points }: WearSweep, scheme: Scheme): string {
  const cycles = lifetimeCycles[scheme];
  if (cycles === 0) return 'Fails when new';
  if (cycles !== null) return formatCycles(cycles);
  const last = points.findLast(({ codewords }) => codewords > 0);
  return last ? `Over ${formatCycles(last.wearCycles)}` : 'Not measured';
}

/** The share of codewords lost. Where none was counted, its exact one-sided 95% upper bound. */
export function lossOf({ fer, codewords }: WearPoint, scheme: Scheme): { rate: number; isBound: boolean } {
  const isBound = scheme !== 'bch' && fer[scheme] === 0;
  return { rate: isBound ? 1 - 0.05 ** (1 / codewords) : fer[scheme], isBound };
}
