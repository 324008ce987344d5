/** Searches that only lower the upper bound. */
import { flipBit, getBit } from '../../algebra/bits.ts';
import type { Random } from '../../algebra/random.ts';
import type { SparseMatrix } from '../../algebra/sparse-matrix.ts';
import type { Codec } from '../../codec/types.ts';
import type { Bounds, Search } from './bounds.ts';
import { SternSearch } from './stern.ts';
import { clusterSubcode, periodicSubcode } from './subcodes.ts';
import { eliminationWork, MAX_ELIMINATION_WORK } from './systematic-form.ts';

const ROUNDS_PER_SUBCODE = 32;
const SURPLUSES = [16, 64, 256];
/** Growing a cluster, for each one of H that it can meet. */
const CLUSTER_WORK = 32;

/** The codewords with one data bit, one for each orbit. This gives a witness for a code of any size. */
export function* encodeSingleBits(codec: Codec, bounds: Bounds): Search {
  const { n, k, edges } = codec.code;
  const data = new Uint8Array(codec.dataBytes);
  const word = new Uint8Array(codec.wordBytes);
  for (let bit = k - 1; bit >= 0; bit -= bounds.orbitSize) {
    flipBit(data, bit);
    codec.encode(data, word);
    flipBit(data, bit);
    const ones: number[] = [];
    for (let position = 0; position < n; position++) if (getBit(word, position)) ones.push(position);
    bounds.offer(ones);
    yield 4 * n + edges;
  }
}

export function* searchWhole(byColumn: SparseMatrix, bounds: Bounds, random: Random): Search {
  const whole = { byColumn, positions: (column: number) => [column] };
  yield* new SternSearch(whole, bounds, random).run(Number.POSITIVE_INFINITY);
}

/** Periodic words of a quasi-cyclic code, from the shortest period to the longest that is affordable. */
export function* searchPeriodic(byColumn: SparseMatrix, bounds: Bounds, random: Random): Search {
  const size = bounds.orbitSize;
  for (let rounds = 1, isUseful = true; isUseful; rounds *= 4) {
    isUseful = false;
    for (let period = 1; period < size; period++) {
      const repeats = size / period;
      if (size % period !== 0 || repeats >= bounds.upper) continue;
      if (eliminationWork(byColumn.columnCount / repeats, byColumn.rowCount / repeats) > MAX_ELIMINATION_WORK)
        break;
      isUseful = true;
      yield* new SternSearch(periodicSubcode(byColumn, size, period), bounds, random).run(rounds);
    }
  }
}

export function* searchClusters(
  matrix: SparseMatrix,
  byColumn: SparseMatrix,
  bounds: Bounds,
  random: Random,
): Search {
  for (;;) {
    for (const surplus of SURPLUSES) {
      const cluster = clusterSubcode(matrix, byColumn, surplus, random);
      yield CLUSTER_WORK * matrix.columns.length;
      if (cluster) yield* new SternSearch(cluster, bounds, random).run(ROUNDS_PER_SUBCODE);
    }
  }
}
