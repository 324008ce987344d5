/**
 * Separable circulant codes, whose shifts are a row's label times a column's modulo a prime: Wang, Dolecek and
 * Wesel, "The Cycle Consistency Matrix Approach to Absorbing Sets in Separable Circulant-Based LDPC Codes".
 */
import { checkKind, checkPrime } from '../algebra/check-kind.ts';
import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { powersOf } from '../algebra/primes.ts';
import type { Code } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { MAX_CIRCULANT_SIZE, range } from './qc-edges.ts';
import { type ArrayOptions, arrayCode } from './reed-solomon-arrays.ts';

export interface TannerOptions {
  /** Default 31. */
  prime?: number;
  /** Block rows. By default the order of `rowBase`, or 3. */
  rows?: number;
  /** Block columns. By default the order of `columnBase`, or 5. */
  columns?: number;
  /** a. By default the least element whose order is `rows`. */
  rowBase?: number;
  /** b. By default the least element whose order is `columns`. */
  columnBase?: number;
}

function subgroupOf(name: string, order: number, prime: number): number[] {
  const isOrder = (candidate: number) => (prime - 1) % candidate === 0;
  checkKind(name, order, [1, prime - 1], `a divisor of p - 1 = ${prime - 1}`, isOrder);
  for (let base = 1; ; base++) {
    const powers = powersOf(base, prime);
    if (powers.length === order) return powers;
  }
}

/** The shifts a^i b^j mod p of Tanner et al. With no options, the (155, 64) code. */
export function tannerCode(options: TannerOptions = {}): Code {
  checkOptions('options', options, ['prime', 'rows', 'columns', 'rowBase', 'columnBase']);
  const prime = checkPrime('p', options.prime ?? 31, [2, MAX_CIRCULANT_SIZE]);
  const labels = (kind: 'row' | 'column', baseName: string, usualCount: number) => {
    const [count, base] = [options[`${kind}s`], options[`${kind}Base`]];
    const name = `the number of block ${kind}s`;
    if (base === undefined) return subgroupOf(name, count ?? usualCount, prime);
    const powers = powersOf(checkInteger(baseName, base, 1, prime - 1), prime);
    return powers.slice(
      0,
      checkInteger(`${name} for ${baseName} = ${base}`, count ?? powers.length, 1, powers.length),
    );
  };
  return arrayCode({ prime, rows: labels('row', 'a', 3), columns: labels('column', 'b', 5) });
}

/** A prime whose code may have all p block columns. */
export function checkFullPrime(prime: number): number {
  return checkPrime('p', prime, [2, Math.floor(Math.sqrt(LIMITS.columns))]);
}

/** The recipe of an array code, by default with all of its columns. */
export function arrayRecipe(prime: number, rows: readonly number[], columns?: readonly number[]): string {
  const columnKey = columns && columns.length < prime ? `col-labels=${columns.join('/')}` : `cols=${prime}`;
  return `array:p=${prime},row-labels=${rows.join('/')},${columnKey}`;
}

const allColumns = (prime: number, rows: number[]) => ({ prime, rows, columns: range(prime) });

/** The paper's selections, named by column weight and prime. Those of weight 5 from 67 on are its Table I. */
export const SELECTIONS = {
  'r5-p43': allColumns(43, [0, 1, 2, 4, 6]),
  'r5-p47': allColumns(47, [0, 1, 3, 8, 19]),
  'r5-p67': allColumns(67, [0, 1, 2, 4, 17]),
  'r5-p73': allColumns(73, [0, 1, 2, 3, 11]),
  'r5-p79': allColumns(79, [0, 1, 2, 6, 7]),
  'r5-p83': allColumns(83, [0, 1, 2, 3, 7]),
  'r5-p89': allColumns(89, [0, 1, 2, 4, 11]),
  'r4-p47': allColumns(47, [0, 1, 2, 4]),
  'r4-p79': {
    prime: 79,
    rows: [0, 1, 3, 4],
    columns: [
      2, 6, 7, 14, 17, 18, 22, 26, 27, 30, 36, 37, 38, 46, 47, 49, 55, 56, 57, 58, 61, 62, 65, 66, 67, 76, 77,
      78,
    ],
  },
} satisfies Record<string, ArrayOptions>;
