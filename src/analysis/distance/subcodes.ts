/** Parts of a code that are small enough for dense elimination, and likely to hold light codewords. */

import type { Random } from '../../algebra/random.ts';
import { matrixFromRows, rowOf, rowWeight, type SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { cancelPairs } from '../../algebra/tally.ts';
import { eliminationWork, MAX_ELIMINATION_WORK } from './systematic-form.ts';

export interface Subcode {
  /** The transpose of its parity-check matrix. */
  readonly byColumn: SparseMatrix;
  /** The positions of the whole code that a one in a column stands for: equally many for all. */
  positions(column: number): number[];
}

/** The words that repeat with a period, which divides the circulant size, in every block. */
export function periodicSubcode(byColumn: SparseMatrix, size: number, period: number): Subcode {
  const repeats = size / period;
  const fold = (index: number) => Math.floor(index / size) * period + (index % period);
  const unfold = (index: number) => Math.floor(index / period) * size + (index % period);
  // Two ones that fold onto each other cancel.
  const columns = Array.from({ length: byColumn.rowCount / repeats }, (_, column) =>
    cancelPairs(rowOf(byColumn, unfold(column)).map(fold)),
  );
  return {
    byColumn: matrixFromRows(byColumn.columnCount / repeats, columns),
    positions: (column) => Array.from({ length: repeats }, (_, i) => unfold(column) + i * period),
  };
}

/**
 * The words on a cluster of columns. It grows from a random one, always by a column that brings the fewest new
 * checks, until it has `surplus` more columns than checks. Undefined if it gets too large before it has any.
 */
export function clusterSubcode(
  matrix: SparseMatrix,
  byColumn: SparseMatrix,
  surplus: number,
  random: Random,
): Subcode | undefined {
  const members = new Set<number>();
  const renumbered = new Map<number, number>();
  const newChecks = new Map<number, number>();
  // A column is listed again each time its count falls, and adds nothing once it is a member.
  const byNewChecks: number[][] = [[random.below(matrix.columnCount)]];
  while (
    members.size < renumbered.size + surplus &&
    eliminationWork(renumbered.size, members.size) < MAX_ELIMINATION_WORK
  ) {
    const candidates = byNewChecks.find((columns) => columns?.length > 0);
    if (!candidates) break;
    const place = random.below(candidates.length);
    const column = candidates[place];
    candidates[place] = candidates[candidates.length - 1];
    candidates.pop();
    members.add(column);
    for (const check of rowOf(byColumn, column)) {
      if (renumbered.has(check)) continue;
      renumbered.set(check, renumbered.size);
      for (const neighbour of rowOf(matrix, check)) {
        const count = (newChecks.get(neighbour) ?? rowWeight(byColumn, neighbour)) - 1;
        newChecks.set(neighbour, count);
        byNewChecks[count] ??= [];
        byNewChecks[count].push(neighbour);
      }
    }
  }
  if (members.size <= renumbered.size) return undefined;
  const kept = [...members];
  const columns = kept.map((column) =>
    rowOf(byColumn, column).map((check) => renumbered.get(check) as number),
  );
  return { byColumn: matrixFromRows(renumbered.size, columns), positions: (column) => [kept[column]] };
}
