/**
 * The three steps by which every leafless elementary structure grows from a cycle. Each adds bits on open
 * checks, those with one bit so far: a dot is one bit on several, a path is a chain of bits between two, and
 * a lollipop is a cycle hung from one, directly or by a chain.
 */

import { degreesOf, type NormalGraph } from './subgraph.ts';

type Edge = NormalGraph['edges'][number];

/** A normal graph, and the bits on its shortest cycle. */
export interface Shape extends NormalGraph {
  readonly shortestCycle: number;
}

export interface Expanded extends Shape {
  /** `dot2` is a bit on 2 open checks, `path3` has 3 bits, and `lollipop5/4` has 5, of which 4 form its cycle. */
  readonly expansion: string;
}

export interface GrowthRules {
  readonly columnWeight: number;
  /** The fewest bits on a cycle: half the girth. */
  readonly minCycle: number;
  readonly maxSize: number;
  isWanted(size: number, odd: number): boolean;
}

function chain(first: number, count: number): Edge[] {
  return Array.from({ length: count - 1 }, (_, step) => [first + step, first + step + 1]);
}

export function cycleOf(size: number): Shape {
  return { size, edges: [...chain(0, size), [0, size - 1]], shortestCycle: size };
}

export function oddChecks({ size, edges }: NormalGraph, columnWeight: number): number {
  return size * columnWeight - 2 * edges.length;
}

/** The (size, odd checks) that one expansion can lead to. */
export function* classesAfter(
  size: number,
  odd: number,
  columnWeight: number,
  maxSize: number,
): Generator<[number, number]> {
  for (let joins = 2; joins <= Math.min(columnWeight, odd) && size < maxSize; joins++) {
    yield [size + 1, odd + columnWeight - 2 * joins];
  }
  for (let added = 2; size + added <= maxSize && odd > 0; added++) {
    yield [size + added, odd - 2 + added * (columnWeight - 2)];
  }
}

function distancesIn({ size, edges }: NormalGraph): number[][] {
  const distances = Array.from({ length: size }, (_, bit) =>
    new Array<number>(size).fill(size).fill(0, bit, bit + 1),
  );
  for (const [a, b] of edges) distances[a][b] = distances[b][a] = 1;
  for (let via = 0; via < size; via++) {
    for (const from of distances) {
      for (let to = 0; to < size; to++) from[to] = Math.min(from[to], from[via] + distances[via][to]);
    }
  }
  return distances;
}

/** Every expansion into a wanted class that closes no short cycle. Isomorphic ones repeat. */
export function* expansionsOf(parent: Shape, rules: GrowthRules): Generator<Expanded> {
  const { columnWeight, minCycle, maxSize, isWanted } = rules;
  const { size, edges } = parent;
  const odd = oddChecks(parent, columnWeight);
  const distances = distancesIn(parent);
  const openChecks = degreesOf(size, edges).map((shared) => columnWeight - shared);
  const open = [...openChecks.keys()].filter((bit) => openChecks[bit] > 0);
  const grown = (expansion: string, added: number, cycle: number, more: Edge[]): Expanded => ({
    expansion,
    size: size + added,
    edges: [...edges, ...more],
    shortestCycle: Math.min(parent.shortestCycle, cycle),
  });

  function* dots(joined: number[], candidates: number[], cycle: number): Generator<Expanded> {
    if (joined.length >= 2 && isWanted(size + 1, odd + columnWeight - 2 * joined.length)) {
      const joins = joined.map((bit): Edge => [bit, size]);
      yield grown(`dot${joined.length}`, 1, cycle, joins);
    }
    if (joined.length === columnWeight) return;
    for (const [index, bit] of candidates.entries()) {
      const closed = Math.min(cycle, ...joined.map((other) => distances[bit][other] + 2));
      if (closed >= minCycle) yield* dots([...joined, bit], candidates.slice(index + 1), closed);
    }
  }
  if (size < maxSize) yield* dots([], open, Number.POSITIVE_INFINITY);

  for (let added = 2; size + added <= maxSize; added++) {
    if (!isWanted(size + added, odd - 2 + added * (columnWeight - 2))) continue;
    const last = size + added - 1;
    for (const from of open) {
      const tail: Edge[] = [[from, size], ...chain(size, added)];
      for (const to of open) {
        const cycle = distances[from][to] + added + 1;
        const isFree = to > from || (to === from && openChecks[from] > 1);
        if (isFree && cycle >= minCycle) yield grown(`path${added}`, added, cycle, [...tail, [to, last]]);
      }
      for (let cycle = minCycle; cycle <= added; cycle++) {
        yield grown(`lollipop${added}/${cycle}`, added, cycle, [...tail, [last - cycle + 1, last]]);
      }
    }
  }
}
