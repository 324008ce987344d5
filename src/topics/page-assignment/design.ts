/** A search for given check types that goes on for as long as it is allowed to. */
import { checkObject } from '../../algebra/checks.ts';
import { SearchBudget, type SearchLimits } from '../../algebra/search-budget.ts';
import type { Code } from '../../code/code.ts';
import type { PageAssignment } from './assignment.ts';
import { type CheckType, readCheckTypes } from './check-types.ts';
import { type AssignOptions, matchCheckTypes, startAssignment, type TypeMatch } from './construct/assign.ts';

export const DEFAULT_ASSIGNMENT_SECONDS = 10;
const FIRST_SWEEPS = 20;

export interface AssignmentDesignOptions
  extends SearchLimits,
    Pick<AssignOptions, 'unit' | 'cells' | 'seed'> {
  /** A list, or text such as `1/5_5/1`. */
  checkTypes: readonly CheckType[] | string;
}

export interface AssignmentDesign extends TypeMatch {
  readonly assignment: PageAssignment;
  /** With these `sweeps`, `assignPages` gives the same. Null if not even the shortest search ended. */
  readonly sweeps: number | null;
  /** False if time ran out before the types were exact. */
  readonly complete: boolean;
}

function isNearer(match: TypeMatch, other: TypeMatch): boolean {
  return (match.matchedShare - other.matchedShare || other.misplacedShare - match.misplacedShare) > 0;
}

/** Anneals again and again, each time twice as slowly, and keeps the assignment that matches most checks. */
export async function designAssignment(
  code: Code,
  options: AssignmentDesignOptions,
): Promise<AssignmentDesign> {
  const { seconds, signal, onProgress, checkTypes, ...layout } = checkObject('options', options);
  const budget = new SearchBudget({ seconds, signal, onProgress }, DEFAULT_ASSIGNMENT_SECONDS);
  const pages = readCheckTypes(checkTypes)[0].neighbours.length;
  let best: AssignmentDesign | undefined;
  for (let sweeps = FIRST_SWEEPS; ; sweeps *= 2) {
    const search = startAssignment(code, { ...layout, pages, assign: checkTypes, sweeps });
    const status = () => `${(100 * (best?.matchedShare ?? 0)).toFixed(1)}% of checks match; ${sweeps} sweeps`;
    let isCutShort = false;
    for (const _ of search.steps) {
      isCutShort = !(await budget.allows(status));
      if (isCutShort) break;
    }
    if (isCutShort && best) return best;
    const assignment = search.finish();
    const match = matchCheckTypes(assignment, checkTypes);
    if (!best || isNearer(match, best))
      best = { ...match, assignment, sweeps: isCutShort ? null : sweeps, complete: match.exact };
    if (best.exact || 2 * sweeps > search.mostSweeps || !(await budget.allows(status))) return best;
  }
}
