/** What becomes of a code's cycles or sets when copies of it are coupled, without building the result. */

import { checkOptions } from '../../../algebra/checks.ts';
import { gcd, modulo } from '../../../algebra/primes.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { type Code, checkCode } from '../../../code/code.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import { canonicalForm } from '../../../error-floor/structures/canonical-form.ts';
import { normalGraph } from '../../../error-floor/structures/subgraph.ts';
import { countTurnedSurvivors, findCycleTargets } from './cycle-targets.ts';
import { type RelocationFractions, relocationFractions } from './fractions.ts';
import { GOAL_OPTIONS, type GoalOptions, resolveGoal } from './goal.ts';
import { findPeriod, Grid, type Period } from './grid.ts';
import { checkCopies, mapOfMoves, RELOCATION_OPTIONS, type Relocation } from './relocate.ts';
import { findSetTargets, type SetTarget } from './set-targets.ts';
import { countSurvivors, evaluate, type SurvivorCounts, type Target } from './targets.ts';

export interface SurvivalOptions extends Relocation, GoalOptions, SearchLimits {}

export interface StructureSurvival extends SurvivorCounts {
  form: string;
  fractions: RelocationFractions;
}

export interface Survival extends SurvivorCounts {
  /** What was counted, such as `6-cycles`. */
  target: string;
  /** The size of the maps that `unavoidable` and `meanSurvivors` range over. */
  period: Period;
  /** Of cycles, if no circulant is turned: how many of each length the others merge into. */
  merged?: Record<number, number>;
  /** Of sets: the same counts for each structure. */
  structures?: StructureSurvival[];
  /** If not, the search was cut short, and the counts are lower bounds. */
  complete: boolean;
}

/** A cycle whose sum is s closes after as many rounds as it takes multiples of s to reach 0. */
function countMerged(cycles: readonly Target[], length: number, map: Uint8Array, copies: number) {
  const merged: Record<number, number> = {};
  for (const { sums, count } of cycles) {
    const parts = gcd(modulo(evaluate(sums[0], map), copies), copies);
    const longer = (length * copies) / parts;
    if (parts < copies) merged[longer] = (merged[longer] ?? 0) + parts * count;
  }
  return merged;
}

function byStructure(
  graph: Code,
  sets: readonly SetTarget[],
  map: Uint8Array,
  copies: number,
): StructureSurvival[] {
  const groups = new Map<string, SetTarget[]>();
  for (const set of sets) {
    const form = canonicalForm(graph, set.bits);
    groups.get(form)?.push(set) ?? groups.set(form, [set]);
  }
  return Array.from(groups, ([form, group]) => ({
    form,
    ...countSurvivors(group, map, copies),
    fractions: relocationFractions(normalGraph(graph, group[0].bits), copies),
  }));
}

/** With neither `moves` nor `period`, the maps of a coupled chain are alike in all its replicas. */
export async function relocationSurvival(code: Code, options: SurvivalOptions): Promise<Survival> {
  checkOptions('options', options, [...RELOCATION_OPTIONS, ...GOAL_OPTIONS, ...SEARCH_LIMIT_KEYS]);
  const graph = graphOf(checkCode(code));
  const { by, moves } = options;
  const copies = checkCopies(graph, options.copies);
  const grid = new Grid(graph, { by, period: options.period ?? (moves ? undefined : findPeriod(graph, by)) });
  const { to, turns } = mapOfMoves(grid, copies, moves ?? []);
  const budget = new SearchBudget(options);
  const goal = await resolveGoal(graph, options, budget);
  const summarize = (targets: readonly Target[]) => ({
    target: goal.label,
    period: grid.period,
    ...countSurvivors(targets, to, copies),
  });
  const isTurned = turns.some(Boolean);

  if ('cycleLength' in goal) {
    const { cycleLength } = goal;
    const { targets, complete } = findCycleTargets(grid, cycleLength, budget);
    if (!isTurned)
      return { ...summarize(targets), merged: countMerged(targets, cycleLength, to, copies), complete };
    const survivors = budget.attempt(() => countTurnedSurvivors(grid, cycleLength, { to, turns }, copies));
    return {
      ...summarize(targets),
      survivors: survivors ?? 0,
      complete: complete && survivors !== undefined,
    };
  }
  if (isTurned)
    throw new RangeError(
      'a turn makes new sets, so search the coupled code itself for them; got moves with turns',
    );
  const { targets, complete } = await findSetTargets(graph, grid, goal, budget);
  return { ...summarize(targets), structures: byStructure(graph, targets, to, copies), complete };
}
