import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { sumOf } from '../algebra/sum.ts';
import type { Code } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { EdgeGrower } from './edge-growth.ts';
import { evenWeights, spreadWeights, type Weights } from './node-weights.ts';
import { codeFromEdges, countBlocks, MAX_CIRCULANT_SIZE, range } from './qc-edges.ts';

export interface PegOptions {
  n: number;
  m: number;
  /** Default 3. */
  columnWeights?: Weights;
  /** By default as even as can be. */
  rowWeights?: Weights;
  /** Default 1, for no circulants. */
  circulantSize?: number;
  seed?: number;
}

/** Rounded shares leave the rows with a few edges more or fewer than the columns; beyond this it is a mistake. */
const EDGE_MISMATCH = 0.03;

/** The rows' weights, those of a few changed by 1 so that they sum to `edges`. */
function fitRowWeights(weights: Weights, rowCount: number, edges: number): number[] {
  const spread = spreadWeights('the row weights', weights, rowCount);
  const missing = edges - sumOf(spread);
  if (Math.abs(missing) > Math.max(1, EDGE_MISMATCH * edges)) {
    const mean = (total: number) => Number((total / rowCount).toFixed(2));
    throw new RangeError(
      `the mean row weight must be ${mean(edges)} for these columns, got ${mean(edges - missing)}`,
    );
  }
  const changes = evenWeights(Math.abs(missing), rowCount);
  return spread.map((weight, row) =>
    missing > 0 ? weight + changes[rowCount - 1 - row] : weight - changes[row],
  );
}

/** A code by progressive edge growth, plain or quasi-cyclic, with its heaviest columns first. */
export function pegCode(options: PegOptions): Code {
  checkOptions('options', options, ['n', 'm', 'columnWeights', 'rowWeights', 'circulantSize', 'seed']);
  const size = checkInteger('the circulant size', options.circulantSize ?? 1, 1, MAX_CIRCULANT_SIZE);
  const blockColumns = countBlocks(
    'n',
    checkInteger('n', options.n, 2, LIMITS.columns),
    size,
    LIMITS.columns,
  );
  const blockRows = countBlocks('m', options.m, size, options.n - 1);
  const weights = spreadWeights('the column weights', options.columnWeights ?? 3, blockColumns);
  const edges = checkInteger('the number of edges', sumOf(weights), blockRows, LIMITS.edges);
  const rowWeights =
    options.rowWeights === undefined ? undefined : fitRowWeights(options.rowWeights, blockRows, edges);
  const grower = new EdgeGrower({ size, blockRows, blockColumns }, edges, new Random(options.seed ?? 1));
  grower.grow(0, weights, range(blockRows), rowWeights);
  return codeFromEdges(grower.shape, grower.edges);
}
