/** Full arrays of circulants in normal form: the first block row and block column are identities. */

import { checkInteger, checkList } from '../algebra/checks.ts';
import { modulo } from '../algebra/primes.ts';
import { Code, checkCode } from '../code/code.ts';
import { MAX_CIRCULANT_SIZE, range } from './qc-edges.ts';

/** Without the zero first row and column. Exponent e puts column k's one in row (k + e) mod the lift size. */
export interface ExponentMatrix {
  readonly liftSize: number;
  readonly exponents: readonly (readonly number[])[];
}

/** Of a whole table of exponents, with no border added. */
export function codeOfExponentRows(size: number, rows: ExponentMatrix['exponents']): Code {
  const shifts = rows.map((row) => row.map((exponent) => modulo(-exponent, size)));
  return Code.fromShifts(size, shifts);
}

export function exponentCode({ liftSize, exponents }: ExponentMatrix): Code {
  checkInteger('the lift size', liftSize, 1, MAX_CIRCULANT_SIZE);
  if (checkList('exponents', exponents).length === 0)
    throw new RangeError('exponents must have a row, got none');
  for (const row of exponents) {
    for (const exponent of checkList('a row of exponents', row))
      checkInteger('an exponent', exponent, 0, liftSize - 1);
  }
  const rows = exponents.map((row) => [0, ...row]);
  return codeOfExponentRows(liftSize, [rows[0].map(() => 0), ...rows]);
}

export function exponentRecipe({ liftSize, exponents }: ExponentMatrix): string {
  return `exponents:z=${liftSize},p=${exponents.map((row) => row.join('/')).join('_')}`;
}

/** An equivalent matrix for a full array of circulants, with a zero border and its second row ascending. */
export function normalForm(code: Code): ExponentMatrix {
  const { size, blocks, shifts, skippedColumns } = checkCode(code).circulants;
  const { rowCount, columnCount: width, columns } = blocks;
  const isFull =
    columns.length === rowCount * width && columns.every((column, entry) => column === entry % width);
  if (!isFull || skippedColumns > 0 || Math.min(rowCount, width) < 2) {
    throw new RangeError(
      `a normal form needs a full array of at least 2 x 2 circulant permutations, got ${columns.length} in ${rowCount} x ${width} blocks of size ${size}${skippedColumns > 0 ? ', shortened' : ''}`,
    );
  }
  const exponentAt = (row: number, column: number) =>
    modulo(shifts[row * width] + shifts[column] - shifts[row * width + column] - shifts[0], size);
  const order = range(width - 1, 1).sort((a, b) => exponentAt(1, a) - exponentAt(1, b));
  return {
    liftSize: size,
    exponents: range(rowCount - 1, 1).map((row) => order.map((column) => exponentAt(row, column))),
  };
}
