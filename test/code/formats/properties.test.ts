import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatCode, parseCode } from '../../../src/code/formats/index.ts';
import { anyCode, codeOf, FORMATS, read, rejection, rowsOf } from './helpers.ts';

const PIECES = [
  ...'0129 \n\r\t,;"&#%[]()=.-ex\0\u00a0',
  '-1',
  '1e9',
  '99999999999',
  '# punctured columns: 2',
];

describe.each(FORMATS)('%s', (format) => {
  it('reads back what it writes, with the format given or not', () => {
    const property = fc.property(anyCode, fc.boolean(), (code, isGiven) => {
      const copy = parseCode(formatCode(code, format), isGiven ? { format } : {});
      expect(rowsOf(copy)).toEqual(rowsOf(code));
      expect(copy.punctured).toEqual(code.punctured);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('is recognised for every matrix of up to 3 x 3', () => {
    for (let shape = 0; shape < 9; shape++) {
      const [m, n] = [1 + Math.floor(shape / 3), 1 + (shape % 3)];
      for (let pattern = 1; pattern < 2 ** (m * n); pattern++) {
        const bits = pattern.toString(2).padStart(m * n, '0');
        const rows = Array.from({ length: m }, (_, row) => bits.slice(row * n, (row + 1) * n));
        expect(read(formatCode(codeOf(rows), format))).toEqual(rows);
      }
    }
  });

  it('gives a damaged file a result or a one-line CodeFormatError', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...PIECES));
    const readAs = fc.constantFrom(undefined, undefined, format, ...FORMATS);
    const property = fc.property(
      anyCode,
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      readAs,
      (code, edits, given) => {
        let text = formatCode(code, format);
        for (const [position, removed, inserted] of edits) {
          const at = position % (text.length + 1);
          text = text.slice(0, at) + inserted + text.slice(at + removed);
        }
        expect(rejection(text, { format: given })).toMatch(
          /^(accepted as [01 ]+|line [1-9]\d*: [ -~]{10,300})$/,
        );
      },
    );
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
