/** The ways to split a block code into the components of a coupled one. */
import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { range } from '../../../construct/qc-edges.ts';
import { CYCLE_TARGETS, type CycleTarget, checkTarget } from '../analysis/counts.ts';
import { overlapParameters } from '../analysis/overlaps.ts';
import { type ChainShape, protographCounter } from '../analysis/protograph-cycles.ts';
import { baseMatrixOf, type Coupling, checkCoupling, cutPartition } from '../construct.ts';
import { LiftedTally } from './lifted-tally.ts';
import {
  minimizeOverlaps,
  minimumOverlap,
  type OverlapOptima,
  optimalOverlap,
} from './overlap-partitions.ts';
import {
  advance,
  anneal,
  countMultisets,
  type FoundPartition,
  randomChange,
  type SearchMeans,
  tryEvery,
} from './partition-search.ts';

export const PARTITION_METHODS = [
  'optimal-overlap',
  'minimum-overlap',
  'cutting-vector',
  'unconstrained',
] as const;

export type PartitionMethod = (typeof PARTITION_METHODS)[number];

export interface PartitionOptions extends SearchLimits {
  /** Default `optimal-overlap`. */
  method?: PartitionMethod;
  /** Default 1. */
  memory?: number;
  /** Default `cycles6`. */
  target?: CycleTarget;
  /** Among the partitions that an overlap method finds equally good, seek the best for the powers. Default true. */
  fitPowers?: boolean;
  /** Try every candidate, however many there are. */
  exhaustive?: boolean;
  /** Default 1. */
  seed?: number;
}

export interface PartitionDesign {
  coupling: Coupling;
  /** The protograph's 6-cycles or, for 8-cycles, its weighted patterns. */
  protographCycles: number;
  /** No partition is better by the method's own measure. If not, this is the best that annealing found. */
  isExhaustive: boolean;
  /** Of optimal overlap: the independent overlap parameters, unless they are too many to read. */
  overlaps?: number[];
  /** Of an exhaustive optimal overlap. */
  optima?: OverlapOptima;
  /** Of minimum overlap: the most columns that two rows of a component share. */
  largestOverlap?: number;
  /** Of the cutting-vector method: one vector for each unit of memory. */
  cuts?: number[][];
  complete: boolean;
}

/** Rows of the stacked components. The cost of counting a protograph's cycles is cubic in it. */
const MAX_STACKED_ROWS = 128;
const MOST_SHOWN_OVERLAPS = 80;
/** Cycles that a search for fixed powers may look at. */
const TALLY_WORK = 1e8;
/** What a candidate costs besides, in cycles. */
const CANDIDATE_WORK = 8;

type Finding = FoundPartition & Pick<PartitionDesign, 'optima' | 'largestOverlap' | 'cuts'>;

interface Problem {
  readonly shape: ChainShape;
  readonly cycleLength: 6 | 8;
  readonly fitPowers: boolean;
  readonly means: SearchMeans;
  /** The lifted cycles, starting from these components. Undefined if time ran out before they were listed. */
  tallyFrom(components: readonly number[]): LiftedTally | undefined;
}

function unsearched(components: number[]): FoundPartition {
  return { components, cost: Number.NaN, isExhaustive: false, complete: false };
}

/** The candidates that a search can afford, if each changes about two entries. */
function affordable(tally: LiftedTally): number {
  return TALLY_WORK / (2 * tally.workPerSet + CANDIDATE_WORK);
}

function annealLifted(
  { shape, means }: Problem,
  tally: LiftedTally,
  admits?: (components: readonly number[]) => boolean,
) {
  const propose = () => randomChange(tally.components, shape, means.random);
  return anneal(tally, affordable(tally) / 2, means, propose, admits);
}

async function byOverlaps(problem: Problem, isMinimum: boolean): Promise<Finding> {
  const { shape, cycleLength, means } = problem;
  const criterion = isMinimum ? minimumOverlap(shape) : optimalOverlap(shape, cycleLength);
  const { optima, ...least } = await minimizeOverlaps(shape, criterion, means);
  const measure = isMinimum ? Math.floor : (cost: number) => cost;
  const found = { ...least, ...(isMinimum ? { largestOverlap: measure(least.cost) } : { optima }) };
  if (!problem.fitPowers || !found.complete) return found;
  const tally = problem.tallyFrom(found.components);
  if (!tally) return { ...found, complete: false };
  const { components, complete } = await annealLifted(
    problem,
    tally,
    (other) => criterion.isBalanced(other) && measure(criterion.cost(other)) <= measure(found.cost),
  );
  return { ...found, components, complete };
}

