/** Reads a trace that has one request in each row of a table. */

import { describeColumns, hasFields, MQSIM, MSR, READ_OR_WRITE } from './formats.ts';
import type { Layout } from './layout.ts';
import { type Line, SEPARATORS } from './lines.ts';
import { isNumeric, wholeNumber } from './numbers.ts';
import { type Operation, operationOf } from './operations.ts';
import type { LineReader, Reading } from './reading.ts';
import { quote, unexpected } from './trace-error.ts';

/** Unlike `#REF!` or `-1`, which are damage. */
const DEVICE_NAME = /^[\p{L}/\\]|^\d+[:,]\d+$|^\d[\da-f-]{7,}$/iu;

export function tableReader(layout: Layout, reading: Reading): LineReader {
  const { format, columns, width, separator, split } = layout;
  const [timeAt, deviceAt, typeAt, addressAt, sizeAt] = (
    ['time', 'device', 'type', 'address', 'size'] as const
  ).map((column) => columns.indexOf(column));
  const leastFields = format ? columns.length : 1 + Math.max(deviceAt, typeAt, addressAt, sizeAt);
  // In the other published formats a digit could mean either, and is more likely in the wrong column.
  const takesDigits = !format || format === MQSIM || reading.options.readType !== undefined;
  const { readType = 1 } = reading.options;
  let hasSeenDigit = false;

  function fieldsOf({ number, text, bare, content }: Line): string[] {
    const fields = split(bare, separator);
    if (hasFields(fields, leastFields, width)) return fields;
    // A row may have been edited with another separator, or have a name with `#` or `//` in it.
    const others = [
      ...SEPARATORS.map((other) => split(bare, other)),
      ...(format ? [] : [split(text, separator)]),
    ];
    const edited = others.find((other) => hasFields(other, leastFields, width));
    if (edited) return edited;
    throw unexpected(number, describeColumns(columns), quote(content));
  }

  function typeOf(line: number, text: string): Operation {
    const operation = !format || READ_OR_WRITE.test(text) ? operationOf(text) : undefined;
    if (operation) return operation;
    const digit = takesDigits && isNumeric(text) ? Number(text.replace(',', '.')) : undefined;
    if (digit === 0 || digit === 1) {
      if (!hasSeenDigit) reading.assume('readType', 'that type 1 is a read and 0 a write');
      hasSeenDigit = true;
      return digit === readType ? 'read' : 'write';
    }
    const digits = `${1 - readType} (write) or ${readType} (read)`;
    const expected = format === MQSIM ? digits : `Read or Write${takesDigits ? `, or ${digits},` : ''}`;
    throw unexpected(line, `${expected} as the type`, quote(text));
  }

  function deviceOf(line: number, text = '0'): number {
    const isName = !format && !/^\d{1,15}$/.test(text) && DEVICE_NAME.test(text);
    return isName ? reading.deviceNamed(line, text) : wholeNumber(line, 'device', text);
  }

  return (line) => {
    const { number } = line;
    const fields = fieldsOf(line);
    // Only where columns go by position does the time show that they are the right ones.
    if (format && !isNumeric(fields[timeAt]))
      throw unexpected(number, 'a number as the time', quote(fields[timeAt]));
    const device = deviceOf(number, fields[deviceAt]);
    if (!format && fields[typeAt] === '') return reading.skip('rows without a type');
    const kind = typeOf(number, fields[typeAt]);
    if (kind !== 'read' && kind !== 'write') return reading.skip(kind);
    if (fields[sizeAt] === '0' && format !== MQSIM && format !== MSR)
      return reading.skip('commands without data');
    return { kind, device, ...reading.extent(number, fields[addressAt], fields[sizeAt], layout) };
  };
}
