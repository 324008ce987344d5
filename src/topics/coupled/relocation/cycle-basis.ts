/** The cycles of an elementary set, on its normal graph. */
import type { NormalGraph } from '../../../error-floor/structures/subgraph.ts';

/** For each shared check: 1 if the cycle crosses it from its first bit to its second, -1 if back, else 0. */
export type Cycle = readonly number[];

/**
 * The checks outside a spanning tree close one basic cycle each. Every cycle is a sum of these with coefficients
 * 1 and -1, so sums along them vanish together modulo any number. The tree is breadth-first from a bit with the
 * most neighbours, which keeps the cycles short.
 */
export function cycleBasis({ size, edges }: NormalGraph): Cycle[] {
  const degrees = new Array<number>(size).fill(0);
  for (const ends of edges) for (const bit of ends) degrees[bit]++;
  const paths = new Map([[degrees.indexOf(Math.max(...degrees)), edges.map(() => 0)]]);
  const tree = new Set<number>();
  for (const [bit, path] of paths) {
    edges.forEach(([first, second], edge) => {
      const other = first === bit ? second : first;
      if ((first !== bit && second !== bit) || paths.has(other)) return;
      paths.set(other, path.with(edge, first === bit ? 1 : -1));
      tree.add(edge);
    });
  }
  if (paths.size < size)
    throw new RangeError(`a set must be connected, got ${size} bits of which ${paths.size} are joined`);
  return edges.flatMap((ends, edge) => {
    if (tree.has(edge)) return [];
    const [out, back] = ends.map((bit) => paths.get(bit) as number[]);
    return [out.map((sign, step) => sign - back[step]).with(edge, 1)];
  });
}

/** Some checks as one cycle, if that is what they are. Each bit must be on an even number of them. */
function orient({ edges }: NormalGraph, checks: readonly number[]): Cycle | undefined {
  if (new Set(checks.flatMap((edge) => edges[edge])).size !== checks.length) return undefined;
  const cycle = edges.map(() => 0);
  let bit = edges[checks[0]][0];
  for (const _ of checks) {
    const next = checks.find((edge) => cycle[edge] === 0 && edges[edge].includes(bit));
    if (next === undefined) return undefined;
    cycle[next] = edges[next][0] === bit ? 1 : -1;
    bit = edges[next][cycle[next] === 1 ? 1 : 0];
  }
  return cycle;
}

/** Every cycle, as its coefficient on each basic cycle. It tries all 2^basis.length unions of those. */
export function cyclesInBasis(graph: NormalGraph, basis: readonly Cycle[]): number[][] {
  const checks = [...graph.edges.keys()];
  const ownChecks = basis.map((cycle) =>
    checks.findIndex((edge) => basis.every((other) => (other[edge] !== 0) === (other === cycle))),
  );
  const cycles: number[][] = [];
  for (let union = 1; union < 2 ** basis.length; union++) {
    const members = basis.filter((_, index) => (union >> index) & 1);
    const odd = checks.filter((edge) => members.filter((cycle) => cycle[edge]).length % 2 === 1);
    const cycle = orient(graph, odd);
    if (cycle) cycles.push(ownChecks.map((edge, index) => cycle[edge] * basis[index][edge]));
  }
  return cycles;
}
