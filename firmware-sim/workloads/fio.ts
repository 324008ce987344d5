/** The I/O logs of fio: `file action offset length` in version 2, after a time in version 3. */

import type { Line } from './lines.ts';
import { isNumeric } from './numbers.ts';
import { operationOf } from './operations.ts';
import type { LineReader, Reading } from './reading.ts';
import { quote, unexpected } from './trace-error.ts';

const VERSION = /^fio\s+version\s+([23])\s+iolog$/i;
/** A file's name may have spaces. */
const ACTION = /^(.*?\S)\s+(?:add|open|close|([a-z_]+)\s+(\S+)\s+(\S+))$/i;
const UNITS = { addressBytes: 1, sizeBytes: 1 };

export function isFioLog({ content }: Line): boolean {
  return VERSION.test(content);
}

export function fioReader(reading: Reading): LineReader {
  let hasTimes = false;
  return ({ number, text, content }) => {
    // fio appends to a log, so the version may come again.
    const version = VERSION.exec(content)?.[1];
    if (version) {
      hasTimes = version === '3';
      return undefined;
    }
    const reject = (): never => {
      const expected = `a fio action (${hasTimes ? 'time, ' : ''}file, action, offset, length)`;
      throw unexpected(number, expected, quote(content));
    };
    // In a path, `//` and `#` start no comment.
    const [, start, action, offset, length] = ACTION.exec(content) ?? ACTION.exec(text.trim()) ?? reject();
    const [, time = '', file = ''] = hasTimes ? (/^(\S+)\s+(.+)/.exec(start) ?? []) : ['', '0', start];
    if (!isNumeric(time)) reject();
    if (action === undefined || action === 'wait') return undefined;
    const kind = operationOf(action) ?? reject();
    if (kind !== 'read' && kind !== 'write') return reading.skip(kind);
    if (length === '0') return reading.skip('commands without data');
    return {
      kind,
      device: reading.deviceNamed(number, file),
      ...reading.extent(number, offset, length, UNITS),
    };
  };
}
