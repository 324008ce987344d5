/**
 * What share of all relocations of its edges does what to an elementary set, after Hareedy, Kuditipudi and
 * Calderbank, "Minimizing the Number of Detrimental Objects in Multi-Dimensional Graph-Based Codes".
 */

import { checkInteger, checkList, checkObject } from '../../../algebra/checks.ts';
import { SearchBudget } from '../../../algebra/search-budget.ts';
import { checkIndices } from '../../../code/code.ts';
import { subgraphOf } from '../../../error-floor/structures/canonical-form.ts';
import { cycleBasis } from '../../../error-floor/structures/cycle-basis.ts';
import type { NormalGraph } from '../../../error-floor/structures/subgraph.ts';
import { MAX_SET_SIZE } from '../../../error-floor/trapping-sets/searcher.ts';
import { resolveChoice } from '../../../error-floor/trapping-sets/set-choice.ts';
import { MAX_COPIES } from './relocate.ts';

/** Powers of the number of copies stay finite. */
const MAX_BASIS = 128;
const MAX_LISTED_BASIS = 12;
const MAX_SUMS_TESTED = 2 ** 24;

export interface RelocationFractions {
  /** n_f: the shared checks, less the bits, plus 1. */
  basicCycles: number;
  /** n_c, for up to 12 basic cycles. */
  cycles?: number;
  /** F_nof: no basic cycle survives. */
  noBasicCycle: number;
  /** F_noc: no cycle survives. It is counted, unless that would take long. */
  noCycle?: number;
  /** The paper's bound on F_noc. It holds if any two shared checks lie on a cycle together. */
  noCycleBound: number;
  /** F_nou: the set does not survive. */
  noSet: number;
  /** F_not: nor do its bits survive with just one shared check split, as a set with two more odd checks. */
  noNearSet: number;
  /** S1, the share gained by aiming at the set and not at all its cycles: `noSet` - `noCycleBound`. */
  saving: number;
  /** S2: `noNearSet` - `noBasicCycle`. It is meant for sets with 0 or 1 odd checks, and may be negative. */
  strictSaving: number;
  /** The mean number of sets that one becomes under a random relocation of each edge. */
  meanSurvivors: number;
}

/** For each shared check: 1 if the cycle crosses it from its first bit to its second, -1 if back, else 0. */
type Cycle = readonly number[];

/** Some checks as one cycle, if that is what they are. Each bit must be on an even number of them. */
function orient({ edges }: NormalGraph, checks: readonly number[]): Cycle | undefined {
  if (new Set(checks.flatMap((edge) => edges[edge])).size !== checks.length) return undefined;
  const cycle = edges.map(() => 0);
  let bit = edges[checks[0]][0];
  for (const _ of checks) {
    const next = checks.find((edge) => cycle[edge] === 0 && edges[edge].includes(bit));
    if (next === undefined) return undefined;
    cycle[next] = edges[next][0] === bit ? 1 : -1;
    bit = edges[next][cycle[next] === 1 ? 1 : 0];
  }
  return cycle;
}

/** Every cycle, as its coefficient on each basic cycle. It tries all 2^basis.length unions of those. */
function cyclesInBasis(graph: NormalGraph, basis: readonly Cycle[]): number[][] {
  const checks = [...graph.edges.keys()];
  const ownChecks = basis.map((cycle) =>
    checks.findIndex((edge) => basis.every((other) => (other[edge] !== 0) === (other === cycle))),
  );
  const cycles: number[][] = [];
  for (let union = 1; union < 2 ** basis.length; union++) {
    const members = basis.filter((_, index) => (union >> index) & 1);
    const odd = checks.filter((edge) => members.filter((cycle) => cycle[edge]).length % 2 === 1);
    const cycle = orient(graph, odd);
    if (cycle) cycles.push(ownChecks.map((edge, index) => cycle[edge] * basis[index][edge]));
  }
  return cycles;
}

