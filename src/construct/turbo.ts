/**
 * Any code as the outer code of a turbo code of extended Hamming components, after section VIII of Kou, Lin and
 * Fossorier, "Low-Density Parity-Check Codes Based on Finite Geometries: A Rediscovery and New Results".
 */

import { checkKind } from '../algebra/check-kind.ts';
import { checkInteger, checkOptions } from '../algebra/checks.ts';
import { Random } from '../algebra/random.ts';
import { denseMatrix } from '../algebra/row-space.ts';
import { matrixFromRows, rowsOf } from '../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../code/code.ts';
import { LIMITS } from '../code/limits.ts';
import { hammingCode } from './hamming.ts';
import { range } from './qc-edges.ts';

export interface TurboOptions {
  /** A power of two from 8 to 1024. Default 64, for Hamming(64,57). */
  componentLength?: number;
  /** Of the interleaver. Default 1. */
  seed?: number;
}

const COMPONENT_LENGTHS = [8, 1024] as const;

/** For each parity bit of a code whose data come first, the data bits that sum to it. */
function paritySums({ n, m, matrix }: Code): number[][] {
  // Mirrored, so that the reduction finds its pivots among the parity bits.
  const mirrored = denseMatrix({ ...matrix, columns: matrix.columns.map((bit) => n - 1 - bit) });
  mirrored.reduce();
  const dataBits = range(n - m);
  return range(m).map((parity) => dataBits.filter((bit) => mirrored.get(m - 1 - parity, n - 1 - bit)));
}

/**
 * Appends two sets of Hamming parity to a codeword: of its bits in order, and of its bits shuffled. The data and
 * their positions stay. H gains one row and one column of weight 1 for each new bit.
 */
export function concatenateTurbo(outer: Code, options: TurboOptions = {}): Code {
  const { n, m, edges, matrix, punctured } = checkCode(outer);
  checkOptions('options', options, ['componentLength', 'seed']);
  const length = checkKind(
    'the length of a turbo component',
    options.componentLength ?? 64,
    COMPONENT_LENGTHS,
    'a power of two',
    (value) => (value & (value - 1)) === 0,
  );
  const random = new Random(options.seed ?? 1);
  const checks = Math.log2(length) + 1;
  const blockCount = Math.ceil(n / (length - checks));
  const parityBits = 2 * blockCount * checks;
  checkInteger('the number of columns', n + parityBits, 1, LIMITS.columns);
  checkInteger('the number of ones', edges + (parityBits * length) / 2, 1, LIMITS.edges);

  const sums = paritySums(hammingCode({ n: length, k: length - checks }));
  const rows: ArrayLike<number>[] = rowsOf(matrix);
  const inOrder = range(n);
  // Where the blocks do not come out even, they share the shortening.
  const startOf = (block: number) => Math.floor((block * n) / blockCount);
  for (const order of [inOrder, random.shuffle([...inOrder])]) {
    for (let block = 0; block < blockCount; block++) {
      const bits = order.slice(startOf(block), startOf(block + 1));
      for (const sum of sums)
        rows.push([...sum.filter((i) => i < bits.length).map((i) => bits[i]), n + rows.length - m]);
    }
  }
  return Code.of(matrixFromRows(n + parityBits, rows), { punctured });
}
