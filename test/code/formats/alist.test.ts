import { describe, expect, it } from 'vitest';
import { Code } from '../../../src/code/code.ts';
import { formatCode } from '../../../src/code/formats/index.ts';
import { codeOf, read, rejection, SMALL, SMALL_ALIST, withLine } from './helpers.ts';

const ROWS_FIRST = '3 6\n3 2\n3 3 3\n2 2 2 1 1 1\n1 2 4\n2 3 5\n1 3 6\n1 3\n1 2\n2 3\n1\n2\n3\n';
const SQUARE = '2 2\n2 2\n1 2\n2 1\n1\n1 2\n1 2\n2\n';

describe('alist', () => {
  it('is written padded, columns first', () => {
    expect(formatCode(codeOf(SMALL), 'alist')).toBe(SMALL_ALIST);
  });

  it.each([
    ['padded', SMALL_ALIST],
    ['unpadded', SMALL_ALIST.replaceAll(' 0', '')],
    ['unsorted', withLine(SMALL_ALIST, 11, '4 1 2')],
    ['with a wrapped list', withLine(SMALL_ALIST, 11, '1 2\n4')],
    ['on one line', SMALL_ALIST.replaceAll('\n', ' ')],
    ['one number to a line', SMALL_ALIST.replaceAll(' ', '\n')],
    ['with overstated largest weights', withLine(SMALL_ALIST, 2, '3 6')],
    ['rows first', ROWS_FIRST],
  ])('reads %s', (_, text) => {
    expect(read(text)).toEqual(SMALL);
  });

  it.each([
    ['padded', '1 0\n0 0\n1 3\n3 0\n1 3\n0 0\n3 4\n'],
    ['as blank lines', '1\n\n1 3\n3\n1 3\n\n3 4\n'],
    ['as one zero', '1\n0\n1 3\n3\n1 3\n0\n3 4\n'],
  ])('reads empty lists %s', (_, lists) => {
    expect(read(`4 3\n2 2\n1 0 2 1\n2 0 2\n${lists}`)).toEqual(['1010', '0000', '0011']);
  });

  it('asks for the orientation of a square matrix, unless it is symmetric', () => {
    expect(rejection(SQUARE)).toMatch(
      /^line 1: .*ambiguous.*orientation option.*--orientation columns-first\|rows-first/,
    );
    expect(read(SQUARE, { orientation: 'columns-first' })).toEqual(['11', '01']);
    expect(read(SQUARE, { orientation: 'rows-first' })).toEqual(['10', '11']);
    expect(read('2 2\n1 1\n1 1\n1 1\n2\n1\n2\n1\n')).toEqual(['01', '10']);
  });

  it('takes the orientation from the option, then a comment, then the shape', () => {
    const tall = ['101', '110', '011', '100', '010', '001'];
    const noted = `# orientation: columns-first\n${ROWS_FIRST}`;
    expect(read(ROWS_FIRST, { orientation: 'columns-first' })).toEqual(tall);
    expect(read(noted)).toEqual(tall);
    expect(read(noted, { orientation: 'rows-first' })).toEqual(SMALL);
  });

  it.each([
    [1, '6 -3', 'line 1: expected the number of rows (1 to 4194304), got "-3"'],
    [1, '5000000 3', 'line 1: expected the number of columns (1 to 4194304), got "5000000"'],
    [3, '2 2 3 1 1 1', 'line 3: expected the weight of column 3 (0 to 2), got "3"'],
    [3, '2 2 2 1 1 1 1', 'line 3: expected 6 column weights, got more'],
    [4, '3 3 2', 'line 4: expected row weights that add up to 9 like the column weights, got 8'],
    [5, '1 4', 'line 5: expected a row of column 1 (1 to 3), got "4"'],
    [5, '0 2', 'line 5: expected a row of column 1 (1 to 3), got "0"'],
    [5, '1 2.5', 'line 5: expected a row of column 1 (1 to 3), got "2.5"'],
    [5, '3 3', 'line 5: column 1 lists row 3 twice'],
    [5, '1', 'line 5: expected 2 rows in column 1, got 1'],
    [5, '3', 'line 5: expected 2 rows in column 1, got 1'],
    [11, '1 2 5', 'line 11: row 1 lists column 5, which does not list row 1'],
    [11, '1 2\n2', 'line 12: row 1 lists column 2 twice'],
    [13, '1 3', 'line 13: expected a column of row 3 (1 to 6), got the end of the file'],
    [14, '0', 'line 14: expected the end of the file, got "0"'],
  ])('rejects line %i as %j', (line, replacement, message) => {
    expect(rejection(withLine(SMALL_ALIST, line, replacement))).toBe(message);
  });

  it('rejects a header that promises more than the file or the limits hold', () => {
    expect(rejection('4000000 2000000\n3 6\n3 3\n')).toMatch(/^line 3: expected 6000000 weights.*cut off/);
    expect(rejection(`9 1\n4000000 9\n${'4000000 '.repeat(9)}\n9\n`)).toBe(
      'line 3: expected at most 33554432 ones, got 36000000',
    );
  });

  it('refuses to write padding beyond the file limit', () => {
    const rows = Array.from({ length: 20_000 }, () => [0]);
    rows[0] = rows.map((_, column) => column);
    expect(() => formatCode(Code.fromRows(20_000, rows), 'alist')).toThrow(/268435456 bytes.*Matrix Market/);
  });
});
