/** What a table's headings say about its columns and their units. */

import { cellsOf, SEPARATORS, type Separator } from './lines.ts';
import type { Units } from './reading.ts';
import { HOST_SECTOR_BYTES } from './request.ts';

export type Column = 'time' | 'host' | 'device' | 'type' | 'address' | 'size' | 'response time' | '-';

export interface Header {
  readonly headings: readonly string[];
  readonly columns: readonly Column[];
  readonly separator: Separator;
}

/** The first that matches says what a heading means. */
const HEADING_PATTERNS: readonly (readonly [Column, RegExp])[] = [
  ['response time', /response|latency/i],
  ['time', /time|arrival/i],
  ['type', /type|^op|^r.?w(bs|.?flag)?$|^(io.?)?(op|cmd|command|action|dir|direction)$|^read.?write$/i],
  ['size', /size|length|count|^len\b|^(n|nr|num)?.?(sectors|blocks|bytes)$/i],
  ['address', /offset|addr|lb[an]|(first|start).*(sector|block)|^(sector|block|blk).?(no|num|number)?$/i],
  ['device', /dev|disk|^(lun|asu|vol|volume).?(id)?$/i],
];

export function columnOf(heading: string): Column {
  return HEADING_PATTERNS.find(([, pattern]) => pattern.test(heading))?.[0] ?? '-';
}

/** In bytes, if the heading names a unit. */
export function statedUnitOf(heading = ''): number | undefined {
  if (/kilobyte|kbyte|(?<![a-z])ki?b(?![a-z])/i.test(heading)) return 1024;
  if (/byte|[([]B[)\]]/i.test(heading)) return 1;
  return /sector|[^a-z]secs$/i.test(heading) ? HOST_SECTOR_BYTES : undefined;
}

/** The line as a header, if it names an address, a size and a type. Of two columns of a kind, the first counts. */
export function headerOf(text: string): Header | undefined {
  for (const separator of SEPARATORS) {
    const headings = cellsOf(text, separator);
    const columns = headings
      .map(columnOf)
      .map((column, at, all) => (all.indexOf(column) < at ? '-' : column));
    if ((['address', 'size', 'type'] as const).every((needed) => columns.includes(needed)))
      return { headings, columns, separator };
  }
  return undefined;
}

/** Block devices move whole sectors, so sizes and addresses in bytes show as multiples of 512. */
export function guessUnits(addressHeading: string, addresses: number[], sizes: number[]): Units {
  const isAligned = (value: number) => value % HOST_SECTOR_BYTES === 0;
  const most = (values: number[], holds: (value: number) => boolean) =>
    2 * values.filter(holds).length >= values.length;
  const countsBlocks = /lb[an]|block|blk|sector/i.test(addressHeading);
  // Requests to files, unlike those to blocks, may have any size.
  const hasByteSizes = countsBlocks
    ? sizes.every(isAligned)
    : most(sizes, (size) => size >= HOST_SECTOR_BYTES);
  const hasByteAddresses =
    !countsBlocks && hasByteSizes && (most(addresses, isAligned) || !sizes.every(isAligned));
  return {
    addressBytes: hasByteAddresses ? 1 : HOST_SECTOR_BYTES,
    sizeBytes: hasByteSizes ? 1 : HOST_SECTOR_BYTES,
  };
}
