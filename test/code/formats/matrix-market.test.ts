import { describe, expect, it } from 'vitest';
import { formatCode } from '../../../src/code/formats/index.ts';
import { codeOf, read, rejection } from './helpers.ts';

const file = (kind: string, body: string) => `%%MatrixMarket matrix ${kind}\n${body}`;

describe('Matrix Market', () => {
  it('is written as a coordinate pattern', () => {
    expect(formatCode(codeOf(['101', '010'], [2]), 'mtx')).toBe(
      file('coordinate pattern general', '% punctured columns: 3\n2 3 3\n1 1\n1 3\n2 2\n'),
    );
  });

  it.each([
    ['coordinate pattern general', '%\n2 3 3\n2 2\n1 3\n1 1\n', ['101', '010']],
    ['Coordinate Integer General', '2 3 4\n1 1 1\n2 1 0\n2 2 1\n1 3 1\n', ['101', '010']],
    ['coordinate real general', '2 3 3\n1 1 1.000e+00\n2 2 1.\n1 3 0.1E1\n', ['101', '010']],
    ['coordinate pattern symmetric', '3 3 2\n1 1\n3 2\n', ['100', '001', '010']],
    ['array integer general', '2 3\n1\n0\n0\n1\n1\n0\n', ['101', '010']],
    ['array real symmetric', '2 2\n1.0\n1.0\n-0.0\n', ['11', '10']],
  ])('reads %s', (kind, body, rows) => {
    expect(read(file(kind, body))).toEqual(rows);
  });

  it.each([
    [
      'coordinate complex general',
      '1 1 1\n1 1 1 0\n',
      /^line 1: expected pattern or .* got "complex", as for a quantum code$/,
    ],
    ['coordinate real skew-symmetric', '2 2 1\n2 1 1\n', /^line 1: .* got "skew-symmetric"$/],
    ['coordinate integer general', '2 3 1\n1 1 2\n', /^line 3: expected a value \(0 to 1\), got "2"$/],
    ['coordinate real general', '2 3 1\n1 1 1.00000000000000000001\n', /^line 3: expected a value/],
    [
      'coordinate integer general',
      '2 3 2\n1 1\n1 2 1\n',
      /^line 3: expected a value, got the end of the line$/,
    ],
    ['coordinate pattern general', '2 3 1\n1 1 1\n', /^line 3: expected the end of the line, got "1"$/],
    ['coordinate pattern general', '2 3 1\n3 1\n', /^line 3: expected a row \(1 to 2\), got "3"$/],
    ['coordinate pattern general', '2 3 3\n1 2\n1 1\n1 2\n', /^line 5: entry 1 2 repeats line 3$/],
    ['coordinate pattern symmetric', '2 2 2\n1 2\n2 1\n', /^line 4: entry 2 1 repeats line 3$/],
    ['coordinate pattern symmetric', '2 3 1\n1 1\n', /^line 2: .* square, got 2 x 3$/],
    ['coordinate pattern general', '9 9 30000000\n1 1\n', /^line 3: expected entry 2 of 30000000/],
    ['coordinate pattern general', '2 3 1\n1 1\n1 2\n', /^line 4: expected the end of the file/],
    ['array real general', '4000000 4000000\n1\n', /^line 3: expected a value .* the end of the file$/],
  ])('rejects %s with %j', (kind, body, message) => {
    expect(rejection(file(kind, body))).toMatch(message);
  });

  it('needs its banner', () => {
    expect(rejection('2 3 1\n1 1\n', { format: 'mtx' })).toMatch(/^line 1: expected a banner/);
  });
});
