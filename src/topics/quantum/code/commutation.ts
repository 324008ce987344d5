import { rowOf, type SparseMatrix } from '../../../algebra/sparse-matrix.ts';

const MAX_NAMED_PAIRS = 3;

/** Throws unless all rows commute. `checksOfBit` is the transpose of `generators`. */
export function checkCommuting(
  generators: SparseMatrix,
  checksOfBit: SparseMatrix,
  nameRow: (check: number) => string,
): void {
  const { rowStart, columns } = checksOfBit;
  const isOdd = new Uint8Array(generators.rowCount);
  const named: string[] = [];
  let pairCount = 0;
  for (let check = 0; check < generators.rowCount; check++) {
    const met: number[] = [];
    for (const bit of rowOf(generators, check)) {
      for (let entry = rowStart[bit ^ 1]; entry < rowStart[(bit ^ 1) + 1]; entry++) {
        const other = columns[entry];
        if (other <= check) continue;
        isOdd[other] ^= 1;
        if (isOdd[other]) met.push(other);
      }
    }
    for (const other of met) {
      if (!isOdd[other]) continue;
      isOdd[other] = 0;
      if (++pairCount <= MAX_NAMED_PAIRS) named.push(`${nameRow(check)} and ${nameRow(other)}`);
    }
  }
  if (pairCount === 0) return;
  const more = pairCount > named.length ? `; and ${pairCount - named.length} more pairs` : '';
  throw new RangeError(`the checks must commute, and these do not: ${named.join('; ')}${more}`);
}
