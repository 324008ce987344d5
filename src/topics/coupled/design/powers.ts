/**
 * The circulant power optimizer of Hareedy, Esfahanizadeh and Dolecek. They leave the choice of a move open. Here
 * it is a tabu search: the best change of one power, which may pass through forbidden cycles at a penalty.
 */
import { checkCallback, checkInteger, checkOptions, describeValue } from '../../../algebra/checks.ts';
import { Random } from '../../../algebra/random.ts';
import { SEARCH_LIMIT_KEYS, SearchBudget, type SearchLimits } from '../../../algebra/search-budget.ts';
import { checkIndices } from '../../../code/code.ts';
import { range } from '../../../construct/qc-edges.ts';
import {
  type BaseCycleLength,
  liftedCount,
  listBaseCycles,
  possibleChords,
  spanOf,
} from '../analysis/base-cycles.ts';
import { CYCLE_TARGETS, type CycleTarget, checkTarget } from '../analysis/counts.ts';
import { type BaseShape, baseMatrixOf, type Coupling, checkCoupling, shapeOf } from '../construct.ts';
import { type Pattern, PatternTable } from './pattern-table.ts';

export interface PowerOptions extends SearchLimits {
  /** Default `cycles6`. */
  target?: CycleTarget;
  /** 8 forbids 6-cycles as well as 4-cycles. Default 6. */
  girth?: 6 | 8;
  /** The circulants that may change, each as row * kappa + column. By default all. */
  movable?: readonly number[];
  /** Only the walks that this accepts count, as cycles of the target and as forbidden ones. */
  keeps?: (entries: readonly number[]) => boolean;
  /** By default as many as take a few seconds. */
  moves?: number;
  /** Default 1. */
  seed?: number;
}

export interface PowerDesign {
  coupling: Coupling;
  /** Of the target, in the whole chain. Exact if the design is valid, and NaN if time ran out before they were listed. */
  cycles: number;
  /** It has the girth and, for 8-cycles at gamma 3, no (4,0) set. If not, these are the fewest faults found. */
  isValid: boolean;
  complete: boolean;
}

const OPTION_KEYS = ['target', 'girth', 'movable', 'keeps', 'moves', 'seed', ...SEARCH_LIMIT_KEYS];
/** Table cells that the default number of moves touches. */
const DEFAULT_WORK = 6e8;
const DEFAULT_MOST_MOVES = 400_000;
const MAX_CELLS = 2 ** 22;
/** The penalty of a fault rises by this factor with each move that ends with one, and otherwise falls by it. */
const PENALTY_FACTOR = 1.02;
/** A moved entry is tabu for a random tenure, up to this share of the movable entries. */
const TENURE_SHARE = 0.125;

function listPatterns(coupling: Coupling, target: CycleTarget, girth: number, keeps: PowerOptions['keeps']) {
  const { gamma, kappa } = shapeOf(coupling.partition);
  const components = coupling.partition.flat();
  const { length, chordless } = CYCLE_TARGETS[target];
  const list = (walkLength: BaseCycleLength) =>
    listBaseCycles(coupling.partition, walkLength, keeps).filter(({ span }) => span <= coupling.length);
  const forbidden = [...list(4), ...(girth === 8 ? list(6) : [])];
  const faults = forbidden.map(({ entries }): Pattern => ({ walks: [entries], weight: 1 }));
  const costs: Pattern[] = [];
  for (const cycle of list(length)) {
    const weight = liftedCount(cycle, coupling);
    costs.push({ walks: [cycle.entries], weight });
    if (length === 6 || girth === 8) continue;
    const [first, second] = possibleChords(cycle.entries, gamma, kappa).map((chords) =>
      chords.filter((chord) => spanOf(chord, components) > 0 && (!keeps || keeps(chord))),
    );
    const withBoth = first.flatMap((chord) => second.map((other) => [cycle.entries, chord, other]));
    if (gamma === 3) faults.push(...withBoth.map((walks) => ({ walks, weight: 1 })));
    if (!chordless) continue;
    // Inclusion and exclusion. Without 4-cycles, two bits share at most one check.
    for (const chord of [...first, ...second]) costs.push({ walks: [cycle.entries, chord], weight: -weight });
    costs.push(...withBoth.map((walks) => ({ walks, weight })));
  }
  return { costs, faults };
}

