/**
 * Labels over GF(2^e) that keep a pair of column weight 2 orthogonal: Komoto and Kasai, "Explicit Construction of
 * Classical and Quantum Quasi-Cyclic Low-Density Parity-Check Codes with Column Weight 2 and Girth 12", VI.
 */
import type { GaloisField } from '../../../algebra/galois-field.ts';
import type { Random } from '../../../algebra/random.ts';
import { RingSystem } from '../../../algebra/ring-elimination.ts';
import { rowsOf, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import { Code } from '../../../code/code.ts';
import { NonBinaryCode } from '../../nonbinary/code.ts';

/** For a matrix of column weight 2: entries 2c and 2c + 1 are those of column c, the upper one first. */
export type ColumnLabels = Uint8Array;

/**
 * A Z check's columns in an order in which each shares an X check with the next: an upper and a lower one in turn,
 * and a lower one from the last to the first.
 */
type Ring = readonly number[];

/** Every X check that meets these columns must meet two, and hold the upper ones of both or of neither. */
function ringsOf(columns: Uint32Array, xRows: Uint32Array): Ring[] {
  const left = new Set(columns);
  const rings: Ring[] = [];
  for (const first of left) {
    const ring: number[] = [];
    for (let column: number | undefined = first; column !== undefined;) {
      const side = ring.length % 2;
      const check: number = xRows[2 * column + side];
      ring.push(column);
      left.delete(column);
      column = [...left].find((other) => xRows[2 * other + side] === check);
    }
    rings.push(ring);
  }
  return rings;
}

/**
 * Draws H_Γ and H_Δ uniformly from the orthogonal labellings of one pair. Each matrix has two block rows of
 * permutations, and an X check and a Z check overlap in 0 or 2 columns.
 */
export function labelSampler(hx: SparseMatrix, hz: SparseMatrix, field: GaloisField) {
  const [xRows, zRows] = [hx, hz].map((matrix) => transpose(matrix).columns);
  const ringsOfCheck = rowsOf(hz).map((columns) => ringsOf(columns, xRows));
  // An unknown is the logarithm of the ratio of a column's two labels in H_X. Each X check fixes the ratio of two
  // labels of the Z check, and around a ring these must multiply to 1.
  const congruences = ringsOfCheck
    .flat()
    .map((ring) => ring.map((column, place) => [column, place % 2 ? -1 : 1] as const));
  const system = new RingSystem(field.size - 1, hx.columnCount, congruences);

  return (random: Random): [ColumnLabels, ColumnLabels] => {
    const anyLog = () => random.below(field.size - 1);
    const xLogs = Array.from(system.randomSolution(random)).flatMap((ratio) => {
      const lower = anyLog();
      return [lower + ratio, lower];
    });
    const zLabels = new Uint8Array(zRows.length);
    for (const [check, rings] of ringsOfCheck.entries()) {
      for (const ring of rings) {
        let log = anyLog();
        for (const [place, column] of ring.entries()) {
          zLabels[zRows.indexOf(check, 2 * column)] = field.power(log);
          const [side, next] = [place % 2, ring[(place + 1) % ring.length]];
          log += xLogs[2 * column + side] - xLogs[2 * next + side];
        }
      }
    }
    return [Uint8Array.from(xLogs, (log) => field.power(log)), zLabels];
  };
}

/**
 * Each label of H_Γ becomes the matrix of bits that multiplies by it, and each label of H_Δ the transpose of that,
 * so that a product of two blocks is the matrix of the product of their labels.
 */
export function binaryPair(
  [hx, hz]: readonly Code[],
  [xLabels, zLabels]: readonly ColumnLabels[],
  fieldSize: number,
): [hx: Code, hz: Code] {
  const imageOf = (graph: SparseMatrix, labels: Uint8Array) =>
    NonBinaryCode.fromGraph(Code.of(graph), fieldSize, labels).matrix;
  const byRow = new Uint8Array(xLabels.length);
  const xGraph = transpose(transpose(hx.matrix), (from, to) => {
    byRow[to] = xLabels[from];
  });
  return [Code.of(imageOf(xGraph, byRow)), Code.of(transpose(imageOf(transpose(hz.matrix), zLabels)))];
}
