import * as fc from 'fast-check';
import { Code } from '../../../src/code/code.ts';
import {
  type CodeFormat,
  CodeFormatError,
  type ParseOptions,
  parseCode,
} from '../../../src/code/formats/index.ts';

export const FORMATS: CodeFormat[] = ['alist', 'qc', 'mtx', 'dense', 'csv'];

/** The matrix that most tests spell in one way or another. */
export const SMALL = ['110100', '011010', '101001'];

export const SMALL_ALIST =
  '6 3\n2 3\n2 2 2 1 1 1\n3 3 3\n1 3\n1 2\n2 3\n1 0\n2 0\n3 0\n1 2 4\n2 3 5\n1 3 6\n';

export function codeOf(rows: string[], punctured: number[] = []): Code {
  const ones = rows.map((row) => [...row].flatMap((bit, column) => (bit === '1' ? [column] : [])));
  return Code.fromRows(rows[0].length, ones, { punctured });
}

export function rowsOf(code: Code): string[] {
  return Array.from({ length: code.m }, (_, row) => {
    const bits = new Array(code.n).fill(0);
    for (const column of code.row(row)) bits[column] = 1;
    return bits.join('');
  });
}

export function read(input: string | Uint8Array | ArrayBuffer, options?: ParseOptions): string[] {
  return rowsOf(parseCode(input, options));
}

/** The message that a file is rejected with. */
export function rejection(input: string | Uint8Array, options?: ParseOptions): string {
  try {
    return `accepted as ${read(input, options).join(' ')}`;
  } catch (error) {
    if (error instanceof CodeFormatError) return error.message;
    throw error;
  }
}

/** Replaces a line, counted from 1. */
export function withLine(text: string, line: number, replacement: string): string {
  const lines = text.split('\n');
  return lines.with(line - 1, replacement).join('\n');
}

/** Wide, square and tall codes, with empty rows and columns, circulants of any weight, and puncturing. */
export const anyCode: fc.Arbitrary<Code> = fc
  .record({
    size: fc.constantFrom(1, 1, 1, 2, 5, 10, 11),
    rows: fc.constantFrom(1, 2, 3, 4, 10),
    columns: fc.constantFrom(1, 2, 3, 4, 7, 10, 11),
  })
  .chain(({ size, rows, columns }) => {
    const block = fc.uniqueArray(fc.nat(size - 1), { maxLength: Math.min(size, 3) });
    const blockRow = fc.array(block, { minLength: columns, maxLength: columns });
    const table = fc.array(blockRow, { minLength: rows, maxLength: rows });
    const positions = fc.uniqueArray(fc.nat(columns * size - 1), { maxLength: columns * size - 1 });
    const wholeBlocks = fc
      .uniqueArray(fc.nat(columns - 1), { maxLength: columns - 1 })
      .map((blocks) => blocks.flatMap((index) => Array.from({ length: size }, (_, i) => index * size + i)));
    return fc
      .tuple(
        table.filter((cells) => cells.flat(2).length > 0),
        fc.oneof(fc.constant([]), positions, wholeBlocks),
      )
      .map(([cells, punctured]) => Code.fromShifts(size, cells, { punctured }));
  });
