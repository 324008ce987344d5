/**
 * Column and row splitting, from section VI of Kou, Lin and Fossorier, "Low-Density Parity-Check Codes Based
 * on Finite Geometries: A Rediscovery and New Results". The ones of each are dealt out in turn to its parts.
 */
import { checkBoolean, checkInteger, checkOptions } from '../algebra/checks.ts';
import type { BlockTerm } from '../algebra/circulant-elimination.ts';
import { matrixFromRows, rowsOf, rowWeight, type SparseMatrix, transpose } from '../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { circulantsFromTerms, termsByColumn, termsByRow } from './from-terms.ts';

export interface SplitOptions {
  /** Counts the ones from each circulant's diagonal, which keeps the circulants. Default false. */
  circular?: boolean;
}

function deal<Item>(items: readonly Item[], parts: number): Item[][] {
  const hands = Array.from({ length: parts }, (): Item[] => []);
  items.forEach((item, turn) => {
    hands[turn % parts].push(item);
  });
  return hands;
}

/** The first one of every circulant from its diagonal on, then the second of every one, and so on. */
function inCircularOrder(terms: readonly BlockTerm[]): BlockTerm[] {
  const seen = new Map<number, number>();
  const rounds: BlockTerm[][] = [];
  for (const term of terms.toSorted((a, b) => a.block - b.block || a.shift - b.shift)) {
    const round = seen.get(term.block) ?? 0;
    seen.set(term.block, round + 1);
    rounds[round] ??= [];
    rounds[round].push(term);
  }
  return rounds.flat();
}

function checkParts(lines: SparseMatrix, parts: number, what: 'column' | 'row'): void {
  let most = Math.floor(LIMITS[`${what}s`] / lines.rowCount);
  for (let line = 0; line < lines.rowCount; line++) most = Math.min(most, rowWeight(lines, line));
  checkInteger(`the number of parts of each ${what}`, parts, 1, Math.max(most, 1));
}

function dealRows(matrix: SparseMatrix, parts: number): SparseMatrix {
  const hands = rowsOf(matrix).map((columns) => deal([...columns], parts));
  return matrixFromRows(matrix.columnCount, hands.flat());
}

function isCircular(code: Code, options: SplitOptions): boolean {
  checkOptions('options', options, ['circular']);
  const circular = checkBoolean('circular', options.circular ?? false);
  if (circular && (code.circulantSize === 1 || code.circulants.skippedColumns > 0))
    throw new RangeError('a circular split needs a matrix of whole circulants, which this is not');
  return circular;
}

/** A longer code of higher rate, with the same rows. */
export function splitColumns(code: Code, parts: number, options: SplitOptions = {}): Code {
  if (checkCode(code).punctured.length > 0)
    throw new RangeError('the columns of a punctured code cannot be split');
  const byColumn = transpose(code.matrix);
  checkParts(byColumn, parts, 'column');
  if (!isCircular(code, options)) return Code.of(transpose(dealRows(byColumn, parts)));
  const size = code.circulantSize;
  const columns = termsByColumn(code.circulants).flatMap((terms) => deal(inCircularOrder(terms), parts));
  const transposed = circulantsFromTerms(size, code.m / size, columns);
  return Code.of(circulantsFromTerms(size, columns.length, termsByColumn(transposed)));
}

/** A code of the same length and lower rate. */
export function splitRows(code: Code, parts: number, options: SplitOptions = {}): Code {
  const { matrix, punctured, n } = checkCode(code);
  checkParts(matrix, parts, 'row');
  if (!isCircular(code, options)) return Code.of(dealRows(matrix, parts), { punctured });
  const rows = termsByRow(code.circulants).flatMap((terms) => deal(inCircularOrder(terms), parts));
  return Code.of(circulantsFromTerms(code.circulantSize, n / code.circulantSize, rows), { punctured });
}
