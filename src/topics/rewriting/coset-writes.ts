/** Proves how many writes a coset code guarantees. A proof that would take too long stops at what it has. */
import { countOnes } from '../../algebra/bits.ts';
import type { SyndromeTree } from './syndrome-tree.ts';

const MAX_STEPS = 2 ** 27;
/** Longer codes have too many states. The search keeps the used cells as the bits of one number. */
const MAX_SEARCHED_CELLS = 24;

/**
 * The non-zero sums of rows of H, lightest first; `mask` has the first 32 cells. The free cells reach every
 * syndrome unless one of these words lies wholly in the used ones.
 */
function dualWords({ columns, syndromeCount }: SyndromeTree): { weight: number; mask: number }[] {
  const words = Array.from({ length: syndromeCount - 1 }, (_, index) => {
    let [weight, mask] = [0, 0];
    for (let cell = 0; cell < columns.length; cell++) {
      const bit = countOnes(columns[cell] & (index + 1)) & 1;
      weight += bit;
      if (cell < 32) mask |= bit << cell;
    }
    return { weight, mask };
  });
  return words.sort((a, b) => a.weight - b.weight);
}

/**
 * Entry u is the most cells that a write takes once u are used. Those u spoil at most u of any disjoint ways
 * to make a change, so it is the weight of the next lightest way.
 */
function worstCosts(tree: SyndromeTree, changes: readonly number[]): number[] {
  const lastStep = tree.steps + MAX_STEPS;
  let worst: number[] | undefined;
  for (const change of changes) {
    const taken = new Uint8Array(tree.columns.length);
    const costs: number[] = [];
    while (costs.length < (worst ?? taken).length) {
      if (tree.steps > lastStep) return [];
      tree.grow(taken, change);
      const way = tree.cellsFor(change);
      if (!way) break;
      for (const cell of way) taken[cell] = 1;
      costs.push(Math.max(way.length, worst?.[costs.length] ?? 0));
    }
    worst = costs;
  }
  return worst ?? [];
}

function writesByCounting(tree: SyndromeTree, changes: readonly number[], dualDistance: number): number {
  const costs = worstCosts(tree, changes);
  let [writes, used] = [0, 0];
  // While the free cells reach every syndrome, a basis among them will do.
  for (; used < Math.max(costs.length, dualDistance); used += costs[used] ?? Math.log2(tree.syndromeCount))
    writes++;
  return writes;
}

/** Tries every sequence of changes, for one write more than `known` at a time. */
function writesBySearch(
  tree: SyndromeTree,
  changes: readonly number[],
  dual: ReturnType<typeof dualWords>,
  known: number,
): number {
  const lastStep = tree.steps + 4 * MAX_STEPS;
  const proven = new Map<number, number>();
  const reachesAll = (used: number) => {
    const weight = countOnes(used);
    for (let at = 0; at < dual.length && dual[at].weight <= weight; at++, tree.steps++)
      if ((dual[at].mask & ~used) === 0) return false;
    return true;
  };
  const survives = (used: number, writes: number): boolean => {
    if (writes === 0 || (writes === 1 && reachesAll(used)) || (proven.get(used) ?? 0) >= writes) return true;
    if (tree.steps > lastStep) return false;
    tree.grow(Uint8Array.from(tree.columns, (_, cell) => (used >> cell) & 1));
    tree.steps += 64 * changes.length;
    const next = changes.map((change) =>
      tree.cellsFor(change)?.reduce((mask, cell) => mask | (1 << cell), used),
    );
    if (!next.every((mask) => mask !== undefined && survives(mask, writes - 1))) return false;
    proven.set(used, writes);
    return true;
  };
  let writes = known;
  while (survives(0, writes + 1)) writes++;
  return writes;
}

/**
 * `changes` are the non-zero syndromes that a write may have to add. `unlike` may leave out those that a
 * symmetry of the code maps onto others.
 */
export function provenWrites(tree: SyndromeTree, changes: readonly number[], unlike = changes): number {
  const dual = dualWords(tree);
  const counted = writesByCounting(tree, unlike, dual[0].weight);
  return tree.columns.length > MAX_SEARCHED_CELLS ? counted : writesBySearch(tree, changes, dual, counted);
}
