/** Grows all leafless elementary structures of a range from cycles, with every parent that they have. */
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { connectedForm } from './canonical-form.ts';
import {
  classesAfter,
  cycleOf,
  expansionsOf,
  type GrowthRules,
  oddChecks,
  type Shape,
} from './expansions.ts';

/** Keeps the table, with its links, within a few hundred megabytes. */
const MAX_STRUCTURES = 200_000;

export interface Grown extends Shape {
  readonly form: string;
  /** Each direct parent, and the expansion that leads from it. */
  readonly parents: Map<Grown, string>;
}

/** Widens the wanted classes by all that lead to one of them. */
function withParentClasses({ columnWeight, maxSize, isWanted }: GrowthRules): GrowthRules['isWanted'] {
  const leads: boolean[][] = [];
  for (let size = maxSize; size > 0; size--) {
    leads[size] = Array.from(
      { length: size * (columnWeight - 2) + 1 },
      (_, odd) =>
        isWanted(size, odd) ||
        [...classesAfter(size, odd, columnWeight, maxSize)].some(([a, b]) => leads[a][b]),
    );
  }
  return (size, odd) => leads[size][odd] === true;
}

/** Parents come before their successors. */
export async function growStructures(
  wanted: GrowthRules,
  budget: SearchBudget,
): Promise<{ grown: Grown[]; complete: boolean }> {
  const rules = { ...wanted, isWanted: withParentClasses(wanted) };
  const { columnWeight, minCycle, maxSize } = rules;
  const bySize = Array.from({ length: maxSize + 1 }, () => new Map<string, Grown>());
  let count = 0;
  const add = ({ size, edges, shortestCycle }: Shape): Grown => {
    const form = connectedForm({ weights: new Array(size).fill(columnWeight), sharedChecks: edges });
    const known = bySize[size].get(form);
    if (known) return known;
    const fresh = { size, edges, shortestCycle, form, parents: new Map() };
    bySize[size].set(form, fresh);
    count++;
    return fresh;
  };
  const result = (complete: boolean) => ({ grown: bySize.flatMap((level) => [...level.values()]), complete });

  for (let size = minCycle; size <= maxSize; size++) {
    const cycle = cycleOf(size);
    if (rules.isWanted(size, oddChecks(cycle, columnWeight))) add(cycle);
    for (const parent of size < maxSize ? bySize[size].values() : []) {
      const goesOn = await budget.allows(() => `${count} structures; expanding those of size ${size}`);
      if (!goesOn || count > MAX_STRUCTURES) return result(false);
      for (const child of expansionsOf(parent, rules)) {
        const { parents } = add(child);
        if (!parents.has(parent)) parents.set(parent, child.expansion);
      }
    }
  }
  return result(true);
}
