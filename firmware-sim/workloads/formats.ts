/** The columns of each trace format, and the request that a row of them stands for. */

import { MAX_REQUEST_BYTES } from './limits.ts';
import { isNumeric, wholeNumber } from './numbers.ts';
import { HOST_SECTOR_BYTES, type HostRequest } from './request.ts';
import { quote, TraceFormatError } from './trace-error.ts';

type Column = 'time' | 'host' | 'device' | 'type' | 'address' | 'size' | 'response time';

export interface TraceFormat {
  readonly columns: readonly Column[];
  /** Of addresses and sizes. */
  readonly unit: 'sectors' | 'bytes';
  /** Whether the type may be 0 for a write and 1 for a read. Elsewhere a digit could mean either. */
  readonly hasNumericType: boolean;
}

export const TRACE_FORMATS: readonly TraceFormat[] = [
  { columns: ['time', 'device', 'address', 'size', 'type'], unit: 'sectors', hasNumericType: true },
  {
    columns: ['time', 'host', 'device', 'type', 'address', 'size', 'response time'],
    unit: 'bytes',
    hasNumericType: false,
  },
];

export function describeFormat({ columns }: TraceFormat): string {
  return `${columns.length} fields (${columns.join(', ')})`;
}

/** The first that matches says what a heading means. */
const HEADING_PATTERNS: readonly (readonly [Column, RegExp])[] = [
  ['response time', /response|latency/i],
  ['time', /time|arrival/i],
  ['type', /type|^op|^r.?w$/i],
  ['size', /size|length|count|^sectors$/i],
  ['address', /offset|address|lba|(first|start).*sector|^sector$/i],
  ['device', /dev|disk/i],
];

/** Columns are read by position, so a header that shows another order or unit must not be passed over. */
export function checkHeader(line: number, headings: readonly string[], format: TraceFormat): void {
  const otherUnit = format.unit === 'bytes' ? /sector/i : /byte/i;
  for (const [index, heading] of headings.entries()) {
    const expected = format.columns[index];
    const [named] = HEADING_PATTERNS.find(([, pattern]) => pattern.test(heading)) ?? [expected];
    if (named !== expected) {
      const got = `got ${quote(heading)} as field ${index + 1}`;
      throw new TraceFormatError(line, `expected ${describeFormat(format)} in that order, ${got}`);
    }
    if (otherUnit.test(heading)) {
      throw new TraceFormatError(line, `expected the ${expected} in ${format.unit}, got ${quote(heading)}`);
    }
  }
}

function kindOf(line: number, text: string, { hasNumericType }: TraceFormat): HostRequest['kind'] {
  if (/^r(ead)?$/i.test(text)) return 'read';
  if (/^w(rite)?$/i.test(text)) return 'write';
  const code = hasNumericType && isNumeric(text) ? Number(text.replace(',', '.')) : undefined;
  if (code === 0 || code === 1) return code === 1 ? 'read' : 'write';
  const expected = hasNumericType ? '0 (write) or 1 (read)' : 'Read or Write';
  throw new TraceFormatError(line, `expected ${expected} as the type, got ${quote(text)}`);
}

export function parseRequest(line: number, fields: readonly string[], format: TraceFormat): HostRequest {
  const field = (column: Column) => fields[format.columns.indexOf(column)];
  if (!isNumeric(field('time'))) {
    throw new TraceFormatError(line, `expected a number as the time, got ${quote(field('time'))}`);
  }
  const device = wholeNumber(line, 'device', field('device'));
  const address = wholeNumber(line, 'address', field('address'));
  const size = wholeNumber(line, 'size', field('size'));
  const kind = kindOf(line, field('type'), format);

  const unitsPerSector = format.unit === 'bytes' ? HOST_SECTOR_BYTES : 1;
  const maxSize = (MAX_REQUEST_BYTES / HOST_SECTOR_BYTES) * unitsPerSector;
  if (size < 1 || size > maxSize) {
    const limit = `${maxSize} ${format.unit} (${MAX_REQUEST_BYTES / 2 ** 20} MiB)`;
    throw new TraceFormatError(line, `expected a size from 1 to ${limit}, got ${size}`);
  }
  return {
    kind,
    device,
    firstSector: Math.floor(address / unitsPerSector),
    sectors: Math.ceil(((address % unitsPerSector) + size) / unitsPerSector),
  };
}