/** Checks on the same basic cycles are in series: relocating one does what relocating another would. */
function countSeries({ edges }: NormalGraph, basis: readonly Cycle[]): number {
  const memberships = edges.map((_, edge) => basis.map((cycle) => Math.abs(cycle[edge])).join(''));
  return new Set(memberships.filter((membership) => membership.includes('1'))).size;
}

/** The basic cycles' sums are uniform and independent, and they fix all other sums. */
function countWaysWithoutCycles(cycles: readonly number[][], copies: number): number {
  const sums = cycles[0].map(() => 0);
  const decidedBy = sums.map((_, last) => cycles.filter((cycle) => cycle.findLastIndex(Boolean) === last));
  const breaks = (cycle: number[]) =>
    cycle.reduce((sum, sign, at) => sum + sign * sums[at], 0) % copies !== 0;
  const count = (next: number): number => {
    if (next === sums.length) return 1;
    let ways = 0;
    for (sums[next] = 1; sums[next] < copies; sums[next]++)
      if (decidedBy[next].every(breaks)) ways += count(next + 1);
    return ways;
  };
  return count(0);
}

function checkedBasis(graph: NormalGraph): Cycle[] {
  const size = checkInteger('the size of the set', checkObject('the set', graph).size, 2, MAX_SET_SIZE);
  checkInteger(
    'the number of shared checks',
    checkList('edges', graph.edges).length,
    size,
    size + MAX_BASIS - 1,
  );
  for (const ends of graph.edges)
    checkInteger('the number of bits on an edge', checkIndices('an edge', ends, size).length, 2, 2);
  const { cycles, connected } = cycleBasis(size, graph.edges);
  if (connected < size)
    throw new RangeError(`a set must be connected, got ${size} bits of which ${connected} are joined`);
  return cycles.map((steps) => {
    const signs = graph.edges.map(() => 0);
    for (const { from, edge } of steps) signs[edge] = from === graph.edges[edge][0] ? 1 : -1;
    return signs;
  });
}

/** Takes a connected set with a cycle, as `normalGraph` or `trappingOntology` gives it. */
export function relocationFractions(graph: NormalGraph, copies: number): RelocationFractions {
  checkInteger('the number of copies', copies, 2, MAX_COPIES);
  const basis = checkedBasis(graph);
  const cycles = basis.length <= MAX_LISTED_BASIS ? cyclesInBasis(graph, basis) : undefined;
  const isCountable = cycles && cycles.length * (copies - 1) ** basis.length <= MAX_SUMS_TESTED;

  // Whole numbers of ways, divided last, so that equal shares cancel exactly in the savings.
  const ways = copies ** basis.length;
  const noBasicCycle = (copies - 1) ** basis.length;
  const noCycleBound = basis.reduce((product, _, index) => product * Math.max(0, copies - index - 1), 1);
  const noSet = ways - 1;
  const noNearSet = noSet - countSeries(graph, basis) * (copies - 1);
  return {
    basicCycles: basis.length,
    cycles: cycles?.length,
    noBasicCycle: noBasicCycle / ways,
    noCycle: isCountable ? countWaysWithoutCycles(cycles, copies) / ways : undefined,
    noCycleBound: noCycleBound / ways,
    noSet: noSet / ways,
    noNearSet: noNearSet / ways,
    saving: (noSet - noCycleBound) / ways,
    strictSaving: (noNearSet - noBasicCycle) / ways,
    meanSurvivors: copies / ways,
  };
}

/** Takes a canonical form, such as `4x3:01.02.12.13.23`. */
export async function fractionsOfForm(form: string, copies: number): Promise<RelocationFractions> {
  const { size } = await resolveChoice(form, undefined, new SearchBudget({}));
  const edges = subgraphOf(form).sharedChecks.map(([first, second]) => [first, second] as const);
  return relocationFractions({ size, edges }, copies);
}
