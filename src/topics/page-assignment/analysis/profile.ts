/** How a code's checks and bits meet the pages of a cell. */

import type { DegreeShares } from '../../../algebra/degree-distribution.ts';
import { rowOf, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { tally } from '../../../algebra/tally.ts';
import { checkAssignment, type PageAssignment } from '../assignment.ts';
import { type CheckType, checkBalanced, typeName, typesOfRows } from '../check-types.ts';

/** All that density evolution knows of a code on pages. */
export interface PageEnsemble {
  /** A list, or text such as `1/5_5/1`. */
  readonly checkTypes: readonly CheckType[] | string;
  /** One weight for all bits, or for each page the share of its bits (not edges) at each column weight. */
  readonly columnWeights: number | readonly DegreeShares[];
}

export interface PageProfile extends PageEnsemble {
  /** The most frequent first. Punctured bits are on no page. */
  readonly checkTypes: readonly CheckType[];
  readonly columnWeights: readonly DegreeShares[];
}

/** For each row, its ones on each page. A column of page -1 is on none. */
export function neighboursByRow(matrix: SparseMatrix, pageOfColumn: Int8Array, pages: number): number[][] {
  return Array.from({ length: matrix.rowCount }, (_, row) => {
    const neighbours = new Array<number>(pages).fill(0);
    for (const column of rowOf(matrix, row))
      if (pageOfColumn[column] >= 0) neighbours[pageOfColumn[column]]++;
    return neighbours;
  });
}

export function pageProfile(assignment: PageAssignment): PageProfile {
  const { code, pageCount, pageOfBit } = checkAssignment(assignment);
  const rows = neighboursByRow(code.matrix, pageOfBit, pageCount);
  const weights = new Uint32Array(code.n);
  for (const column of code.matrix.columns) weights[column]++;
  return {
    checkTypes: typesOfRows(rows).sort((a, b) => b.share - a.share),
    columnWeights: Array.from({ length: pageCount }, (_, page) => {
      const here = weights.filter((_, bit) => pageOfBit[bit] === page);
      return Object.fromEntries(tally(here).map(([weight, count]) => [weight, count / here.length]));
    }),
  };
}

/** Of the regular ensemble with these check types. */
export function regularProfile(
  checkTypes: CheckType[],
  columnWeight: number,
  rowWeight: number,
): PageProfile {
  const odd = checkTypes.find(({ neighbours }) => sumOf(neighbours) !== rowWeight);
  if (odd)
    throw new RangeError(`each check type must have ${rowWeight} bits, got ${typeName(odd.neighbours)}`);
  checkBalanced(checkTypes);
  return { checkTypes, columnWeights: checkTypes[0].neighbours.map(() => ({ [columnWeight]: 1 })) };
}
