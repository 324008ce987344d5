import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CodeFormatError, formatCode, formatOfFileName, parseCode } from '../../../src/code/formats/index.ts';
import { LIMITS } from '../../../src/code/limits.ts';
import { codeOf, FORMATS, read, rejection, rowsOf, SMALL, SMALL_ALIST, withLine } from './helpers.ts';

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const SAVED_FORMS: Record<string, (text: string) => string | Uint8Array | ArrayBuffer> = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line break': (text) => text.trimEnd(),
  'blank lines and indents': (text) => `\n${text.replaceAll('\n', ' \n\n  ')}`,
  tabs: (text) => text.replaceAll(' ', '\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  comments: (text) => `// 1 2\n${text.replaceAll('\n', ' # 3\n% 4 5\n')}`,
  'a BOM in a string': (text) => `\ufeff${text}`,
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => utf16(text),
  'UTF-16 BE': (text) => utf16(text).swap16(),
  'UTF-16 LE with a BOM': (text) => utf16(`\ufeff# 检验矩阵\n${text}`),
  'UTF-16 BE with a BOM': (text) => utf16(`\ufeff${text}`).swap16(),
  'Latin-1': (text) => Buffer.from(`# parité\n${text.replaceAll(' ', '\u00a0')}`, 'latin1'),
  'Ctrl-Z': (text) => `${text}\x1a`,
  'an ArrayBuffer': (text) => new TextEncoder().encode(text).buffer,
  'a view into a larger array': (text) => new TextEncoder().encode(`99${text}99`).subarray(2, -2),
};

describe.each(FORMATS)('%s as people save it', (format) => {
  it.each(Object.keys(SAVED_FORMS))('%s', (form) => {
    const code = parseCode(SAVED_FORMS[form](formatCode(codeOf(SMALL, [1, 2, 5]), format)));
    expect(rowsOf(code)).toEqual(SMALL);
    expect([...code.punctured]).toEqual([1, 2, 5]);
  });
});

describe('errors', () => {
  it.each(['\n', '\r\n', '\r'])('count comments and blank lines ended by %j', (lineBreak) => {
    const text = `# title\n\n${withLine(SMALL_ALIST, 5, '1 x')}`.replaceAll('\n', lineBreak);
    expect(() => parseCode(text)).toThrow(CodeFormatError);
    expect(() => parseCode(text)).toThrow(expect.objectContaining({ line: 7, name: 'CodeFormatError' }));
  });

  it('shorten and escape what they quote', () => {
    expect(rejection(withLine(SMALL_ALIST, 5, `1 \x1b\u009b${'x'.repeat(500)}`))).toBe(
      `line 5: expected a row of column 1 (1 to 3), got "\\u001b\\u009b${'x'.repeat(38)}..."`,
    );
  });

  it.each([
    ['gzip', gzipSync(SMALL_ALIST)],
    ['zip', Buffer.from('PK\x03\x04\x14\x00')],
    ['MAT-file', Buffer.from('MATLAB 5.0 MAT-file, Platform: GLNXA64')],
    ['binary data', Uint8Array.from({ length: 256 }, (_, i) => i)],
    ['got the end of the file', ''],
    ['got the end of the file', '# nothing\n'],
  ])('name input that is no matrix: %s', (cause, input) => {
    expect(rejection(input)).toContain(cause);
  });

  it('stop an oversized file', () => {
    expect(rejection(new Uint8Array(LIMITS.fileBytes + 1))).toBe(
      'line 1: expected at most 268435456 bytes, got 268435457',
    );
  });

  it('are not CodeFormatErrors when the caller is at fault', () => {
    expect(() => parseCode(7 as never)).toThrow(TypeError);
    expect(() => parseCode(SMALL_ALIST, { format: 'xml' as never })).toThrow(RangeError);
    expect(() => parseCode(SMALL_ALIST, { orientation: 'rows' as never })).toThrow(RangeError);
    expect(() => formatCode({} as never, 'alist')).toThrow(TypeError);
  });
});

describe('the puncturing comment', () => {
  it('survives a spreadsheet', () => {
    const text = '"# Punctured columns: 1, 3-4",,,,\n1,0,1,1,1\n';
    expect([...parseCode(text).punctured]).toEqual([0, 2, 3]);
    expect(read(text)).toEqual(['10111']);
  });

  it.each([
    ['5-7', 'line 14: expected a punctured column or range (1-6), got "5-7"'],
    ['0', 'line 14: expected a punctured column or range (1-6), got "0"'],
    ['1-3 2', 'line 14: column 2 is punctured twice'],
    ['1-6', 'line 14: expected at least one column to be sent, got all 6 punctured'],
    ['1\n# punctured columns: 2', 'line 15: punctured columns were already listed on line 14'],
  ])('rejects %j', (list, message) => {
    expect(rejection(`${SMALL_ALIST}# punctured columns: ${list}`)).toBe(message);
  });
});

it('passes on the name', () => {
  expect(parseCode(SMALL_ALIST, { name: 'small' }).name).toBe('small');
});

it('knows formats by extension', () => {
  const names = ['a.alist', 'b.QC', 'c.d/e.Mtx', 'f.txt', 'g.csv', 'h.alist.gz', 'qc'];
  expect(names.map(formatOfFileName)).toEqual([...FORMATS, undefined, undefined]);
});
