import { BitMatrix } from '../../algebra/bit-matrix.ts';
import { countOnes } from '../../algebra/bits.ts';
import { denseMatrix } from '../../algebra/row-space.ts';
import type { Method } from './method.ts';

/** About a minute of elimination. */
const MAX_ENTRIES = 2 ** 29;

/** Gaussian elimination on all of H. Each reduced row is one parity column of the generator matrix. */
export const generatorMethod: Method = ({ matrix, m, n }) => {
  if (m * n > MAX_ENTRIES)
    throw new RangeError(
      `Gaussian elimination takes an H of at most ${MAX_ENTRIES} entries, got ${m} x ${n}`,
    );
  // Parity positions are chosen from the right, and elimination takes its pivots from the left.
  const mirrored = (position: number) => n - 1 - position;
  const reduced = denseMatrix({ ...matrix, columns: matrix.columns.map(mirrored) });
  const pivots = reduced.reduce();
  const { words, wordsPerRow } = reduced;
  const data = new BitMatrix(1, n);
  return {
    complete(bits) {
      data.words.fill(0);
      for (let position = 0; position < n; position++) if (bits[position]) data.flip(0, mirrored(position));
      pivots.forEach((pivot, row) => {
        let product = 0;
        for (let word = pivot >>> 5; word < wordsPerRow; word++)
          product ^= words[row * wordsPerRow + word] & data.words[word];
        bits[mirrored(pivot)] = countOnes(product) & 1;
      });
    },
  };
};
