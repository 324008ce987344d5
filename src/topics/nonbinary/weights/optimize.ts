/** Removes the absorbing sets of a non-binary code by changing its labels, which leaves its graph as it is. */

import { checkInteger, checkOptions } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { listRoom } from '../../../error-floor/trapping-sets/find-sets.ts';
import {
  type Coverage,
  gatherCandidates,
  OBJECT_QUERY_KEYS,
  type ObjectQuery,
} from '../absorbing/candidates.ts';
import {
  DEFAULT_LISTED_OBJECTS,
  type LabelledObject,
  listObjects,
  type ObjectListing,
} from '../absorbing/find.ts';
import type { ObjectCounts } from '../absorbing/pool.ts';
import type { NonBinaryCode } from '../code.ts';
import { anneal, defaultSweeps } from './anneal.ts';
import { harmsOf, type Phase } from './harm.ts';
import { removeInOrder } from './remove-in-order.ts';
import { SetIndex } from './set-index.ts';

export const DEFAULT_WEIGHT_SECONDS = 600;
const MAX_SWEEPS = 1_000_000;
/** Of the time limit, so that there is time to remove what was found. */
const SEARCH_SHARE = 0.5;

export interface WeightOptions extends ObjectQuery, ObjectListing, SearchLimits {
  /**
   * Passes over the edges that trade the objects which stay for lesser ones. With 0, no removal is undone.
   * By default from 20 to 1000, the fewer the more sets there are.
   */
  sweeps?: number;
  /** Default 1. */
  seed?: number;
}

export interface WeightDesign extends Coverage {
  /** The same graph with new labels. */
  code: NonBinaryCode;
  /** The absorbing sets among the candidates, keyed "a,b,d1,d2,d3". */
  before: ObjectCounts['absorbing'];
  after: ObjectCounts['absorbing'];
  /** With `oscillating`: the same for the oscillating sets. */
  oscillating?: { before: ObjectCounts['oscillating']; after: ObjectCounts['oscillating'] };
  /** The objects that stay, of both sorts. */
  remaining: number;
  changedEdges: number;
  /** With `list`: the objects that stay. */
  objects?: LabelledObject[];
}

export async function optimizeWeights(
  code: NonBinaryCode,
  options: WeightOptions = {},
): Promise<WeightDesign> {
  const keys = [...OBJECT_QUERY_KEYS, 'sweeps', 'seed', 'list', 'maxListed', ...SEARCH_LIMIT_KEYS];
  checkOptions('options', options, keys);
  if (options.sweeps !== undefined) checkInteger('sweeps', options.sweeps, 0, MAX_SWEEPS);
  const random = new Random(options.seed ?? 1);
  const maxListed = listRoom(options, DEFAULT_LISTED_OBJECTS);
  const budget = new SearchBudget(options, DEFAULT_WEIGHT_SECONDS);
  const searchBudget = new SearchBudget(budget.share(SEARCH_SHARE));
  const { pool, coverage } = await gatherCandidates(code, options, searchBudget);
  const before = pool.counts();

  const index = new SetIndex(pool);
  const sweeps = options.sweeps ?? defaultSweeps(index);
  const absorbing = harmsOf(index.groups, false);
  const phases: Phase[] = [{ harms: absorbing }];
  if (options.oscillating) phases.push({ harms: harmsOf(index.groups, true), guarded: absorbing });
  let { complete } = coverage;
  for (const [done, phase] of phases.entries()) {
    const share = new SearchBudget(budget.share(1 / (phases.length - done)));
    const isWhole =
      (await removeInOrder(index, phase, random, share)) &&
      (await anneal(index, phase, sweeps, random, share));
    complete &&= isWhole;
  }

  const optimized = code.withLabels(pool.labels);
  const after = pool.counts();
  return {
    code: optimized,
    before: before.absorbing,
    after: after.absorbing,
    ...(options.oscillating && { oscillating: { before: before.oscillating, after: after.oscillating } }),
    remaining: sumOf([...Object.values(after.absorbing), ...Object.values(after.oscillating)]),
    changedEdges: pool.labels.filter((label, edge) => label !== code.labels[edge]).length,
    ...coverage,
    complete,
    ...(maxListed > 0 && { objects: listObjects(optimized, pool, maxListed) }),
  };
}
