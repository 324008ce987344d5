/**
 * If no qubit is in more than two checks, the qubits are the edges of a graph and the words are its cycles. A
 * shortest cycle that is not a stabilizer is then two shortest paths from one of its nodes, and an edge between.
 */
import { rowOf, type SparseMatrix, transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Bounds, Search } from '../../../../analysis/distance/bounds.ts';

export function* searchCycles(byColumn: SparseMatrix, bounds: Bounds): Search {
  // Edges with a loose end meet at one more node.
  const boundary = byColumn.columnCount;
  const ends = new Uint32Array(2 * byColumn.rowCount).fill(boundary);
  for (let edge = 0; edge < byColumn.rowCount; edge++) ends.set(rowOf(byColumn, edge), 2 * edge);
  const rowStart = byColumn.rowStart.map((_, edge) => 2 * edge);
  const edgesAt = transpose({ ...byColumn, columnCount: boundary + 1, rowStart, columns: ends });
  const across = (edge: number, node: number) => ends[2 * edge] ^ ends[2 * edge + 1] ^ node;

  const depth = new Int32Array(boundary + 1).fill(-1);
  const edgeToRoot = new Int32Array(boundary + 1);
  /** The first edge of a node's path from the root. */
  const branch = new Int32Array(boundary + 1);
  const pathFrom = (start: number) => {
    const path: number[] = [];
    for (let node = start; depth[node] > 0; node = across(edgeToRoot[node], node))
      path.push(edgeToRoot[node]);
    return path;
  };

  // A root is left out once the cycles through it are known.
  for (let root = boundary; root >= 0; root--) {
    const reached = [root];
    [depth[root], edgeToRoot[root], branch[root]] = [0, -1, -1];
    for (const node of reached) {
      if (2 * depth[node] + 1 >= bounds.upper) break;
      for (const edge of rowOf(edgesAt, node)) {
        const other = across(edge, node);
        if (other > root) continue;
        if (depth[other] < 0) {
          depth[other] = depth[node] + 1;
          edgeToRoot[other] = edge;
          branch[other] = node === root ? edge : branch[node];
          reached.push(other);
        } else if (depth[other] >= depth[node] && (branch[other] !== branch[node] || other === root)) {
          bounds.offer([...pathFrom(node), edge, ...pathFrom(other)]);
          yield 4 * byColumn.rowCount;
        }
      }
    }
    for (const node of reached) depth[node] = -1;
    yield 16 * reached.length;
  }
  bounds.prove(bounds.upper);
}
