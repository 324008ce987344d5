import { checkOptions } from '../../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { listRoom } from '../../../error-floor/trapping-sets/find-sets.ts';
import type { NonBinaryCode } from '../code.ts';
import { type Coverage, gatherCandidates, OBJECT_QUERY_KEYS, type ObjectQuery } from './candidates.ts';
import { labelSet } from './labelled-set.ts';
import type { ObjectCounts, SetPool } from './pool.ts';
import { slackOf } from './rules.ts';
import { ABSENT, isOscillating } from './shape.ts';
import { bestValues, type SetValues } from './values.ts';

export const DEFAULT_LISTED_OBJECTS = 1000;

export interface ObjectListing {
  /** Whether to return the objects themselves. */
  list?: boolean;
  /** The most of each kind and tuple. Default 1000. */
  maxListed?: number;
}

export interface LabelledObject {
  kind: keyof ObjectCounts;
  /** "a,b,d1,d2,d3" */
  tuple: string;
  /** Ascending. */
  symbols: number[];
  /** Values that leave b checks unsatisfied. So do their multiples. */
  values: number[];
}

export interface AbsorbingSetOptions extends ObjectQuery, ObjectListing, SearchLimits {}

export interface AbsorbingSets extends Coverage {
  counts: ObjectCounts;
  /** With `list`: in the order of `counts`. */
  objects?: LabelledObject[];
}

/** `code` has the pool's labels. */
export function listObjects(code: NonBinaryCode, pool: SetPool, maxListed: number): LabelledObject[] {
  const byTuple = new Map<string, LabelledObject[]>();
  for (const [kind, counts] of Object.entries(pool.counts()))
    for (const tuple of Object.keys(counts)) byTuple.set(kind + tuple, []);
  const absorbingRule = pool.rule === 'oscillating' ? 'general' : pool.rule;
  for (const group of pool.groups) {
    group.states.subarray(0, group.count).forEach((state, index) => {
      if (state === ABSENT) return;
      const kind = isOscillating(state) ? 'oscillating' : 'absorbing';
      const tuple = group.tupleOf(state);
      const objects = byTuple.get(kind + tuple);
      if (!objects || objects.length === maxListed) return;
      const symbols = pool.symbolsOf(group.edgesOf(index));
      const set = labelSet(code, symbols);
      const slack = slackOf(set, kind === 'absorbing' ? absorbingRule : kind);
      const { values } = bestValues(set, slack) as SetValues;
      objects.push({ kind, tuple, symbols, values });
    });
  }
  return [...byTuple.values()].flat();
}

/** Counts the connected sets of symbols that some non-zero values make an absorbing set of type two. */
export async function findAbsorbingSets(
  code: NonBinaryCode,
  options: AbsorbingSetOptions = {},
): Promise<AbsorbingSets> {
  checkOptions('options', options, [...OBJECT_QUERY_KEYS, 'list', 'maxListed', ...SEARCH_LIMIT_KEYS]);
  const maxListed = listRoom(options, DEFAULT_LISTED_OBJECTS);
  const { pool, coverage } = await gatherCandidates(code, options, new SearchBudget(options));
  return {
    counts: pool.counts(),
    ...coverage,
    ...(maxListed > 0 && { objects: listObjects(code, pool, maxListed) }),
  };
}
