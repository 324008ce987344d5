/** Ranges of trapping sets on the command line: `8,3` is all with at most 8 bits and 3 odd checks. */

import { InvalidArgumentError } from 'commander';
import { checkInteger } from '../src/algebra/checks.ts';
import { MAX_LISTED } from '../src/error-floor/trapping-sets/find-sets.ts';
import type { SetRange } from '../src/error-floor/trapping-sets/searcher.ts';

export function setRange(text: string): SetRange {
  const match = /^(\d+),(\d+)$/.exec(text);
  if (!match) throw new InvalidArgumentError('It must be sizes and odd checks such as 8,3 or 8,3/10,2.');
  return { maxSize: Number(match[1]), maxOdd: Number(match[2]) };
}

export function rangeList(text: string): SetRange[] {
  return text.split('/').map(setRange);
}

export function checkListFlags({ list, maxListed }: { list?: boolean; maxListed?: number }): void {
  if (maxListed !== undefined && !list) throw new Error('--max-listed needs --list');
  checkInteger('--max-listed', maxListed ?? 1, 1, MAX_LISTED);
}

export function describeRanges(ranges: readonly (SetRange & { kind?: string })[]): string {
  return ranges
    .map(({ maxSize, maxOdd, kind }) => `(${maxSize},${maxOdd})${kind ? ` if ${kind}` : ''}`)
    .join(', ');
}
