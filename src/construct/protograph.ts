/** Codes from protographs, as in Liva et al., "Design of LDPC Codes: A Survey and New Results", III-A. */

import { checkKind } from '../algebra/check-kind.ts';
import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { rowsOf, transpose } from '../algebra/sparse-matrix.ts';
import { type Code, checkIndices } from '../code/code.ts';
import { maxLiftingFactor } from '../code/limits.ts';
import { STEP_LANES } from '../wasm/generated/plan.ts';
import { type BlockEdge, codeFromEdges, MAX_CIRCULANT_SIZE, positionsOfBlocks, range } from './qc-edges.ts';
import { liftMask, WALK_BUDGET, walkCount } from './qc-lifting.ts';
import { MAX_BLOCKS } from './quasi-cyclic.ts';
import { baseMatrixOf } from './table.ts';

export interface ProtographOptions {
  /** The number of edges between each check node, a row, and each variable node, a column. */
  base: readonly (readonly number[])[];
  /** Copies of the protograph: n is this times the columns of `base`. */
  lift: number;
  /** Copies made in a first step, which parts parallel edges. The circulants have size lift / prelift. */
  prelift?: number;
  /** Columns of `base` whose bits are not sent. */
  puncturedColumns?: readonly number[];
  seed?: number;
}

const MAX_PARALLEL_EDGES = 32;
/** With fewer copies, parallel edges become blocks without zeros, whose cycles the second step cannot open. */
const ROOMY_PRELIFT = 4;
/** The 4-cycles are counted even beyond the lifter's budget, up to about a minute. */
const MAX_WALKS = 50 * WALK_BUDGET;

/** The rows of each column, once for each edge. */
function readBase(base: ProtographOptions['base']): number[][] {
  const mask = rowsOf(transpose(baseMatrixOf(base, MAX_PARALLEL_EDGES, MAX_BLOCKS))).map((rows) => [...rows]);
  const empty = mask.findIndex((rows) => rows.length === 0);
  if (empty >= 0) throw new RangeError(`base column ${empty} must have an edge, got none`);
  return mask;
}

/** A small divisor of `lift` that parts all parallel edges, or 1 if there is none or no need. */
function defaultPrelift(lift: number, parallel: number, most: number): number {
  if (parallel === 1) return 1;
  const fitting = range(Math.min(most, MAX_PARALLEL_EDGES), 1).filter(
    (copies) => copies >= parallel && lift % copies === 0,
  );
  return fitting.find((copies) => copies >= ROOMY_PRELIFT && lift / copies >= STEP_LANES) ?? fitting[0] ?? 1;
}

/** Lifts the lightest columns first, wherever they are. */
function liftByWeight(mask: number[][], rowCount: number, size: number, random: Random): BlockEdge[] {
  const rowOfEdge = mask.flat();
  const rowWeights = new Array<number>(rowCount).fill(0);
  for (const row of rowOfEdge) rowWeights[row]++;
  // The mean of degree - 1, from the edge perspective.
  const onward = (weights: number[]) =>
    Math.max(1, weights.reduce((sum, weight) => sum + weight * (weight - 1), 0) / rowOfEdge.length);
  const branching = { column: onward(mask.map((rows) => rows.length)), row: onward(rowWeights) };
  const walks = walkCount(rowOfEdge.length, branching, 1);
  if (walks > MAX_WALKS) {
    throw new RangeError(
      `the base is too dense: its 4-cycles take ${walks.toExponential(0)} steps to count, and the limit is ${MAX_WALKS.toExponential(0)}`,
    );
  }
  const order = range(mask.length).sort((a, b) => mask[b].length - mask[a].length);
  const sorted = order.map((column) => mask[column]);
  const edges = liftMask(sorted, rowCount, size, random, { branching });
  return edges.map((edge) => ({ ...edge, column: order[edge.column] }));
}

/** A girth-aware quasi-cyclic lift. Bit type j has the positions from j * lift on, and check types likewise. */
export function protographCode(options: ProtographOptions): Code {
  checkOptions('options', options, ['base', 'lift', 'prelift', 'puncturedColumns', 'seed']);
  const { base, puncturedColumns = [] } = options;
  const mask = readBase(base);
  const edgeCount = mask.flat().length;
  const parallel = base.flat().reduce((most, count) => Math.max(most, count));
  const mostCopies = maxLiftingFactor(mask.length, base.length, edgeCount);
  const lift = checkInteger('the lift', options.lift, parallel, mostCopies);
  const mostPrelift = Math.min(lift, Math.floor(MAX_BLOCKS / edgeCount));
  const prelift = checkKind(
    'the prelift',
    options.prelift ?? defaultPrelift(lift, parallel, mostPrelift),
    [1, mostPrelift],
    `a divisor of ${lift}${parallel > 2 ? ` that is 1 or at least ${parallel}` : ''}`,
    (copies) => lift % copies === 0 && (copies === 1 || copies >= parallel),
  );
  const size = checkInteger('the circulant size, lift / prelift,', lift / prelift, 1, MAX_CIRCULANT_SIZE);
  const punctured = checkIndices('the punctured columns', puncturedColumns, mask.length);
  const random = new Random(options.seed ?? 1);

  let blocks = mask;
  if (prelift > 1) {
    blocks = Array.from({ length: mask.length * prelift }, (): number[] => []);
    for (const { row, column, shift } of liftByWeight(mask, base.length, prelift, random)) {
      for (let copy = 0; copy < prelift; copy++)
        blocks[column * prelift + ((copy + shift) % prelift)].push(row * prelift + copy);
    }
  }
  const shape = { size, blockRows: base.length * prelift, blockColumns: blocks.length };
  const edges = liftByWeight(blocks, shape.blockRows, size, random);
  return codeFromEdges(shape, edges, positionsOfBlocks(punctured, lift));
}
