import { nullSpace } from '../../../algebra/field-elimination.ts';
import type { GaloisField } from '../../../algebra/galois-field.ts';

/**
 * The null vectors with no zero entry, one of each set of multiples. Such a vector may exist although every
 * vector of a basis has a zero, and a null space that is not trivial may have none. The rows are left reduced.
 */
export function* fullNullVectors(
  field: GaloisField,
  rows: number[][],
  columnCount: number,
): Generator<number[], void> {
  const basis = nullSpace(field, rows, columnCount);
  // An entry is final once the last basis vector that touches it has been added.
  const finalAt = Array.from({ length: columnCount }, (_, at) => basis.findLastIndex((vector) => vector[at]));
  if (finalAt.includes(-1)) return;

  // Each basis vector is alone on its free column, so no factor is zero.
  function* extend(sum: number[], next: number): Generator<number[], void> {
    if (next === basis.length) yield sum;
    else {
      for (let factor = 1; factor < (next === 0 ? 2 : field.size); factor++) {
        const longer = sum.map((entry, at) => entry ^ field.multiply(factor, basis[next][at]));
        if (longer.every((entry, at) => entry !== 0 || finalAt[at] > next)) yield* extend(longer, next + 1);
      }
    }
  }
  yield* extend(new Array(columnCount).fill(0), 0);
}
