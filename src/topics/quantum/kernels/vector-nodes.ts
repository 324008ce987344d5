/** BP with a vector on each edge: the lanes of scalar BP, with other check nodes. */
import { countOnes } from '../../../algebra/bits.ts';
import { maxRowWeight, rowOf } from '../../../algebra/sparse-matrix.ts';
import type { Arena } from '../../../wasm/arena.ts';
import { PLAN_FIELDS } from '../../../wasm/generated/node-plan.ts';
import { VECTOR_BYTES } from './lab.ts';
import type { MaskedMatrix } from './masked-matrix.ts';

/** For each node, its rows. All nodes have equally many, and those of one node are on the same variables. */
export type Nodes = readonly (readonly number[])[];

/**
 * Each value's term, whose low bits are its parities under the masks. Single bits of the value fill it up to a
 * permutation, which stands for the product with the edge's label.
 */
function termsOf(masks: readonly number[], valueCount: number): number[] {
  const terms = Array.from({ length: valueCount }, (_, value) =>
    masks.reduce((term, mask, bit) => term | ((countOnes(value & mask) & 1) << bit), 0),
  );
  for (let place = 2 ** masks.length; place < valueCount; place *= 2) {
    const unseen = terms.indexOf(0, 1);
    for (let value = 0; value < valueCount; value++) if (value & unseen & -unseen) terms[value] |= place;
  }
  return terms;
}

export function planNodes(arena: Arena, { graph, masks, valueCount }: MaskedMatrix, nodes: Nodes): number {
  const messageBytes = (valueCount - 1) * VECTOR_BYTES;
  const tables = new Map<string, number>();
  const offsetsOf = (own: number[]) =>
    Uint16Array.from(termsOf(own, valueCount), (term) => term * VECTOR_BYTES);
  const tableOf = (own: number[]) =>
    tables.getOrInsertComputed(own.join(), () => arena.table(offsetsOf(own)));
  const edges: number[] = [];
  const nodeStart = [0];
  for (const rows of nodes) {
    for (const [place, variable] of rowOf(graph, rows[0]).entries())
      edges.push(variable * messageBytes, tableOf(rows.map((row) => masks[graph.rowStart[row] + place])));
    nodeStart.push(edges.length / 2);
  }
  const edgeCount = nodeStart[nodes.length];
  const fields: Record<(typeof PLAN_FIELDS)[number], number> = {
    nodeCount: nodes.length,
    edgeCount,
    rowsPerNode: nodes[0].length,
    rows: arena.table(nodes.flat()),
    nodeStart: arena.table(nodeStart),
    edges: arena.table(edges),
    messages: arena.reserve(edgeCount * messageBytes),
    scratch: arena.reserve((2 * maxRowWeight(graph) + 3) * valueCount * VECTOR_BYTES),
  };
  return arena.table(PLAN_FIELDS.map((name) => fields[name]));
}
