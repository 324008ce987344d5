/** The ways to put a normal graph's edges into block rows so that those at each bit differ: bit consistency. */
import type { NormalGraph } from '../structures/subgraph.ts';

export interface Labelling {
  /** Each edge's block row. */
  readonly rows: readonly number[];
  /** How many of the graph's symmetries keep it. Each set with this labelling is found so many times. */
  readonly symmetries: number;
}

/** The graph's automorphisms, as permutations of its edges. */
function edgeSymmetries({ size, edges }: NormalGraph): number[][] {
  const edgeAt = Array.from({ length: size }, () => new Array<number>(size).fill(-1));
  for (const [edge, [a, b]] of edges.entries()) edgeAt[a][b] = edgeAt[b][a] = edge;
  const extend = (images: number[]): number[][] => {
    if (images.length === size) return [edges.map(([a, b]) => edgeAt[images[a]][images[b]])];
    const joins = edgeAt[images.length];
    const fits = (next: number) =>
      images.every((image, bit) => image !== next && edgeAt[next][image] < 0 === joins[bit] < 0);
    return [...edgeAt.keys()].filter(fits).flatMap((next) => extend([...images, next]));
  };
  return extend([]);
}

/** At least the number of labellings, symmetric ones included. */
export function boundLabellings({ size, edges }: NormalGraph, rowCount: number): number {
  const taken = new Array<number>(size).fill(0);
  return edges.reduce((bound, [a, b]) => bound * (rowCount - Math.max(taken[a]++, taken[b]++)), 1);
}

/** Of labellings that a symmetry of the graph turns into each other, only the least is listed. */
export function listLabellings(graph: NormalGraph, rowCount: number): Labelling[] {
  const { size, edges } = graph;
  const permutations = edgeSymmetries(graph);
  const rows = edges.map(() => 0);
  const rowsAt = new Array<number>(size).fill(0);
  const labellings: Labelling[] = [];

  function keepIfLeast(): void {
    let symmetries = 0;
    for (const permutation of permutations) {
      const differing = rows.findIndex((row, edge) => row !== rows[permutation[edge]]);
      if (differing < 0) symmetries++;
      else if (rows[permutation[differing]] < rows[differing]) return;
    }
    labellings.push({ rows: [...rows], symmetries });
  }

  function label(edge: number): void {
    const [a, b] = edges[edge];
    for (let row = 0; row < rowCount; row++) {
      const mask = 1 << row;
      if ((rowsAt[a] | rowsAt[b]) & mask) continue;
      rows[edge] = row;
      rowsAt[a] ^= mask;
      rowsAt[b] ^= mask;
      if (edge + 1 < edges.length) label(edge + 1);
      else keepIfLeast();
      rowsAt[a] ^= mask;
      rowsAt[b] ^= mask;
    }
  }
  label(0);
  return labellings;
}
