import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import type { Code } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { codeFromEdges, MAX_CIRCULANT_SIZE } from './qc-edges.ts';
import { liftMask } from './qc-lifting.ts';
import { encodableMasks } from './qc-mask.ts';

export interface QuasiCyclicOptions {
  circulantSize: number;
  blockRows: number;
  blockColumns: number;
  /** Of the data columns; a list is repeated along them. Default 4, or fewer if there are few block rows. */
  columnWeight?: number | readonly number[];
  /** Parity block columns outside the triangle. The lightest column has weight gap + 1. Default 2. */
  gap?: number;
  seed?: number;
}

const MAX_BLOCK_ROWS = 256;
const MAX_BLOCK_COLUMNS = 4096;
export const MAX_BLOCKS = 16384;
const LIFT_ATTEMPTS = 50;

function hasDataFirst(code: Code): boolean {
  return code.rank === code.m && code.informationPositions[code.k - 1] === code.k - 1;
}

/**
 * A girth-aware quasi-cyclic code of full rank, with its data first and a parity part that is triangular but
 * for a small gap, so that it encodes in linear time.
 */
export function quasiCyclicCode(options: QuasiCyclicOptions): Code {
  checkOptions('options', options, [
    'circulantSize',
    'blockRows',
    'blockColumns',
    'columnWeight',
    'gap',
    'seed',
  ]);
  const size = checkInteger('the circulant size', options.circulantSize, 1, MAX_CIRCULANT_SIZE);
  const rows = checkInteger('the number of block rows', options.blockRows, 2, MAX_BLOCK_ROWS);
  const mostColumns = Math.min(MAX_BLOCK_COLUMNS, Math.floor(LIMITS.columns / size));
  const columns = checkInteger('the number of block columns', options.blockColumns, rows + 1, mostColumns);
  const weights = [options.columnWeight ?? Math.min(4, Math.max(rows - 1, 2))].flat();
  checkInteger('the number of column weights', weights.length, 1, columns);
  for (const weight of weights) checkInteger('a column weight', weight, 2, rows);
  checkInteger('the number of non-zero blocks', columns * Math.max(...weights), 1, MAX_BLOCKS);
  const gap = checkInteger('the gap', options.gap ?? Math.min(2, rows - 1), 0, rows - 1);
  const random = new Random(options.seed ?? 1);

  let lifts = 0;
  for (const mask of encodableMasks(rows, columns, weights, gap, random)) {
    const blocks = mask.flat().length;
    const branching = { column: Math.max(1, blocks / columns - 1), row: Math.max(1, blocks / rows - 1) };
    const edges = liftMask(mask, rows, size, random, { branching, parityColumns: rows });
    const code = codeFromEdges({ size, blockRows: rows, blockColumns: columns }, edges);
    if (hasDataFirst(code)) return code;
    if (++lifts === LIFT_ATTEMPTS) break;
  }
  throw new RangeError(
    `found no invertible parity part with a gap of ${gap}; a smaller gap or weight has one`,
  );
}
