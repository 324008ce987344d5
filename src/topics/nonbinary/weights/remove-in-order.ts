/** The published procedure: objects smallest first, each by the fewest changes that undo no earlier removal. */
import type { Random } from '../../../algebra/random.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { changeBound, changeSites } from '../absorbing/change-sites.ts';
import type { Slack } from '../absorbing/rules.ts';
import { compareShapes, type Shape } from '../absorbing/shape.ts';
import type { Phase } from './harm.ts';
import { type SetIndex, SLOT_BITS } from './set-index.ts';

/** For each number of changes. Large fields have millions of candidates, and nearly any of them will do. */
const MAX_TRIES = 512;
/** Once several changes at a time have failed for so many objects in a row, their class gets single ones only. */
const PATIENCE = 100;
const SETS_PER_PAUSE = 256;

/** For one change, for two, and so on, the lists of slots to try: one edge of each check of a site, in every way. */
function slotChoices({ subgraph }: Shape, slack: Slack): number[][][] {
  const firstSlots = [0];
  for (const check of subgraph.sharedChecks) firstSlots.push(Number(firstSlots.at(-1)) + check.length);
  // One more than the bound, for objects whose edges are held by earlier ones.
  return Array.from({ length: changeBound(slack) + 1 }, (_, extra) => {
    const choices: number[][] = [];
    for (const site of changeSites(subgraph, slack, extra + 1)) {
      for (let ends = 0; ends < 2 ** site.length; ends++)
        choices.push(site.map((check, place) => firstSlots[check] + ((ends >> place) & 1)));
      if (choices.length >= MAX_TRIES) break;
    }
    return choices;
  });
}

/** False if time ran out. */
export async function removeInOrder(
  index: SetIndex,
  { harms, guarded }: Phase,
  random: Random,
  budget: SearchBudget,
): Promise<boolean> {
  const { pool, groups, start, places, sets } = index;
  const { labels } = pool;
  const { field } = pool.code;

  /** Whether the labels as they stand make no set on this edge worse that has had its turn or is guarded. */
  function undoesNothing(edge: number, turnRank: number, turnSet: number): boolean {
    for (let entry = start[edge]; entry < start[edge + 1]; entry++) {
      const rank = places[entry] >> SLOT_BITS;
      const set = sets[entry];
      const isEarlier = rank < turnRank || (rank === turnRank && set < turnSet);
      if (!isEarlier && !guarded) break;
      const before = groups[rank].states[set];
      const after = pool.stateNow(groups[rank], set);
      if (isEarlier && harms[rank][after] > harms[rank][before]) return false;
      if (guarded && guarded[rank][after] > guarded[rank][before]) return false;
    }
    return true;
  }

  const old: number[] = [];
  const others = field.size - 2;

  /** Tries new labels in the slots, from a random place in the list of all their combinations. */
  function trySlots(slots: readonly number[], rank: number, set: number, tries: number): boolean {
    const group = groups[rank];
    const edges = slots.map((slot) => group.edges[set * group.shape.slotCount + slot]);
    for (let at = 0; at < edges.length; at++) old[at] = labels[edges[at]];
    const ways = others ** edges.length;
    const first = random.below(ways);
    for (let way = first; way < first + Math.min(ways, tries); way++) {
      let key = group.keys[set];
      for (let at = 0, digits = way; at < edges.length; at++, digits = Math.floor(digits / others)) {
        const power = 1 + (digits % others);
        labels[edges[at]] = field.power(field.log(old[at]) + power);
        key = group.shape.keyAfter(key, slots[at], power);
      }
      const works =
        harms[rank][pool.stateNow(group, set, key)] === 0 &&
        edges.every((edge) => undoesNothing(edge, rank, set));
      const changed = works && edges.map((edge) => labels[edge]);
      for (let at = 0; at < edges.length; at++) labels[edges[at]] = old[at];
      if (!changed) continue;
      for (const [at, edge] of edges.entries()) index.setLabel(edge, changed[at]);
      return true;
    }
    return false;
  }

  let passed = 0;
  let stuckInARow = 0;
  for (const [rank, group] of groups.entries()) {
    const { shape, states } = group;
    if (rank > 0 && compareShapes(groups[rank - 1].shape, shape) !== 0) stuckInARow = 0;
    let choicesByCount: number[][][] | undefined;
    for (let set = 0; set < group.count; set++, passed++) {
      const isPresent = harms[rank][states[set]] > 0;
      const status = () => `removing in order: ${passed} of ${pool.size} sets`;
      if ((isPresent || passed % SETS_PER_PAUSE === 0) && !(await budget.allows(status))) return false;
      if (!isPresent) continue;
      choicesByCount ??= slotChoices(shape, (guarded ? shape.tiedSlack : shape.slack) as Slack);
      const [singles, ...larger] = choicesByCount;
      const removes = (choices: number[][]) =>
        choices.some((slots) => trySlots(slots, rank, set, Math.ceil(MAX_TRIES / choices.length)));
      if (removes(singles) || stuckInARow === PATIENCE) continue;
      stuckInARow = larger.some(removes) ? 0 : stuckInARow + 1;
    }
  }
  return true;
}
