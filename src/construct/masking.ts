/** Masking replaces blocks of H by zeros: Liva et al., "Design of LDPC Codes: A Survey and New Results", VII. */

import { checkInteger, checkList, checkOptions, describeValue } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { matrixFromRows, rowOf } from '../algebra/sparse-matrix.ts';
import { sumOf } from '../algebra/sum.ts';
import { Code, checkCode } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { EdgeGrower } from './edge-growth.ts';
import { spreadWeights, type Weights } from './node-weights.ts';
import { codeFromEdges, range } from './qc-edges.ts';
import { checkTable } from './table.ts';

/** A 1 for each block that stays, and a 0 for each that goes. */
export type Mask = readonly (readonly number[])[];

export interface MaskOptions {
  rows: number;
  columns: number;
  columnWeights: Weights;
  seed?: number;
}

const MAX_MASK_ENTRIES = 2 ** 22;
const RANK_ATTEMPTS = 8;

/** Masks any code whose H divides into as many square blocks as the mask has entries. Circulants stay. */
export function maskCode(code: Code, mask: Mask): Code {
  const { n, m, punctured } = checkCode(code);
  const size = m / checkTable('the mask', mask, 0, 1).length;
  if (!Number.isInteger(size))
    throw new RangeError(`the number of mask rows must divide the ${m} rows of H, got ${mask.length}`);
  // Shortening leaves the first block column narrower.
  const width = Math.ceil(n / size);
  const skipped = width * size - n;
  if (mask[0].length !== width)
    throw new RangeError(
      `a mask of ${mask.length} rows must have ${width} columns for this code, got ${mask[0].length}`,
    );

  const isChecked = new Uint8Array(n);
  const rows = range(m).map((row) => {
    const entries = mask[Math.floor(row / size)];
    const kept = rowOf(code.matrix, row).filter((column) => entries[Math.floor((column + skipped) / size)]);
    for (const column of kept) isChecked[column] = 1;
    return kept;
  });
  const unchecked = isChecked.indexOf(0);
  if (unchecked >= 0)
    throw new RangeError(`the mask must leave every bit a check, but leaves none to bit ${unchecked}`);
  return Code.of(matrixFromRows(n, rows), { punctured });
}

/** A row of square circulants, from their top rows such as '10011010'. */
export function circulantMask(topRows: readonly string[]): Mask {
  checkInteger('the number of mask circulants', checkList('the top rows', topRows).length, 1, LIMITS.columns);
  const size = topRows[0]?.length;
  for (const top of topRows) {
    if (typeof top !== 'string' || !/^[01]+$/.test(top) || top.length !== size)
      throw new RangeError(
        `mask circulants must be equally long strings of 0 and 1, got ${describeValue(top)}`,
      );
  }
  checkInteger('the number of mask entries', topRows.length * size * size, 1, MAX_MASK_ENTRIES);
  return range(size).map((row) =>
    topRows.flatMap((top) => range(size).map((column) => Number(top[(column + size - row) % size]))),
  );
}

/** A mask by progressive edge growth, with its heaviest columns first and its row weights as even as can be. */
export function grownMask(options: MaskOptions): Mask {
  checkOptions('options', options, ['rows', 'columns', 'columnWeights', 'seed']);
  const blockRows = checkInteger('the number of mask rows', options.rows, 1, LIMITS.rows);
  const blockColumns = checkInteger('the number of mask columns', options.columns, 1, LIMITS.columns);
  checkInteger('the number of mask entries', blockRows * blockColumns, 1, MAX_MASK_ENTRIES);
  const weights = spreadWeights('the mask weights', options.columnWeights, blockColumns);
  const random = new Random(options.seed ?? 1);
  // Rows that are dependent in the mask are so in the code. With even weights alone, they always are.
  const bestRank = Math.min(blockRows - Number(weights.every((weight) => weight % 2 === 0)), blockColumns);
  for (let attempt = 1; ; attempt++) {
    const grower = new EdgeGrower({ size: 1, blockRows, blockColumns }, sumOf(weights), random);
    grower.grow(0, weights, range(blockRows));
    if (attempt < RANK_ATTEMPTS && codeFromEdges(grower.shape, grower.edges).rank < bestRank) continue;
    const mask = range(blockRows).map(() => new Array<number>(blockColumns).fill(0));
    for (const { row, column } of grower.edges) mask[row][column] = 1;
    return mask;
  }
}
