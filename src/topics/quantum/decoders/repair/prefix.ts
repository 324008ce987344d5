/**
 * Elimination that takes one column at a time, and stops at the shortest prefix that solves. Reducing all the
 * candidates with `BitMatrix.reduce` gives the same repairs, but makes decoding 2 to 9 times as slow.
 */
import { BitMatrix } from '../../../../algebra/bit-matrix.ts';
import { rowOf } from '../../../../algebra/sparse-matrix.ts';
import type { Residual } from './residual.ts';

export interface PrefixSolution {
  /** Those of the shortest prefix whose flips satisfy every check. */
  readonly bits: number[];
  /** Whether no others in that prefix do. */
  readonly isUnique: boolean;
  /** The first sets of candidates that have no syndrome. Adding any to `bits` gives another solution. */
  readonly alternatives: number[][];
}

/** Goes on past the solution until it has `alternativeCount` alternatives, or no more candidates. */
export function solvePrefix(
  { byColumn, unsatisfied }: Residual,
  candidates: ArrayLike<number>,
  alternativeCount = 0,
): PrefixSolution | undefined {
  // A row is a sum of columns: its syndrome, and then which candidates it sums. The last row is the residual's.
  const syndromeWords = Math.ceil(byColumn.columnCount / 32);
  const firstMark = 32 * syndromeWords;
  const residual = candidates.length;
  const sums = new BitMatrix(residual + 1, firstMark + candidates.length);
  const sumOfPivot = new Int32Array(byColumn.columnCount).fill(-1);
  /** Returns the first check that no pivot clears, or -1. */
  const reduce = (sum: number) => {
    const words = sums.row(sum);
    for (let word = 0; word < syndromeWords; word++) {
      while (words[word] !== 0) {
        const check = 32 * word + 31 - Math.clz32(words[word]);
        if (sumOfPivot[check] < 0) return check;
        sums.addRow(sum, sums, sumOfPivot[check], word);
      }
    }
    return -1;
  };
  const bitsOf = (sum: number) =>
    Array.from(candidates).filter((_, place) => sums.get(sum, firstMark + place));

  for (const check of unsatisfied) sums.flip(residual, check);
  const dependent: number[] = [];
  let prefixLength = 0;
  for (let place = 0; place < candidates.length; place++) {
    if (prefixLength > 0 && dependent.length >= alternativeCount) break;
    for (const check of rowOf(byColumn, candidates[place])) sums.flip(place, check);
    sums.flip(place, firstMark + place);
    const pivot = reduce(place);
    if (pivot < 0) dependent.push(place);
    else sumOfPivot[pivot] = place;
    if (prefixLength === 0 && reduce(residual) < 0) prefixLength = place + 1;
  }
  if (prefixLength === 0) return undefined;
  return {
    bits: bitsOf(residual),
    isUnique: dependent.every((place) => place >= prefixLength),
    alternatives: dependent.slice(0, alternativeCount).map(bitsOf),
  };
}
