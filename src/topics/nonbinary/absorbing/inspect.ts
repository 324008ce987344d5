/** Everything about one set of symbols, over all the values that they can take. */
import { checkChoice, checkInteger } from '../../../algebra/checks.ts';
import type { Code } from '../../../code/code.ts';
import { type ChangeSets, smallestChangeSets } from './change-sites.ts';
import { checkSymbols, classifySet, type SetClass } from './classify.ts';
import { isBroken, unlabelledTree } from './consistency.ts';
import { type CheckDegrees, checkDegrees, labelSet } from './labelled-set.ts';
import { OBJECT_RULES, type ObjectRule, slackOf } from './rules.ts';
import { bestValues, checkWalkable, visitValues } from './values.ts';

const MAX_ASSIGNMENTS = 1_000_000;

export interface ConsistencyMatrix {
  /** The rows of H that it leaves out, besides those with one of the symbols. */
  dropped: number[];
  /** Whether every null vector has a zero entry. */
  broken: boolean;
}

export interface SetInspection extends CheckDegrees {
  size: number;
  /**
   * The class under the worst values: absorbing before oscillating, then type two, then the fewest unsatisfied
   * checks. Absent if no values make it either.
   */
  worst?: SetClass;
  /** Absent if no labels could make it an object of the kind. */
  object?: {
    /** Whether all the matrices are broken. */
    removed: boolean;
    matrices: ConsistencyMatrix[];
    /** The submatrices that the matrices stand for, themselves included. */
    submatrices: number;
    changeSets: ChangeSets;
  };
}

function walkableSet(code: Code, symbols: ArrayLike<number>) {
  return checkWalkable(labelSet(code, checkSymbols(code, symbols)));
}

export function inspectSet(
  code: Code,
  symbols: ArrayLike<number>,
  kind: ObjectRule = 'general',
): SetInspection {
  const set = walkableSet(code, symbols);
  const slack = slackOf(set, checkChoice('kind', kind, OBJECT_RULES));
  const inspection: SetInspection = { size: set.weights.length, ...checkDegrees(set) };
  const found =
    bestValues(set, slackOf(set, 'general')) ??
    bestValues(set, slackOf(set, 'general', false)) ??
    bestValues(set, slackOf(set, 'oscillating')) ??
    bestValues(set, slackOf(set, 'oscillating', false));
  if (found) inspection.worst = classifySet(code, symbols, found.values);
  if (!slack) return inspection;

  const tree = unlabelledTree(set, slack);
  const matrices = tree
    .filter(({ children }) => children.length === 0)
    .map(({ dropped }) => ({
      dropped: dropped.map((check) => set.rows[check]).sort((a, b) => a - b),
      broken: isBroken(set, dropped),
    }));
  inspection.object = {
    removed: matrices.every(({ broken }) => broken),
    matrices,
    submatrices: tree.length,
    changeSets: smallestChangeSets(set, slack, set.field.size),
  };
  return inspection;
}

/** Every assignment of non-zero values under which the symbols are an object of the kind, multiples included. */
export function absorbingValues(
  code: Code,
  symbols: ArrayLike<number>,
  kind: ObjectRule = 'general',
): { values: number[]; unsatisfied: number }[] {
  const set = walkableSet(code, symbols);
  const slack = slackOf(set, checkChoice('kind', kind, OBJECT_RULES));
  const { degree1 } = checkDegrees(set);
  const all: { values: number[]; unsatisfied: number }[] = [];
  if (!slack) return all;
  visitValues(set, slack, ({ values, failing }) => {
    for (let factor = 1; factor < set.field.size; factor++) {
      const multiple = values.map((value) => set.field.multiply(value, factor));
      all.push({ values: multiple, unsatisfied: degree1 + failing });
    }
    checkInteger('the number of assignments', all.length, 0, MAX_ASSIGNMENTS);
    return slack.total;
  });
  return all;
}
