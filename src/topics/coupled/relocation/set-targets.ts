/** A code's elementary sets, with the sums along their basic cycles. */

import type { SearchBudget } from '../../../algebra/search-budget.ts';
import type { Code } from '../../../code/code.ts';
import { cycleBasis } from '../../../error-floor/structures/cycle-basis.ts';
import { placeSet } from '../../../error-floor/structures/subgraph.ts';
import { type SetOrbit, setsOfOrbit } from '../../../error-floor/trapping-sets/find-sets.ts';
import { type SetShape, visitChosenSets } from '../../../error-floor/trapping-sets/set-choice.ts';
import type { Grid } from './grid.ts';
import { addTarget, type CycleSum, sumAlong, type Target } from './targets.ts';

/** The kinds that depend on a set's own subgraph alone, so that a survivor is of the same kind. */
export const RELOCATED_KINDS = ['absorbing', 'leafless'] as const;

export interface SetSelection {
  readonly shapes: readonly SetShape[];
  readonly kind: (typeof RELOCATED_KINDS)[number];
}

export interface SetTarget extends Target {
  readonly bits: readonly number[];
}

function basicSums(graph: Code, bits: readonly number[], grid: Grid): CycleSum[] {
  const { sharedChecks, rows } = placeSet(graph, bits);
  const cellAt = (edge: number, member: number) => grid.cellOfEdge(rows[edge], bits[member]);
  return cycleBasis(bits.length, sharedChecks).cycles.map((steps) =>
    sumAlong(steps.flatMap(({ from, to, edge }) => [cellAt(edge, from), cellAt(edge, to)])),
  );
}

export async function findSetTargets(
  graph: Code,
  grid: Grid,
  { shapes, kind }: SetSelection,
  budget: SearchBudget,
): Promise<{ targets: SetTarget[]; complete: boolean }> {
  const targets: SetTarget[] = [];
  const addOrbit = (orbit: SetOrbit) => {
    // The sets of an orbit lie in the same circulants, but not on the same entries.
    const sets = grid.units.size === graph.circulantSize ? [orbit.bits] : setsOfOrbit(graph, orbit);
    const count = orbit.multiplicity / sets.length;
    for (const bits of sets) addTarget(targets, { bits, sums: basicSums(graph, bits, grid), count });
  };
  return { targets, complete: await visitChosenSets(graph, shapes, budget, addOrbit, kind) };
}
