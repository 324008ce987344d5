/** What a relocation is aimed at: the cycles of one length, or chosen sets. */

import { checkChoice, checkInteger, checkList } from '../../../algebra/checks.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { girth } from '../../../analysis/girth.ts';
import type { Code } from '../../../code/code.ts';
import { resolveChoiceIn } from '../../../error-floor/trapping-sets/set-choice.ts';
import type { BaseCycleLength } from '../analysis/base-cycles.ts';
import { checkCycleLength } from './cycle-targets.ts';
import { RELOCATED_KINDS, type SetSelection } from './set-targets.ts';

const MAX_SHAPES = 64;

export interface GoalOptions {
  /** The length of the cycles: 4, 6, 8 or 10. By default the girth, unless there are `sets`. */
  cycles?: number;
  /** Elementary sets, each by a class such as `4,2`, a name such as `(4,2)#1`, or a form. */
  sets?: readonly string[];
  /** Of the sets. Default `absorbing`. */
  kind?: SetSelection['kind'];
}

export const GOAL_OPTIONS = ['cycles', 'sets', 'kind'];

/** `label` names it in the plural. */
export type Goal = { readonly label: string } & ({ readonly cycleLength: BaseCycleLength } | SetSelection);

export async function resolveGoal(
  graph: Code,
  { cycles, sets, kind }: GoalOptions,
  budget: SearchBudget,
): Promise<Goal> {
  if (sets === undefined) {
    if (kind !== undefined) throw new RangeError('kind needs sets, which is not set');
    const cycleLength = checkCycleLength(
      cycles ?? checkInteger('without cycles or sets, the girth', girth(graph), 4, 10),
    );
    return { label: `${cycleLength}-cycles`, cycleLength };
  }
  if (cycles !== undefined) throw new RangeError('a relocation aims at cycles or at sets, got both');
  checkInteger('the number of choices in sets', checkList('sets', sets).length, 1, MAX_SHAPES);
  const checkedKind = checkChoice('kind', kind ?? 'absorbing', RELOCATED_KINDS);
  const shapes = [];
  for (const text of sets) shapes.push(await resolveChoiceIn(graph, text, budget));
  const names = shapes.map(({ label }) => label).join(', ');
  return { label: `${names} ${checkedKind} sets`, shapes, kind: checkedKind };
}
