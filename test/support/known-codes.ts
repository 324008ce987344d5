import { expect } from 'vitest';
import { Code } from '../../src/index.ts';

export const productCode = (size, rows, columns) =>
  Code.fromShifts(
    size,
    rows.map((row) => columns.map((column) => (row * column) % size)),
  );

export const tannerCode = () => productCode(31, [1, 5, 25], [1, 2, 4, 8, 16]);

/** Checks that a search's witness is a codeword of the weight that it claims. */
export function expectWitness(code, { witness, upper }) {
  const ones = new Set(witness);
  const failed = Array.from(
    { length: code.m },
    (_, row) => code.row(row).filter((bit) => ones.has(bit)).length % 2,
  );
  expect([ones.size > 0, failed.includes(1)]).toEqual([true, false]);
  for (const position of code.punctured) ones.delete(position);
  expect(ones.size).toBe(upper);
}
