/** The published tables that have no header, and how a row shows which one it is from. */

import { type Column, columnOf, statedUnitOf } from './headings.ts';
import { SEPARATORS, type Separator, splitFields } from './lines.ts';
import { isNumeric } from './numbers.ts';
import { describeUnit, type Units } from './reading.ts';
import { HOST_SECTOR_BYTES } from './request.ts';
import { quote } from './trace-error.ts';

export interface TraceFormat extends Units {
  readonly name: string;
  readonly columns: readonly Column[];
}

export const MQSIM: TraceFormat = {
  name: 'MQSim',
  columns: ['time', 'device', 'address', 'size', 'type'],
  addressBytes: HOST_SECTOR_BYTES,
  sizeBytes: HOST_SECTOR_BYTES,
};
export const MSR: TraceFormat = {
  name: 'MSR Cambridge',
  columns: ['time', 'host', 'device', 'type', 'address', 'size', 'response time'],
  addressBytes: 1,
  sizeBytes: 1,
};
const SPC: TraceFormat = {
  name: 'SPC',
  columns: ['device', 'address', 'size', 'type', 'time'],
  addressBytes: HOST_SECTOR_BYTES,
  sizeBytes: 1,
};
const ALIBABA: TraceFormat = {
  name: 'Alibaba',
  columns: ['device', 'type', 'address', 'size', 'time'],
  addressBytes: 1,
  sizeBytes: 1,
};

export const READ_OR_WRITE = /^(r|read|w|write)$/i;

export function describeColumns(columns: readonly Column[]): string {
  return `${columns.length} fields (${columns.join(', ')})`;
}

/** Words after the last column are remarks. A number there may be part of a field, or of the next row. */
export function hasFields(fields: readonly string[], least: number, most = least): boolean {
  return fields.length >= least && !fields.slice(most).some(isNumeric);
}

function formatOf(fields: readonly string[], headingCount: number): TraceFormat | undefined {
  const hasTypeAt = (index: number) => READ_OR_WRITE.test(fields[index] ?? '');
  if (fields.length >= 5 && hasTypeAt(3) && fields.slice(0, 3).every(isNumeric)) {
    // SPC allows further fields. Its seconds then tell it from an MSR trace whose hosts are numbers.
    if (fields.length < 7 || /^\d+\.\d{3,}$/.test(fields[4])) return SPC;
  }
  if (fields.length === 7 || (hasTypeAt(3) && hasFields(fields, 7, Math.max(7, headingCount)))) return MSR;
  if (!hasFields(fields, 5)) return undefined;
  return hasTypeAt(1) ? ALIBABA : MQSIM;
}

export function recogniseRow(
  content: string,
  header = '',
): { format: TraceFormat; separator: Separator; fieldCount: number; headings: string[] } | undefined {
  const candidates = SEPARATORS.flatMap((separator) => {
    const [fields, headings] = [content, header].map((text) => splitFields(text, separator));
    const format = formatOf(fields, headings.length);
    return format ? [{ format, separator, fieldCount: fields.length, headings }] : [];
  });
  return candidates.find(({ format, fieldCount }) => fieldCount === format.columns.length) ?? candidates[0];
}

/** How the headings contradict the format's order or units, if they do. */
export function conflictOf(headings: readonly string[], format: TraceFormat): string | undefined {
  for (const [index, expected] of format.columns.entries()) {
    const heading = headings[index] ?? '';
    if (![expected, '-'].includes(columnOf(heading)) && expected !== 'host')
      return `expected ${describeColumns(format.columns)} in that order, got ${quote(heading)} as field ${index + 1}`;
    if (expected !== 'address' && expected !== 'size') continue;
    const unitBytes = format[`${expected}Bytes`];
    if ((statedUnitOf(heading) ?? unitBytes) !== unitBytes)
      return `expected the ${expected} in ${describeUnit(unitBytes)}, got ${quote(heading)}`;
  }
  return undefined;
}
