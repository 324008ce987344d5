/**
 * The cycles that a coupled protograph can give on lifting, from the overlaps of its rows alone. For length 6
 * these are its 6-cycles. For length 8 they are F_sum of Hareedy's thesis: nine patterns, weighted by the ways
 * round them, which together are the closed walks that never turn back.
 *
 * The Ihara-Bass formula counts such walks. With E edges, n bits of weight g + 1 and c checks whose weights are
 * D and whose overlaps are A, let P = A - (g - 1) I and Q = g (D - I). Twice the number of length 2k is the
 * coefficient of x^k in -log of (1 - x)^(E - n - c) (1 + g x)^(n - c) det(I - x P + x² Q).
 */
import type { BaseShape } from '../construct.ts';
import { extendToChain } from './counts.ts';

export interface ChainShape extends BaseShape {
  readonly memory: number;
  readonly length: number;
}

/** Counts for many partitions of one shape, each given as its components in row order. */
export function protographCounter(
  shape: ChainShape,
  cycleLength: 6 | 8,
): (components: ArrayLike<number>) => number {
  const { gamma, kappa, memory } = shape;
  const g = gamma - 1;
  const half = cycleLength / 2;
  const replicaRows = gamma * (memory + 1);
  const mostRows = gamma * (3 * memory + 2);
  const overlaps = new Int32Array(replicaRows ** 2);
  const P = new Float64Array(mostRows ** 2);
  const Q = new Float64Array(mostRows);

  const findOverlaps = (components: ArrayLike<number>) => {
    overlaps.fill(0);
    for (let row = 0; row < gamma; row++) {
      for (let other = row; other < gamma; other++) {
        for (let column = 0; column < kappa; column++) {
          const from = components[row * kappa + column] * gamma + row;
          const to = components[other * kappa + column] * gamma + other;
          overlaps[to * replicaRows + from] = ++overlaps[from * replicaRows + to];
        }
      }
    }
  };

  const fillMatrices = (length: number, rows: number) => {
    P.fill(0, 0, rows * rows);
    for (let first = 0; first < length * gamma; first += gamma) {
      for (let from = 0; from < replicaRows; from++) {
        for (let to = 0; to < replicaRows; to++)
          P[(first + from) * rows + first + to] += overlaps[from * replicaRows + to];
      }
    }
    for (let row = 0; row < rows; row++) {
      Q[row] = g * (P[row * rows + row] - 1);
      P[row * rows + row] = 1 - g;
    }
  };

  const countAt = (length: number) => {
    const rows = gamma * (length + memory);
    const bits = kappa * length;
    fillMatrices(length, rows);
    // 2k times the count: tr P³ - 3 tr PQ, or tr P⁴ - 4 tr P²Q + 2 tr Q², after the two scalar factors.
    let sum = g * bits - rows + (bits - rows) * (-g) ** half;
    for (let row = 0; row < rows; row++) {
      const end = Math.min(rows, row + replicaRows);
      for (let other = Math.max(0, row - 2 * replicaRows); other <= row; other++) {
        let square = 0;
        for (let via = Math.max(0, row - replicaRows); via < end; via++)
          square += P[row * rows + via] * P[other * rows + via];
        const factor = half === 3 ? P[row * rows + other] : square;
        if (other < row) sum += 2 * square * factor;
        else sum += (square - half * Q[row]) * factor;
      }
      if (half === 4) sum += 2 * Q[row] ** 2;
    }
    return sum / cycleLength;
  };

  return (components) => {
    findOverlaps(components);
    return extendToChain(shape, cycleLength, countAt);
  };
}
