import type { BlockTerm } from '../../algebra/circulant-elimination.ts';
import { exponents, extendedGcd, monomial, wrap } from '../../algebra/polynomial.ts';
import { BlockWord } from './block-word.ts';
import type { Method } from './method.ts';

/** Inverting φ takes time in the square of this. */
const MAX_CIRCULANT_SIZE = 2 ** 17;

/** Each block row of [B T], solved for its block on T's diagonal: the terms from its data sum and from the parity. */
function solveForDiagonal({ rows, size, firstParityBlock }: BlockWord) {
  return rows.slice(0, -1).map(({ parity }, row) => {
    const [diagonal, beyond] = parity.filter(({ block }) => block > row);
    if (diagonal?.block !== row + 1 || beyond) {
      throw new RangeError(
        `the parity is not triangular with a gap of one block: block row ${row} must end with a single ` +
          `circulant in block column ${firstParityBlock + row + 1}`,
      );
    }
    const divided = ({ block, shift }: BlockTerm) => ({
      block,
      shift: (shift + size - diagonal.shift) % size,
    });
    return { ofDataSums: [divided({ block: row, shift: 0 })], ofParity: parity.slice(0, -1).map(divided) };
  });
}

/** The shifts of the inverse of a circulant, given its first column. */
function invertCirculant(column: Uint8Array): number[] {
  const size = column.length;
  const polynomial = column.reduce((sum, bit, row) => (bit ? sum | monomial((size - row) % size) : sum), 0n);
  const { gcd, aFactor } = extendedGcd(polynomial, monomial(size) | 1n);
  if (gcd !== 1n)
    throw new RangeError('φ = E T⁻¹ B + D is singular, so the last block columns cannot hold the parity');
  return exponents(wrap(aFactor, size));
}

/** Method 2 of the IEEE 802.16e proposal: Richardson and Urbanke's encoder with a gap of one block. */
export const blockTriangularMethod: Method = (code) => {
  const word = new BlockWord(code);
  const { size, rows, parity } = word;
  if (size > MAX_CIRCULANT_SIZE)
    throw new RangeError(`circulants may have a size of at most ${MAX_CIRCULANT_SIZE}, got ${size}`);
  const triangle = solveForDiagonal(word);
  const dataSums = new Uint8Array(code.m);
  const gapBlock = word.blockOf(parity, 0);
  const residual = word.blockOf(dataSums, triangle.length);
  const solveTriangle = () =>
    triangle.forEach(({ ofDataSums, ofParity }, row) => {
      const block = word.blockOf(parity, row + 1).fill(0);
      word.add(block, dataSums, ofDataSums);
      word.add(block, parity, ofParity);
    });
  const findResidual = () => {
    solveTriangle();
    word.add(residual, parity, rows[triangle.length].parity);
  };

  // Without data, a single one in the gap leaves the first column of φ.
  gapBlock[0] = 1;
  findResidual();
  const phiInverse = invertCirculant(residual).map((shift) => ({ block: 0, shift }));
  return {
    gap: size,
    complete(bits) {
      word.load(bits, dataSums);
      findResidual();
      word.add(gapBlock, residual, phiInverse);
      solveTriangle();
      bits.set(word.bits);
    },
  };
};
