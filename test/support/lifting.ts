import { Random } from '../../src/algebra/random.ts';
import { Code } from '../../src/index.ts';

/** A base matrix of zeros and ones with random shifts. With large circulants it has few short cycles. */
export function liftAtRandom(base, circulantSize, options = {}) {
  const random = new Random(7);
  const shifts = base.map((cells) => cells.map((cell) => (cell ? random.below(circulantSize) : -1)));
  return Code.fromShifts(circulantSize, shifts, options);
}

export const allOnes = (rows, columns) => Array.from({ length: rows }, () => new Array(columns).fill(1));
