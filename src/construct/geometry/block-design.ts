/** Bose's block designs on 20t + 5 objects, with blocks of five in which each pair of objects meets once. */
import { checkKind } from '../../algebra/check-kind.ts';
import { GaloisField } from '../../algebra/galois-field.ts';
import { isPrimePower } from '../../algebra/primes.ts';
import { matrixFromRows, type SparseMatrix } from '../../algebra/sparse-matrix.ts';

const BLOCK_SIZE = 5;
/** Keeps the (5t + 1)(4t + 1) blocks within the limit on columns. */
const MAX_T = 450;

/** A row for each block. The objects are five copies of GF(4t + 1), and adding an element permutes the blocks. */
export function boseDesign(t: number): SparseMatrix {
  checkKind('t', t, [1, MAX_T], 'a number for which 4t + 1 is a prime power', (other) =>
    isPrimePower(4 * other + 1),
  );
  const field = new GaloisField(4 * t + 1);
  // With γ + 1 and γ - 1 of opposite quadratic character, the differences between two copies all come once.
  const isUsable = (gamma: number) =>
    (field.log(field.add(gamma, 1)) + field.log(field.subtract(gamma, 1))) % 2 === 1;
  let oddExponent = 1;
  while (!isUsable(field.power(oddExponent))) oddExponent += 2;

  const copies = [...Array(BLOCK_SIZE).keys()];
  const baseBlocks = [copies.map((copy) => [copy, 0])];
  for (let i = 0; i < t; i++) {
    const [square, other] = [field.power(2 * i), field.power(2 * i + oddExponent)];
    for (const copy of copies) {
      baseBlocks.push([
        [copy, square],
        [copy, field.negate(square)],
        [copy + 1, 0],
        [copy + 2, other],
        [copy + 2, field.negate(other)],
      ]);
    }
  }
  const blocks = baseBlocks.flatMap((objects) =>
    Array.from({ length: field.size }, (_, added) =>
      objects.map(([copy, element]) => (copy % BLOCK_SIZE) * field.size + field.add(element, added)),
    ),
  );
  return matrixFromRows(BLOCK_SIZE * field.size, blocks);
}