/** The cheapest move as entry * size + step, or -1. A tabu entry moves only to a valid design below `record`. */
function bestMove(
  { costs, faults, size }: { costs: PatternTable; faults: PatternTable; size: number },
  movable: readonly number[],
  isTabu: (entry: number) => boolean,
  { penalty, record }: { penalty: number; record: number },
  random: Random,
): number {
  let best = -1;
  let least = Number.POSITIVE_INFINITY;
  let ties = 0;
  for (const entry of movable) {
    const first = entry * size;
    const otherCosts = costs.total - costs.closed[first];
    const otherFaults = faults.total - faults.closed[first];
    const tabu = isTabu(entry);
    for (let cell = first + 1; cell < first + size; cell++) {
      const faultCount = otherFaults + faults.closed[cell];
      const score = otherCosts + costs.closed[cell] + penalty * faultCount;
      if (score > least || (tabu && (faultCount > 0 || score >= record))) continue;
      ties = score < least ? 1 : ties + 1;
      least = score;
      if (ties === 1 || random.below(ties) === 0) best = cell;
    }
  }
  return best;
}

export function checkPowerOptions(coupling: Coupling, options: PowerOptions): BaseShape {
  checkOptions('options', options, OPTION_KEYS);
  const { gamma, kappa } = checkCoupling(coupling);
  const { girth = 6, keeps, moves = 0 } = options;
  if (girth !== 6 && girth !== 8)
    throw new RangeError(`the girth must be 6 or 8, got ${describeValue(girth)}`);
  checkCallback('keeps', keeps);
  checkInteger('moves', moves, 0, Number.MAX_SAFE_INTEGER);
  const cells = gamma * kappa * coupling.circulantSize;
  checkInteger('gamma * kappa * z, to optimize powers,', cells, 1, MAX_CELLS);
  return { gamma, kappa };
}

/** Changes a coupling's powers for the fewest cycles. The result is never worse than the start. */
export async function optimizePowers(coupling: Coupling, options: PowerOptions = {}): Promise<PowerDesign> {
  const shape = checkPowerOptions(coupling, options);
  const { circulantSize: size } = coupling;
  const { girth = 6, keeps } = options;
  const target = checkTarget(options.target);
  const powers = coupling.powers.flat();
  const movable = [...checkIndices('movable', options.movable ?? range(powers.length), powers.length)];
  const random = new Random(options.seed ?? 1);
  const budget = new SearchBudget(options);

  const isMovable = powers.map((_, entry) => movable.includes(entry));
  const tables = budget.attempt(() => {
    const patterns = listPatterns(coupling, target, girth, keeps);
    const tableOf = (list: Pattern[]) => new PatternTable(list, powers, size, isMovable);
    return { patterns, costs: tableOf(patterns.costs), faults: tableOf(patterns.faults), size };
  });
  if (!tables) return { coupling, cycles: Number.NaN, isValid: false, complete: false };
  const { patterns, costs, faults } = tables;
  const workPerMove = (costs.workPerSweep + faults.workPerSweep) / movable.length + movable.length * size;
  const moves = options.moves ?? Math.min(DEFAULT_MOST_MOVES, Math.ceil(DEFAULT_WORK / workPerMove));

  let best = { powers: [...powers], cycles: costs.total, faults: faults.total };
  const tabuUntil = new Float64Array(powers.length);
  // Beyond these penalties the choice of move no longer changes.
  const mostPenalty = patterns.costs.reduce((sum, { weight }) => sum + Math.abs(weight), 1);
  const leastPenalty = 1 / (patterns.faults.length + 1);
  let penalty = size * coupling.length;
  let complete = true;
  const status = (move: number) =>
    `powers: move ${move} of ${moves}, ${best.faults > 0 ? `${best.faults} forbidden cycles` : `${best.cycles} cycles`}`;
  for (let move = 0; move < moves && (best.faults > 0 || best.cycles > 0); move++) {
    complete = await budget.allows(() => status(move));
    if (!complete) break;
    const record = best.faults > 0 ? Number.POSITIVE_INFINITY : best.cycles;
    const cell = bestMove(tables, movable, (entry) => tabuUntil[entry] > move, { penalty, record }, random);
    if (cell < 0) continue;
    const [entry, step] = [Math.floor(cell / size), cell % size];
    powers[entry] = (powers[entry] + step) % size;
    costs.raise(entry, step);
    faults.raise(entry, step);
    tabuUntil[entry] = move + 2 + random.below(2 + TENURE_SHARE * movable.length);
    penalty =
      faults.total > 0
        ? Math.min(mostPenalty, penalty * PENALTY_FACTOR)
        : Math.max(leastPenalty, penalty / PENALTY_FACTOR);
    if ((faults.total - best.faults || costs.total - best.cycles) < 0)
      best = { powers: [...powers], cycles: costs.total, faults: faults.total };
  }
  return {
    coupling: { ...coupling, powers: baseMatrixOf(shape, best.powers) },
    cycles: best.cycles,
    isValid: best.faults === 0,
    complete,
  };
}
