/** The rules that choose candidate bits and solve for the residual syndrome on them. */
import { rowOf } from '../../../../algebra/sparse-matrix.ts';
import type { Rule } from './options.ts';
import { solvePrefix } from './prefix.ts';
import { type Residual, symmetricDifference } from './residual.ts';

function solveOn(residual: Residual, candidates: Uint32Array, limit: number): number[][] {
  const solution = solvePrefix(residual, candidates.subarray(0, limit));
  return solution ? [solution.bits] : [];
}

/** For each bit, the bits on a shortest path to it from one of these checks, itself included; 0 beyond `limit`. */
function distancesFrom({ matrix, byColumn }: Residual, checks: readonly number[], limit: number): Uint8Array {
  const distances = new Uint8Array(matrix.columnCount);
  let frontier = checks;
  for (let distance = 1; distance <= limit; distance++) {
    const next: number[] = [];
    for (const check of new Set(frontier)) {
      for (const bit of rowOf(matrix, check)) {
        if (distances[bit]) continue;
        distances[bit] = distance;
        if (distance < limit) next.push(...rowOf(byColumn, bit));
      }
    }
    frontier = next;
  }
  return distances;
}

/** On the least reliable bits of the unsatisfied checks and of the checks next to them. */
export const solveLocally: Rule = (residual, { localBits }) => {
  const distances = distancesFrom(residual, residual.unsatisfied, 2);
  return solveOn(
    residual,
    residual.byReliability.filter((bit) => distances[bit] > 0),
    localBits,
  );
};

/** On the fewest of the least reliable bits, if they leave no choice. */
export const solveUniquePrefix: Rule = (residual, { prefixBits }) => {
  const solution = solvePrefix(residual, residual.byReliability.subarray(0, prefixBits));
  return solution?.isUnique ? [solution.bits] : [];
};

/** Every solution, a little way past the prefix at which there is more than one. */
export const probePrefix: Rule = (residual, { prefixBits, prefixProbes }) => {
  const solution = solvePrefix(residual, residual.byReliability.subarray(0, prefixBits), prefixProbes);
  if (!solution) return [];
  const repairs = [solution.bits];
  for (const alternative of solution.alternatives)
    repairs.push(...repairs.map((bits) => symmetricDifference(bits, alternative)));
  return repairs;
};

/** On the bits that flipped, and then, as OSD-0 does, on as many of the others as it takes. */
export const solveOnFlips: Rule = (residual, { prefixBits, flipWindow }) => {
  const [flipped, steady] = [true, false].map((wanted) =>
    residual.byReliability.filter((bit) => residual.flippedWithin(bit, flipWindow) === wanted),
  );
  return solveOn(residual, Uint32Array.from([...flipped, ...steady]), prefixBits);
};

/** On the short paths between unsatisfied checks, and on every bit that has two checks on those paths. */
export const solveOnPaths: Rule = (residual, { prefixBits, pathBits }) => {
  const { matrix, byColumn, unsatisfied, byReliability } = residual;
  const nearest = new Uint8Array(matrix.columnCount);
  const isOnPath = new Uint8Array(matrix.rowCount);
  for (const check of unsatisfied) {
    distancesFrom(residual, [check], pathBits).forEach((distance, bit) => {
      if (distance === 0) return;
      if (nearest[bit] > 0 && nearest[bit] + distance - 1 <= pathBits)
        for (const own of rowOf(byColumn, bit)) isOnPath[own] = 1;
      if (nearest[bit] === 0 || distance < nearest[bit]) nearest[bit] = distance;
    });
  }
  const isClosed = (bit: number) =>
    rowOf(byColumn, bit).reduce((count, own) => count + isOnPath[own], 0) >= 2;
  return solveOn(residual, byReliability.filter(isClosed), prefixBits);
};
