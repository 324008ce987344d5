import { describe, expect, it } from 'vitest';
import { Code } from '../../../src/code/code.ts';
import { formatCode } from '../../../src/code/formats/index.ts';
import { codeOf, read, rejection, SMALL } from './helpers.ts';

function table(separator: string, cell = (bit: string) => bit, label = (_row: number) => ''): string {
  return SMALL.map((bits, row) => `${label(row)}${[...bits].map(cell).join(separator)}\n`).join('');
}
const CSV = table(',');
const labelled = (label: (row: number) => string, separator = ',') => table(separator, undefined, label);

describe('dense text and CSV', () => {
  it('is written a row to a line', () => {
    expect(formatCode(codeOf(['101', '010']), 'dense')).toBe('1 0 1\n0 1 0\n');
    expect(formatCode(codeOf(['101', '010'], [0, 1]), 'csv')).toBe(
      '# punctured columns: 1-2\n1,0,1\n0,1,0\n',
    );
  });

  it.each([' ', '\t', ',', ', ', ';', '|', ''])('reads cells separated by %j', (separator) => {
    expect(read(table(separator))).toEqual(SMALL);
  });

  it.each([
    ['groups of digits', '110 100\n011 010\n101 001\n'],
    ['quoted cells', table(',', (bit) => `"${bit}"`)],
    ['quoted rows', CSV.replace(/^.+$/gm, '"$&"')],
    ['numpy.savetxt', table(' ', (bit) => `${bit}.000000000000000000e+00`)],
    ['decimal points', table(',', (bit) => `${bit}.0`)],
    ['decimal commas and semicolons', table(';', (bit) => `${bit},0`)],
    ['decimal commas and tabs', table('\t', (bit) => `${bit},00E+00`)],
    ['quoted decimal commas', table(',', (bit) => `"${bit},0"`)],
    ['a sep= line', `sep=;\n${table(';')}`],
    ['trailing separators and empty rows', CSV.replaceAll('\n', ',,\n,,,,,,,\n')],
    ['an empty first column', labelled(() => ',')],
    ['MATLAB', 'H = [1 1 0 1 0 0; 0 1 1 0 1 0;\n     1 0 1 0 0 1];\n'],
    ['MATLAB with commas', 'H=sparse([1,1,0,1,0,0;0,1,1,0,1,0;1,0,1,0,0,1])'],
    ['rows ended by semicolons', '1 1 0 1 0 0; 0 1 1 0 1 0; 1 0 1 0 0 1'],
    ['JSON', '[[1,1,0,1,0,0],[0,1,1,0,1,0],[1,0,1,0,0,1]]'],
    ['wrapped NumPy rows', '[[1. 1. 0. 1.\n  0. 0.]\n [0. 1. 1. 0.\n  1. 0.]\n [1. 0. 1. 0.\n  0. 1.]]'],
    ['a NumPy repr', 'array([[1, 1, 0, 1, 0, 0],\n [0, 1, 1, 0, 1, 0],\n [1, 0, 1, 0, 0, 1]], dtype=uint8)'],
    ['a title and a header', `Code (6,3) no. 1,,,,,\n\nbit 0,bit 1,bit 2,bit 3,bit 4,bit 5\n${CSV}`],
    ['numbered columns', `0,1,2,3,4,5\n${CSV}`],
    ['a pandas index', `,0,1,2,3,4,5\n${labelled((row) => `${row},`)}`],
    ['an R table', `"V1" "V2" "V3" "V4" "V5" "V6"\n${labelled((row) => `"${row + 1}" `, ' ')}`],
    ['named rows', labelled((row) => `check ${row},`)],
  ])('reads %s', (_, text) => {
    expect(read(text)).toEqual(SMALL);
  });

  it('tells an index of two rows from data by the header, or says that it cannot', () => {
    expect(read(',a,b,c\n0,1,1,0\n1,0,1,1\n')).toEqual(['110', '011']);
    expect(read('c0,c1,c2,c3\n0,1,1,0\n1,0,1,1\n')).toEqual(['0110', '1011']);
    expect(rejection('id,c1,c2,c3\n0,1,1,0\n1,0,1,1\n')).toMatch(/^line 2: .*row numbers or bits/);
  });

  it.each([
    ['1 0 1 1\n0 1 1\n', 'line 2: expected 4 entries as on line 1, got 3'],
    ['1 0 1\n0 1 2\n', 'line 2: expected 0 or 1 in column 3, got "2"'],
    ['1 0 1\n2 1 1\n', 'line 2: expected 0 or 1 in column 1, got "2"'],
    ['0 1 2\n0 1 1\n', 'line 1: expected 0 or 1 in column 3, got "2"'],
    ['1 0 x 1\n0 1 1 0\n', 'line 1: expected 0 or 1 in column 3, got "x"'],
    ['l 0 1 1\n0 1 1 0\n', 'line 1: expected 0 or 1 in column 1, got "l"'],
    ['1,0,0.5\n0,1,1\n', 'line 1: expected 0 or 1 in column 3, got "0.5"'],
    ['1;0,5;0\n0;1;1\n', 'line 1: expected 0 or 1 in column 2, got "0,5"'],
    ['1,,1,0\n0,1,,1\n', 'line 1: expected 0 or 1, got an empty cell in column 2'],
    ['1,1,\n,1,1\n', 'line 2: expected 0 empty cells before the row as on line 1, got 1'],
    ['01,00\n00,01\n', 'line 1: expected 0 or 1, got several digits in a cell'],
    ['1011\n01x0\n', 'line 2: expected only the digits 0 and 1, got "01x0"'],
    ['[[1 0 1]\n [0 1 1]\n', 'line 2: expected a closing bracket, got the end of the file'],
    ['[[1 0 ... 1]]', 'line 1: expected 0 or 1 in column 3, got "..."'],
    ["[1 0 1; 0 1 1]'", 'line 1: expected 0 or 1 in column 1, got "\'"'],
    ['1,1,0\n#DIV/0!,1,1\n', 'line 2: expected 0 or 1, got "#DIV/0!"'],
    ['v1,v2,v3\n1,0,\n0,1,\n', 'line 2: expected 3 entries as in the header, got 2'],
    ['0 0\n0 0\n', 'line 1: expected a matrix with ones, got only zeros'],
  ])('rejects %j', (text, message) => {
    expect(rejection(text)).toBe(message);
  });

  it('refuses to write a file beyond the limit', () => {
    expect(() => formatCode(Code.fromShifts(100_000, [[0, 1]]), 'csv')).toThrow(/268435456 bytes.*alist/);
  });
});
