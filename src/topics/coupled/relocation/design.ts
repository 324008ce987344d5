/** Multi-dimensional codes by informed relocation, against short cycles or against absorbing sets. */

import { checkBoolean, checkInteger, checkOptions } from '../../../algebra/checks.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { countCycles } from '../../../analysis/cycles.ts';
import { type Code, checkCode } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import type { SetOrbit } from '../../../error-floor/trapping-sets/find-sets.ts';
import { visitChosenSets } from '../../../error-floor/trapping-sets/set-choice.ts';
import { findCycleTargets } from './cycle-targets.ts';
import { GOAL_OPTIONS, type Goal, type GoalOptions, resolveGoal } from './goal.ts';
import { findPeriod, Grid, type Period } from './grid.ts';
import { formatRelocation } from './notation.ts';
import { checkCopies, checkOrder, type Move, movesOfMap, type Relocation, relocate } from './relocate.ts';
import { findSetTargets } from './set-targets.ts';
import { countSurviving, countSurvivors, type SurvivorCounts } from './targets.ts';
import { checkTunable, tunePowers, untuned } from './tune.ts';
import { CYCLE_RULES, MajorityVote, SET_RULES, type VoteEnding } from './vote.ts';

export const DEFAULT_RELOCATION_SECONDS = 300;
export const DEFAULT_COPIES = 3;
/** The result has a few times the sets to search through. */
const SHARE_FOR_LISTING = 0.3;
const SHARE_FOR_TUNING = 0.9;

export interface RelocationDesignOptions extends Pick<Relocation, 'by' | 'order'>, GoalOptions, SearchLimits {
  /** Default 3. */
  copies?: number;
  /** By default that of a coupled chain, whose replicas then stay alike. */
  period?: Period | 'none';
  /** The most blocks of a period that may move. */
  maxMoves?: number;
  /** After the vote, go on changing single blocks for as long as that leaves fewer survivors. */
  refine?: boolean;
  /** Against 6-cycles or 8-cycles: at the end, change the powers of the circulants that moved. */
  tunePowers?: boolean;
  /** Of the tuning; the rest draws nothing. Default 1. */
  seed?: number;
}

export interface RelocationDesign extends SurvivorCounts {
  code: Code;
  /** What was counted, such as `6-cycles`. */
  target: string;
  relocation: Relocation & { moves: Move[] };
  /** The same, for a recipe or `modifyCode`. */
  modifiers: string;
  /** The non-zero blocks of a period. */
  blocks: number;
  ending: VoteEnding;
  /** The survivors before any refining or tuning. */
  afterVote: number;
  /** Counted afresh on the result. It exceeds `survivors` if objects of other kinds gave rise to some. */
  found?: number;
  complete: boolean;
}

const OPTION_KEYS = ['copies', 'by', 'order', 'period', 'maxMoves', 'refine', 'tunePowers', 'seed'];

async function countAfresh(graph: Code, goal: Goal, budget: SearchBudget): Promise<number | undefined> {
  if (!(await budget.allows(() => `counting the result's ${goal.label}`))) return undefined;
  if ('cycleLength' in goal) return budget.attempt(() => countCycles(graph, goal.cycleLength));
  let count = 0;
  const add = ({ multiplicity }: SetOrbit) => {
    count += multiplicity;
  };
  return (await visitChosenSets(graph, goal.shapes, budget, add, goal.kind)) ? count : undefined;
}

export async function designRelocation(
  code: Code,
  options: RelocationDesignOptions = {},
): Promise<RelocationDesign> {
  checkOptions('options', options, [...OPTION_KEYS, ...GOAL_OPTIONS, ...SEARCH_LIMIT_KEYS]);
  const graph = graphOf(checkCode(code));
  const { by, seed = 1 } = options;
  checkInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  const copies = checkCopies(graph, options.copies ?? DEFAULT_COPIES);
  const order = checkOrder(options.order);
  const maxMoves = checkInteger('maxMoves', options.maxMoves ?? LIMITS.edges, 0, LIMITS.edges);
  const refines = checkBoolean('refine', options.refine ?? false);
  const period = options.period === 'none' ? undefined : (options.period ?? findPeriod(graph, by));
  const grid = new Grid(graph, { by, period });
  const budget = new SearchBudget(options, DEFAULT_RELOCATION_SECONDS);
  const goal = await resolveGoal(graph, options, budget);
  const tunedLength = checkBoolean('tunePowers', options.tunePowers ?? false) && checkTunable(grid, goal);

  const isOfCycles = 'cycleLength' in goal;
  const { targets, complete: isListed } = isOfCycles
    ? findCycleTargets(grid, goal.cycleLength, budget)
    : await findSetTargets(graph, grid, goal, new SearchBudget(budget.share(SHARE_FOR_LISTING)));
  const voting = new MajorityVote(targets, grid.cellCount, copies, isOfCycles ? CYCLE_RULES : SET_RULES);
  const voted = await voting.vote(maxMoves, budget);
  const ending = voted === 'none-left' && !isListed ? 'cut-short' : voted;
  const { map } = voting;
  const afterVote = countSurviving(targets, map, copies);
  const isRefined = !refines || (await voting.refine(maxMoves, budget));
  const counts = countSurvivors(targets, map, copies);
  const tuning = tunedLength
    ? await tunePowers(grid, { map, copies, survivors: counts.survivors }, tunedLength, {
        seed,
        ...budget.share(SHARE_FOR_TUNING),
      })
    : untuned(map, counts.survivors);

  const moves = movesOfMap(grid, { to: map, turns: tuning.turns });
  const relocation = { copies, by, order, period, moves };
  const coupled = relocate(code, relocation);
  const found = await countAfresh(graphOf(coupled), goal, budget);
  return {
    code: coupled,
    target: goal.label,
    relocation,
    modifiers: formatRelocation(relocation),
    blocks: grid.cellCount,
    ending,
    ...counts,
    afterVote,
    survivors: tuning.survivors,
    found,
    complete: isListed && ending !== 'cut-short' && isRefined && tuning.complete && found !== undefined,
  };
}
