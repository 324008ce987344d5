/** Decides what a table of numbers means. A damaged file of one form must not pass as another. */
import type { Code } from '../code.ts';
import { CodeFormatError } from '../formats/error.ts';
import { hasCountingAddresses, hasPairs, readAddresses, readLists, readPairs } from './index-tables.ts';
import type { Reading, TableForm } from './options.ts';
import { hasLiftingSets, readLiftingSets, readShiftTable, splitHeader } from './shift-table.ts';
import type { Table } from './table.ts';

const READERS: Record<TableForm, (table: Table, reading: Reading) => Code> = {
  shifts: (table, reading) => (hasLiftingSets(table) ? readLiftingSets : readShiftTable)(table, reading),
  lists: readLists,
  pairs: readPairs,
  addresses: readAddresses,
};

function hasRepeatInARow(table: Table): boolean {
  for (const [cells] of table.rows()) {
    const indices = cells.filter((cell) => cell > 0).sort();
    if (indices.some((index, at) => index === indices[at - 1])) return true;
  }
  return false;
}

/** Undefined if the table has none of these forms, and may be a damaged alist, .qc file or dense matrix. */
export function guessForm(table: Table, { options, statedSize }: Reading): TableForm | undefined {
  const size = options.z ?? statedSize;
  const { cells, width, largest } = table;
  const hasZeroBlocks = cells.includes(-1);
  if (hasLiftingSets(table)) return 'shifts';
  if (options.z !== undefined) {
    const mayBeAddresses =
      !hasZeroBlocks && largest >= options.z && options.reduce === undefined && !splitHeader(table);
    return mayBeAddresses && (width === undefined || hasCountingAddresses(table)) ? 'addresses' : 'shifts';
  }
  const header = splitHeader(table);
  if (hasZeroBlocks) return header || table.row(0).length > 3 ? 'shifts' : undefined;
  if (hasPairs(table)) return 'pairs';
  // One mistyped cell does not turn bits into something else.
  if (cells.filter((cell) => cell > 1).length <= Math.max(1, cells.length / 20)) return undefined;
  if ((header?.size ?? 0) > (header?.body.largest ?? 0) || (width && largest < (size ?? 0))) return 'shifts';
  if (!hasRepeatInARow(table.from(1))) return 'lists';
  return width ? 'shifts' : undefined;
}

export function readTableAs(form: TableForm, table: Table, reading: Reading): Code {
  try {
    return READERS[form](table, reading);
  } catch (error) {
    const isGuess = reading.options.form === undefined && error instanceof CodeFormatError;
    if (isGuess && form === 'lists') {
      const addresses =
        'a DVB-style table of parity addresses (FILE:form=addresses, with z= unless it is 360)';
      const others = [addresses, 'a table of shifts (FILE:z=SIZE)'];
      const [likelier, other] = hasCountingAddresses(table) || !table.width ? others : others.reverse();
      reading.form += ` (FILE:form=lists insists), but it may be ${likelier} or ${other}`;
    }
    throw error;
  }
}
