/** Reads a turbo concatenation back from its H, so that it survives matrix files and worker threads. */
import { rowOf, type SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { Code } from '../../code/code.ts';
import type { Block, BlockLayout } from '../../wasm/lab-blocks.ts';

/** Those of Hamming(8,4) and Hamming(1024,1013). */
const LEAST_CHECKS = 4;
const MOST_CHECKS = 11;

/** The size of the identity matrix in the bottom right corner, with nothing above it. */
function countInnerParity({ n, m, matrix }: Code): number {
  const weights = new Uint32Array(n);
  for (const column of matrix.columns) weights[column]++;
  let count = 0;
  while (
    count < m - 1 &&
    weights[n - 1 - count] === 1 &&
    rowOf(matrix, m - 1 - count).at(-1) === n - 1 - count
  )
    count++;
  return count;
}

/** Rows taken `checks` at a time, unless that gives blocks that overlap or repeat a column. */
function readLayer(
  matrix: SparseMatrix,
  firstRow: number,
  rowCount: number,
  checks: number,
): Block[] | undefined {
  const isTaken = new Uint8Array(matrix.columnCount);
  const blocks: Block[] = [];
  for (let top = firstRow; top < firstRow + rowCount; top += checks) {
    const columnOf = new Map<number, number>();
    for (let i = 0; i < checks; i++)
      for (const bit of rowOf(matrix, top + i)) columnOf.set(bit, (columnOf.get(bit) ?? 0) | (1 << i));
    const block = new Map<number, number>();
    for (const [bit, column] of columnOf) {
      if (isTaken[bit] || block.has(column)) return undefined;
      isTaken[bit] = 1;
      block.set(column, bit);
    }
    blocks.push(block);
  }
  return blocks;
}

export function findTurboStructure(code: Code): { outer: Code; inner: BlockLayout } {
  const { n, m, matrix } = code;
  const parityBits = countInnerParity(code);
  const [rowCount, layerRows] = [m - parityBits, parityBits / 2];
  for (let checks = LEAST_CHECKS; checks <= Math.min(MOST_CHECKS, layerRows); checks++) {
    if (layerRows % checks !== 0) continue;
    const first = readLayer(matrix, rowCount, layerRows, checks);
    const second = first && readLayer(matrix, rowCount + layerRows, layerRows, checks);
    if (!second) continue;
    const rowStart = matrix.rowStart.subarray(0, rowCount + 1);
    const columns = matrix.columns.subarray(0, rowStart[rowCount]);
    const outer = Code.of({ rowCount, columnCount: n - parityBits, rowStart, columns });
    return { outer, inner: { checks, layers: [first, second] } };
  }
  throw new RangeError(
    'the decoder turbo needs a code with a turbo inner code, as turbo=64 adds; this H has none',
  );
}
