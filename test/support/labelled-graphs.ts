/** The small labelled graphs over GF(4) of Hareedy's thesis, each as a code of its own. */
import { Code } from '../../src/code/code.ts';
import { NonBinaryCode } from '../../src/topics/nonbinary/code.ts';

export const ALPHA = 2;
export const ALPHA_SQUARED = 3;

export function codeOfMatrix(matrix, fieldSize = 4) {
  const rows = matrix.map((row) => row.flatMap((label, column) => (label ? [column] : [])));
  const graph = Code.fromRows(matrix[0].length, rows);
  return NonBinaryCode.fromGraph(graph, fieldSize, matrix.flat().filter(Boolean));
}

/** A check for each pair such as `12`, from 1, and checks of degree 1 up to the column weight. All labels are 1. */
export function matrixOfPairs(pairs, columnWeight) {
  const checks = pairs.split(' ').map((pair) => [...pair].map((digit) => digit - 1));
  const symbols = Array.from({ length: Math.max(...checks.flat()) + 1 }, (_, symbol) => symbol);
  for (const symbol of symbols)
    while (checks.filter((check) => check.includes(symbol)).length < columnWeight) checks.push([symbol]);
  return checks.map((check) => symbols.map((symbol) => Number(check.includes(symbol))));
}

/** Example 11. */
export const K33 = matrixOfPairs('12 23 34 45 56 16 25 14 36', 3);
export const K44 = matrixOfPairs('15 16 17 18 25 26 27 28 35 36 37 38 45 46 47 48', 4);

/** Examples 19 and 21. */
export const prism = (w11, w61) => [
  [w11, 2, 0, 0, 0, 0],
  [0, 3, 3, 0, 0, 0],
  [0, 0, 1, 3, 0, 0],
  [0, 0, 0, 3, 1, 0],
  [0, 0, 0, 0, 1, 1],
  [w61, 0, 0, 0, 0, 2],
  [0, 2, 0, 1, 0, 0],
  [2, 0, 0, 0, 3, 0],
  [0, 0, 1, 0, 0, 1],
];

/** Examples 20 and 22. */
export const twoTriples = (w12) => [
  [0, w12, 3, 0, 0, 0],
  [0, 0, 1, 1, 0, 0],
  [0, 0, 0, 2, 1, 0],
  [0, 0, 0, 0, 1, 1],
  [1, 0, 0, 0, 0, 2],
  [2, 0, 2, 0, 2, 0],
  [0, 2, 0, 3, 0, 3],
  [0, 3, 0, 0, 0, 0],
  [1, 0, 0, 0, 0, 0],
];
