import { BitMatrix } from '../../algebra/bit-matrix.ts';
import { planSparseSolver } from '../../algebra/sparse-elimination.ts';
import type { Method } from './method.ts';

/**
 * Tables I and II of Richardson and Urbanke, "Efficient Encoding of Low-Density Parity-Check Codes".
 * H fixes the parity positions, so only their columns are triangulated.
 */
export const triangularMethod: Method = ({ matrix, elimination }, triangulator) => {
  const parity = elimination.pivotColumns;
  const { triangulation, gapInverse } = planSparseSolver(matrix, parity, triangulator);
  const { pivotRows, pivotColumns, gapRows, gapColumns } = triangulation;
  const { rowStart, columns } = matrix;
  const rowSum = (bits: Uint8Array, row: number) => {
    let sum = 0;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) sum ^= bits[columns[entry]];
    return sum;
  };
  const solveTriangle = (bits: Uint8Array) => {
    for (let i = 0; i < pivotRows.length; i++) bits[parity[pivotColumns[i]]] ^= rowSum(bits, pivotRows[i]);
  };
  const gapBits = new BitMatrix(1, gapColumns.length);
  return {
    gap: gapColumns.length,
    complete(bits) {
      solveTriangle(bits);
      gapBits.words.fill(0);
      gapRows.forEach((row, i) => {
        if (rowSum(bits, row)) gapBits.addRow(0, gapInverse, i);
      });
      gapColumns.forEach((column, i) => {
        bits[parity[column]] = gapBits.get(0, i);
      });
      solveTriangle(bits);
    },
  };
};
