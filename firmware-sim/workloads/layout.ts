/** Settles a table's columns and units: by the caller's options, by its header, or as a published format. */

import { conflictOf, describeColumns, MQSIM, MSR, recogniseRow, type TraceFormat } from './formats.ts';
import { type Column, guessUnits, type Header, statedUnitOf } from './headings.ts';
import { cellsOf, type Line, SEPARATORS, type Separator, splitFields } from './lines.ts';
import { describeUnit, type Reading, type Units } from './reading.ts';
import { quote, TraceFormatError, unexpected } from './trace-error.ts';

/** What came before the first request. */
export interface Preamble {
  /** The last line of text. */
  last?: Line;
  /** The last line or comment that names the columns. */
  header?: Header;
}

export interface Layout extends Units {
  /** Unless a header or the caller gave the columns. */
  readonly format?: TraceFormat;
  readonly columns: readonly Column[];
  /** The most numbers that a row may have. */
  readonly width: number;
  readonly separator: Separator;
  readonly split: (text: string, separator: Separator) => string[];
}

/** The separator that puts numbers in the columns of the address and the size. */
export function separatorOf(text: string, columns: readonly Column[], split: Layout['split']) {
  return SEPARATORS.find((separator) => {
    const fields = split(text, separator);
    return [columns.indexOf('address'), columns.indexOf('size')].every((at) =>
      /^\+?\d/.test(fields[at] ?? ''),
    );
  });
}

function noteUnits(units: Units, [address, size]: (string | undefined)[], reading: Reading): void {
  if (!statedUnitOf(address))
    reading.assume('addressBytes', `addresses in ${describeUnit(units.addressBytes)}`);
  if (!statedUnitOf(size)) reading.assume('sizeBytes', `sizes in ${describeUnit(units.sizeBytes)}`);
}

function unitHeadings(headings: readonly string[], columns: readonly Column[]): (string | undefined)[] {
  return [headings[columns.indexOf('address')], headings[columns.indexOf('size')]];
}

function namedLayout(
  header: Header,
  split: Layout['split'],
  sample: readonly Line[],
  reading: Reading,
): Layout {
  const { columns, headings } = header;
  const separator = separatorOf(sample[0].bare, columns, split) ?? header.separator;
  const rows = sample.map(({ bare }) => split(bare, separator));
  const valuesOf = (column: Column) =>
    rows.map((row) => Number(row[columns.indexOf(column)]?.replace(',', '.'))).filter((value) => value > 0);
  const [address, size] = unitHeadings(headings, columns);
  const guess = guessUnits(address ?? '', valuesOf('address'), valuesOf('size'));
  const units = {
    addressBytes: statedUnitOf(address) ?? guess.addressBytes,
    sizeBytes: statedUnitOf(size) ?? guess.sizeBytes,
  };
  const used = columns.flatMap((column, at) =>
    ['device', 'type', 'address', 'size'].includes(column) ? [`${column} ${quote(headings[at] ?? '')}`] : [],
  );
  reading.assume('columns', `the columns ${used.join(', ')}`);
  noteUnits(units, [address, size], reading);
  // A caller need not list the columns after the last one used.
  const width = reading.options.columns ? Math.max(columns.length, rows[0].length) : columns.length;
  return { ...units, columns, width, separator, split };
}

export function layoutOf({ last, header }: Preamble, sample: readonly Line[], reading: Reading): Layout {
  const [first] = sample;
  const { columns } = reading.options;
  if (columns) {
    const separator = separatorOf(first.bare, columns, splitFields) ?? /\s+/;
    const headings = header?.headings ?? splitFields(last?.content ?? '', separator);
    return namedLayout({ columns, headings, separator }, splitFields, sample, reading);
  }
  const row = recogniseRow(first.content, last?.content);
  const headings = header?.headings.slice(header.headings.findIndex(Boolean)) ?? row?.headings ?? [];
  const hasHeadings =
    row && (header || [row.fieldCount, row.format.columns.length].includes(headings.length));
  const conflict = hasHeadings ? conflictOf(headings, row.format) : undefined;
  // MQSim and MSR fix their units, whatever the values look like.
  const isFixed = row && !conflict && (row.format === MQSIM || row.format === MSR);
  if (header && !isFixed) return namedLayout(header, cellsOf, sample, reading);
  if (conflict) throw new TraceFormatError(last?.number ?? 1, conflict, 'columns');
  if (!row) {
    const tables = `${describeColumns(MQSIM.columns)} or ${describeColumns(MSR.columns)}`;
    const others = 'an SPC, Alibaba, blkparse or fio trace, or a header that names address, size and type';
    throw unexpected(first.number, `${others}, or ${tables}`, quote(first.content), 'columns');
  }
  const { format, separator, fieldCount } = row;
  if (!header) reading.assume('columns', `the columns of ${format.name}: ${format.columns.join(', ')}`);
  noteUnits(format, hasHeadings ? unitHeadings(headings, format.columns) : [], reading);
  const width = Math.max(fieldCount, hasHeadings ? headings.length : 0);
  return { ...format, format, width, separator, split: splitFields };
}
