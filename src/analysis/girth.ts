import { rowWeight } from '../algebra/sparse-matrix.ts';
import type { Code } from '../code/code.ts';
import { tannerGraph } from './tanner-graph.ts';

/** The length of the shortest cycle in the Tanner graph; Infinity if it has none. */
export function girth(code: Code): number {
  const { bitCount, adjacency, orbitSize } = tannerGraph(code);
  const { rowCount: nodeCount, rowStart, columns } = adjacency;
  const degree = Int32Array.from({ length: nodeCount }, (_, node) => rowWeight(adjacency, node));
  const isRemoved = new Uint8Array(nodeCount);
  const queue = new Uint32Array(nodeCount);

  /** Also removes the nodes this leaves on no cycle, which keeps long chains from taking quadratic time. */
  const remove = (first: number) => {
    if (isRemoved[first]) return;
    isRemoved[first] = 1;
    queue[0] = first;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let entry = rowStart[queue[head]]; entry < rowStart[queue[head] + 1]; entry++) {
        const neighbour = columns[entry];
        if (isRemoved[neighbour] || --degree[neighbour] > 1) continue;
        isRemoved[neighbour] = 1;
        queue[tail++] = neighbour;
      }
    }
  };
  for (let node = 0; node < nodeCount; node++) if (degree[node] <= 1) remove(node);

  const reachedFrom = new Int32Array(nodeCount).fill(-1);
  const depth = new Uint32Array(nodeCount);
  /** The length of the first closed walk that a search from `root` meets, if it is below `bound`. */
  const search = (root: number, bound: number) => {
    reachedFrom[root] = root;
    depth[root] = 0;
    queue[0] = root;
    for (let head = 0, tail = 1; head < tail && 2 * depth[queue[head]] + 2 < bound; head++) {
      const node = queue[head];
      for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
        const neighbour = columns[entry];
        if (isRemoved[neighbour]) continue;
        if (reachedFrom[neighbour] !== root) {
          reachedFrom[neighbour] = root;
          depth[neighbour] = depth[node] + 1;
          queue[tail++] = neighbour;
        } else if (depth[neighbour] > depth[node]) return 2 * depth[neighbour];
      }
    }
    return bound;
  };

  let shortest = Number.POSITIVE_INFINITY;
  for (let root = 0; root < bitCount && shortest > 4; root += orbitSize) {
    if (!isRemoved[root]) shortest = search(root, shortest);
    for (let bit = root; bit < root + orbitSize; bit++) remove(bit);
  }
  return shortest;
}
