/** The ensemble C^n(λ, ρ) of Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes". */

import { checkChoice, checkInteger, checkOptions } from '../algebra/checks.ts';
import {
  checkDistribution,
  type DegreeDistribution,
  type DegreeShares,
  meanDegree,
  nodeShares,
} from '../algebra/degree-distribution.ts';
import { Random } from '../algebra/random.ts';
import { matrixFromRows, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { sumOf } from '../algebra/sum.ts';
import { cancelPairs } from '../algebra/tally.ts';
import { triangulatePractically } from '../algebra/triangulate.ts';
import { Code } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { spreadWeights } from './node-weights.ts';
import { reorderMatrix } from './triangular-form.ts';

export const PARALLEL_EDGE_RULES = ['redraw', 'cancel'] as const;
export const COLUMN_ORDERS = ['triangular', 'shuffled'] as const;
/** Swaps tried for each parallel edge. Only a matrix that is nearly full needs more than a few. */
const MAX_SWAP_TRIES = 1000;

export interface RandomCodeOptions {
  n: number;
  /** The share of the edges at each variable-node degree, such as `{ 3: 1 }`. */
  lambda: DegreeShares;
  /** The same for check-node degrees. */
  rho: DegreeShares;
  /** `redraw` (the default) keeps every weight; `cancel` takes the edges modulo 2, as the paper does. */
  parallelEdges?: (typeof PARALLEL_EDGE_RULES)[number];
  /** `triangular` (the default) puts the columns of the practical triangulation last, for a small gap. */
  columnOrder?: (typeof COLUMN_ORDERS)[number];
  /** Default: 1. */
  seed?: number;
}

/** The degrees of `count` nodes, ascending. */
function nodeDegrees(byEdge: DegreeDistribution, count: number): Uint32Array {
  return Uint32Array.from(
    spreadWeights('the degrees', Object.fromEntries(nodeShares(byEdge)), count),
  ).reverse();
}

/** Rounding leaves a few sockets too many or too few: the heaviest rows lose one, or the lightest gain one. */
function rowWeights(rho: DegreeDistribution, m: number, edges: number): Uint32Array {
  const weights = nodeDegrees(rho, m);
  for (let excess = sumOf(weights) - edges, turn = 0; excess !== 0; turn++) {
    const row = excess > 0 ? m - 1 - (turn % m) : turn % m;
    if (excess > 0 && weights[row] === 1) continue;
    weights[row] -= Math.sign(excess);
    excess -= Math.sign(excess);
  }
  return weights;
}

/** The node that each socket belongs to. */
function socketsOf(degrees: Iterable<number>): number[] {
  const sockets: number[] = [];
  let node = 0;
  for (const degree of degrees) {
    for (let socket = 0; socket < degree; socket++) sockets.push(node);
    node++;
  }
  return sockets;
}

/** Swaps each parallel edge's column with that of a random edge, where this makes no new parallel edge. */
function redrawParallelEdges(rows: number[][], rowOfSocket: readonly number[], random: Random): void {
  const isSwapped = (row: number[], slot: number) => {
    const other = rows[rowOfSocket[random.below(rowOfSocket.length)]];
    const otherSlot = random.below(other.length);
    if (row.includes(other[otherSlot]) || other.includes(row[slot])) return false;
    [row[slot], other[otherSlot]] = [other[otherSlot], row[slot]];
    return true;
  };
  for (const row of rows) {
    const seen = new Set<number>();
    for (let slot = 0; slot < row.length; seen.add(row[slot++])) {
      for (let tries = 1; seen.has(row[slot]) && !isSwapped(row, slot); tries++) {
        if (tries < MAX_SWAP_TRIES) continue;
        throw new RangeError(
          `found no way to avoid parallel edges in ${rows.length} rows; raise n, or let them cancel`,
        );
      }
    }
  }
}

function withTriangleLast(matrix: SparseMatrix): SparseMatrix {
  const { gapColumns, pivotColumns } = triangulatePractically(matrix);
  return reorderMatrix(matrix, [...gapColumns, ...pivotColumns]);
}

/** Joins the sockets of the columns to those of the rows by a random permutation. */
export function randomCode(options: RandomCodeOptions): Code {
  checkOptions('options', options, ['n', 'lambda', 'rho', 'parallelEdges', 'columnOrder', 'seed']);
  const { parallelEdges = 'redraw', columnOrder = 'triangular', seed = 1 } = options;
  const n = checkInteger('n', options.n, 2, LIMITS.columns);
  const lambda = checkDistribution('lambda', options.lambda);
  const rho = checkDistribution('rho', options.rho);
  checkChoice('parallelEdges', parallelEdges, PARALLEL_EDGE_RULES);
  checkChoice('columnOrder', columnOrder, COLUMN_ORDERS);
  const random = new Random(seed);

  const columnWeights = nodeDegrees(lambda, n);
  const edges = checkInteger('the number of ones', sumOf(columnWeights), 1, LIMITS.edges);
  const m = Math.max(1, Math.round(edges / meanDegree(rho)));
  if (m >= n) {
    throw new RangeError(
      `rho must have a greater mean degree than lambda, for fewer rows than the ${n} columns, got ${m} rows`,
    );
  }
  const weights = rowWeights(rho, m, edges);
  const [heaviestColumn, heaviestRow] = [columnWeights[n - 1], weights.reduce((a, b) => Math.max(a, b))];
  if (heaviestColumn > m || heaviestRow > n) {
    throw new RangeError(
      `n is too small: ${m} x ${n} has no room for columns of weight ${heaviestColumn} and rows of weight ${heaviestRow}`,
    );
  }

  const rowOfSocket = socketsOf(random.shuffle([...weights]));
  const rows = Array.from({ length: m }, (): number[] => []);
  random.shuffle(socketsOf(random.shuffle([...columnWeights]))).forEach((column, socket) => {
    rows[rowOfSocket[socket]].push(column);
  });
  if (parallelEdges === 'redraw') redrawParallelEdges(rows, rowOfSocket, random);
  const matrix = matrixFromRows(n, parallelEdges === 'cancel' ? rows.map(cancelPairs) : rows);
  return Code.of(columnOrder === 'triangular' ? withTriangleLast(matrix) : matrix);
}
