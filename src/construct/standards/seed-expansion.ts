/** Stolpman, Zhang and van Waes, "Irregular Structured LDPC Codes": shifts that follow from a block's place. */
import { checkInteger } from '../../algebra/checks.ts';
import { isPrime, modulo } from '../../algebra/primes.ts';
import { rowOf } from '../../algebra/sparse-matrix.ts';
import { Code, checkCode } from '../../code/code.ts';
import { maxLiftingFactor } from '../../code/limits.ts';
import { positionsOfBlocks } from '../qc-edges.ts';

/**
 * Replaces each one of the seed's H by a circulant. Counting from 1, the block in row r and column c has the
 * exponent r (c - r + 1) mod p, for the smallest prime p from max(columns + 2, size). There are no 4-cycles if
 * the size is p itself. The seed must be zero below its first subdiagonal.
 */
export function expandSeed(seed: Code, size: number): Code {
  const { matrix, m, n, edges } = checkCode(seed);
  checkInteger('the circulant size', size, 1, maxLiftingFactor(n, m, edges));
  let prime = Math.max(n + 2, size);
  while (!isPrime(prime)) prime++;
  const shifts = new Uint32Array(edges);
  for (let row = 0; row < m; row++) {
    rowOf(matrix, row).forEach((column, i) => {
      if (column < row - 1) {
        throw new RangeError(
          `a seed must be nearly upper triangular: row ${row} may start at column ${row - 1}, got a one in column ${column}`,
        );
      }
      // The paper's permutation shifts to the left, and ours to the right.
      shifts[matrix.rowStart[row] + i] = modulo(-(((row + 1) * (column - row + 1)) % prime), size);
    });
  }
  const punctured = positionsOfBlocks(seed.punctured, size);
  return Code.of({ size, blocks: matrix, shifts, skippedColumns: 0 }, { punctured });
}