async function byCuttingVectors({ shape, means, tallyFrom }: Problem): Promise<Finding> {
  const { gamma, kappa, memory } = shape;
  const { random, budget } = means;
  const cutsOf = (components: readonly number[]) =>
    range(memory).map((level) =>
      baseMatrixOf(shape, components).map((row) => row.filter((component) => component <= level).length),
    );
  const even = range(memory).map((level) =>
    range(gamma).map((row) => Math.round((kappa * (level * gamma + row + 1)) / (memory * gamma + 1))),
  );
  const start = cutPartition(shape, even).flat();
  const tally = tallyFrom(start);
  if (!tally) return { ...unsearched(start), cuts: cutsOf(start) };
  // The m entries of a row's vectors ascend, so each row can be stepped through like a counter's digit.
  const rowCuts = range(gamma).map(() => new Array<number>(memory).fill(0));
  const cutRow = (row: number, cuts: readonly number[]) => {
    for (let column = 0; column < kappa; column++)
      tally.set(row * kappa + column, cuts.filter((cut) => column >= cut).length);
  };
  const next = () => {
    for (let row = gamma - 1; row >= 0; row--) {
      if (advance(rowCuts[row], kappa + 1, true) < 0) continue;
      // Vectors ascend: a later row's first cut is never before an earlier row's.
      for (let later = row + 1; later < gamma; later++) rowCuts[later].fill(rowCuts[row][0]);
      for (let changed = row; changed < gamma; changed++) cutRow(changed, rowCuts[changed]);
      return true;
    }
    return false;
  };
  const moveCut = () => {
    const [row, level] = [random.below(gamma), random.below(memory)];
    const cut = cutsOf(tally.components)[level][row];
    const [column, step] = random.below(2) === 0 ? [cut, -1] : [cut - 1, 1];
    const entry = row * kappa + column;
    return column >= 0 && column < kappa ? [[entry, tally.components[entry] + step] as const] : [];
  };
  const candidates =
    memory === 1 ? countMultisets(kappa + 1, gamma) : countMultisets(kappa + 1, memory) ** gamma;
  let found: FoundPartition;
  if (means.exhaustive || candidates <= affordable(tally)) {
    for (const [row, cuts] of rowCuts.entries()) cutRow(row, cuts);
    found = await tryEvery(tally, next, budget);
  } else found = await anneal(tally, affordable(tally) / 8, means, moveCut);
  return { ...found, cuts: cutsOf(found.components) };
}

async function unconstrained(problem: Problem): Promise<Finding> {
  const { gamma, kappa, memory } = problem.shape;
  const digits = new Array<number>(gamma * kappa).fill(0);
  const tally = problem.tallyFrom(digits);
  if (!tally) return unsearched(digits);
  if (!problem.means.exhaustive && (memory + 1) ** digits.length > affordable(tally))
    return annealLifted(problem, tally);
  const next = () => {
    const first = advance(digits, memory + 1, false);
    for (let entry = Math.max(first, 0); entry < digits.length; entry++) tally.set(entry, digits[entry]);
    return first >= 0;
  };
  return tryEvery(tally, next, problem.means.budget);
}

const METHODS: Record<PartitionMethod, (problem: Problem) => Promise<Finding>> = {
  'optimal-overlap': (problem) => byOverlaps(problem, false),
  'minimum-overlap': (problem) => byOverlaps(problem, true),
  'cutting-vector': byCuttingVectors,
  unconstrained,
};

/** Gives a coupling a new partition, and keeps its powers. */
export async function designPartition(
  coupling: Coupling,
  options: PartitionOptions = {},
): Promise<PartitionDesign> {
  const keys = ['method', 'memory', 'target', 'fitPowers', 'exhaustive', 'seed', ...SEARCH_LIMIT_KEYS];
  checkOptions('options', options, keys);
  const base = checkCoupling(coupling);
  const method = checkChoice('the method', options.method ?? 'optimal-overlap', PARTITION_METHODS);
  const mostMemory = Math.floor(MAX_STACKED_ROWS / base.gamma) - 1;
  const memory = checkInteger(`the memory for gamma = ${base.gamma}`, options.memory ?? 1, 1, mostMemory);
  const target = checkTarget(options.target);
  const shape = { ...base, memory, length: coupling.length };
  const cycleLength = CYCLE_TARGETS[target].length;
  const budget = new SearchBudget(options);
  const withPartition = (components: readonly number[]) => ({
    ...coupling,
    partition: baseMatrixOf(base, components),
  });
  const fitPowers = checkBoolean('fitPowers', options.fitPowers ?? true);
  const random = new Random(options.seed ?? 1);
  const means = { random, budget, exhaustive: checkBoolean('exhaustive', options.exhaustive ?? false) };
  const tallyFrom = (start: readonly number[]) =>
    budget.attempt(() => new LiftedTally(withPartition(start), target));

  const problem = { shape, cycleLength, fitPowers, means, tallyFrom };
  const { components, cost: _, ...found } = await METHODS[method](problem);
  const protographCycles = protographCounter(shape, cycleLength)(components);
  const design = { coupling: withPartition(components), protographCycles, ...found };
  if (method !== 'optimal-overlap' || (memory + 1) ** base.gamma - 1 > MOST_SHOWN_OVERLAPS) return design;
  return { ...design, overlaps: overlapParameters(design.coupling.partition, memory) };
}
