/**
 * Products of two classical codes: Tillich and Zémor's hypergraph product, and Panteleev and Kalachev's lifted one.
 *
 *   H_X = [A ⊗ I, I ⊗ B*]    H_Z = [I ⊗ B, A* ⊗ I]
 *
 * A has mA × nA circulants of size z, B has mB × nB, and the star transposes. Each node of the product is a pair of
 * blocks, one of A and one of B, and a place t from 0 to z - 1. In a hypergraph product z is 1.
 *
 *   qubit (bit i, bit j)      (i nB + j) z + t
 *   qubit (check i, check j)  (nA nB + i mB + j) z + t
 *   X check (check i, bit j)  (i nB + j) z + t
 *   Z check (bit i, check j)  (i mB + j) z + t, of H_Z
 */
import type { BlockTerm } from '../../../algebra/circulant-elimination.ts';
import {
  type CirculantMatrix,
  transposeCirculants,
  unitCirculants,
} from '../../../algebra/circulant-matrix.ts';
import { Code, checkCode } from '../../../code/code.ts';
import { circulantsFromTerms, termsByColumn, termsByRow } from '../../../construct/from-terms.ts';
import { QuantumCode } from '../code/code.ts';
import { checkBuildSize } from './size.ts';

type Terms = readonly (readonly BlockTerm[])[];

/** The block rows of a matrix, and those of its transpose. */
function termsOf(matrix: CirculantMatrix): { checks: Terms; bits: Terms } {
  return { checks: termsByRow(matrix), bits: termsByColumn(matrix) };
}

const moved = (terms: readonly BlockTerm[], first: number, stride: number) =>
  terms.map(({ block, shift }) => ({ block: first + block * stride, shift }));

function productOf(first: CirculantMatrix, second: CirculantMatrix): QuantumCode {
  const { size } = first;
  const { rowCount: mA, columnCount: nA } = first.blocks;
  const { rowCount: mB, columnCount: nB } = second.blocks;
  const bitPairs = nA * nB;
  const blockColumns = bitPairs + mA * mB;
  checkBuildSize(
    blockColumns * size,
    (first.shifts.length * (nB + mB) + second.shifts.length * (nA + mA)) * size,
  );
  const [a, b] = [first, second].map(termsOf);
  const xRows = a.checks.flatMap((check, i) =>
    b.bits.map((bit, j) => [...moved(check, j, nB), ...moved(bit, bitPairs + i * mB, 1)]),
  );
  const zRows = a.bits.flatMap((bit, i) =>
    b.checks.map((check, j) => [...moved(check, i * nB, 1), ...moved(bit, bitPairs + j, mB)]),
  );
  const [hx, hz] = [xRows, zRows].map((rows) => Code.of(circulantsFromTerms(size, blockColumns, rows)));
  return QuantumCode.fromCss(hx, hz, { bitPairQubits: bitPairs * size });
}

function checkFactor(code: Code): Code {
  const count = checkCode(code).punctured.length;
  if (count > 0) throw new RangeError(`a product needs codes without punctured bits, got one with ${count}`);
  return code;
}

/** Of any two parity-check matrices. The qubits that pair two bits come first. */
export function hypergraphProduct(a: Code, b: Code): QuantumCode {
  return productOf(unitCirculants(checkFactor(a).matrix), unitCirculants(checkFactor(b).matrix));
}

/** Of two quasi-cyclic matrices with circulants of one size. It has that many times fewer qubits. */
export function liftedProduct(a: Code, b: Code): QuantumCode {
  const [first, second] = [a, b].map((code) => checkFactor(code).circulants);
  if (first.size !== second.size)
    throw new RangeError(
      `a lifted product needs circulants of one size, got ${first.size} and ${second.size}`,
    );
  if (first.skippedColumns + second.skippedColumns > 0)
    throw new RangeError(
      `a lifted product needs whole circulants of ${first.size}, and a factor is shortened`,
    );
  return productOf(first, second);
}

/** H_X = [A, bI] and H_Z = [b*I, A*], for one circulant b. */
export function generalizedProduct(a: Code, b: Code): QuantumCode {
  return liftedProduct(a, Code.of(transposeCirculants(b.circulants)));
}

/** The k of a hypergraph product, which needs only the ranks of its factors. */
export function hypergraphDimension(a: Code, b: Code): number {
  return a.k * b.k + (a.m - a.rank) * (b.m - b.rank);
}
