import { describe, expect, it } from 'vitest';
import { Code } from '../../../src/code/code.ts';
import { formatCode, parseCode } from '../../../src/code/formats/index.ts';
import { codeOf, read, rejection, withLine } from './helpers.ts';

const QC = '3 2 3\n\n1 -1 0&2\n-1 2 0\n\n1 0 1\n';
const ROWS = ['010000101', '001000110', '100000011', '000001100', '000100010', '000010001'];

describe('.qc', () => {
  it('reads shifts, heavy circulants and the puncturing line', () => {
    expect(read(QC)).toEqual(ROWS);
    expect(read(withLine(QC, 3, '1 -1 2 & 0'))).toEqual(ROWS);
    expect([...parseCode(QC).punctured]).toEqual([3, 4, 5]);
  });

  it('writes the circulants it finds in a matrix', () => {
    expect(formatCode(codeOf(ROWS, [3, 4, 5]), 'qc')).toBe(QC);
  });

  it('writes puncturing of part of a block as a comment', () => {
    expect(formatCode(codeOf(ROWS, [3, 4, 8]), 'qc')).toBe(
      '# punctured columns: 4-5 9\n3 2 3\n\n1 -1 0&2\n-1 2 0\n',
    );
  });

  it('joins a puncturing comment to the puncturing line', () => {
    expect([...parseCode(`# punctured columns: 1 4\n${QC}`).punctured]).toEqual([0, 3, 4, 5]);
  });

  it('writes a shortened code with circulants of size 1', () => {
    const shortened = Code.of({ ...parseCode(QC).circulants, skippedColumns: 1 });
    const text = formatCode(shortened, 'qc');
    expect(text).toMatch(/^8 6 1\n/);
    expect(read(text)).toEqual(ROWS.map((row) => row.slice(1)));
  });

  it('suggests alist for a large code without circulants', () => {
    const rows = Array.from({ length: 2000 }, (_, row) => [0, row + 1]);
    expect(() => formatCode(Code.fromRows(4000, rows), 'qc')).toThrow(/8000000 blocks.*alist/);
  });

  it.each([
    [1, '3 2', 'line 1: expected 3 numbers (columns rows circulant), got 2'],
    [1, '3 2 3 4', 'line 1: expected 3 numbers (columns rows circulant), got 4'],
    [1, '3 2 2000000', 'line 1: expected at most 4194304 columns, got 6000000'],
    [1, '3 4 3', 'line 6: expected block row 4 of 4, got the end of the file'],
    [3, '1 -1', 'line 3: expected 3 shifts in a block row, got 2'],
    [3, '1 -1 0 0', 'line 3: expected 3 shifts in a block row, got 4'],
    [3, '1 -2 0', 'line 3: expected a shift from 0 to 2, or -1 alone for a zero block, got "-2"'],
    [3, '3 -1 0', 'line 3: expected a shift from 0 to 2, or -1 alone for a zero block, got "3"; reduce'],
    [3, '1 -1&0', 'line 3: expected -1 alone'],
    [3, '1 -1 2&0&2', 'line 3: a block lists shift 2 twice'],
    [3, '1 -1 2&', 'line 3: expected a shift after "&"'],
    [6, '1 0', 'line 6: expected 3 entries in the puncturing line, got 2'],
    [6, '1 2 1', 'line 6: expected 0 or 1 in the puncturing line'],
    [6, '0 0 0', 'line 6: expected at least one column to be sent, got all 9 punctured'],
    [7, '1 1 1', 'line 7: expected the end of the file, got "1"'],
  ])('rejects line %i as %j', (line, replacement, message) => {
    expect(rejection(withLine(QC, line, replacement), { format: 'qc' })).toContain(message);
  });

  it('counts the ones before expanding them', () => {
    expect(rejection('1 1 4000000\n0&1&2&3&4&5&6&7&8\n')).toBe(
      'line 2: expected at most 33554432 ones, got 36000000',
    );
  });
});
