/** The two searches over partitions, which are held as their components in row order. */
import { Annealing, metropolisAccepts } from '../../../algebra/annealing.ts';
import type { Random } from '../../../algebra/random.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { range } from '../../../construct/qc-edges.ts';
import type { BaseShape } from '../construct.ts';

/** A partition with a cost that follows its changes. */
export interface CostedPartition {
  readonly components: readonly number[];
  set(entry: number, component: number): void;
  cost(): number;
}

export interface FoundPartition {
  components: number[];
  cost: number;
  /** Every candidate was tried, so none is better. */
  isExhaustive: boolean;
  complete: boolean;
}

export interface SearchMeans {
  readonly random: Random;
  readonly budget: SearchBudget;
  /** Try every candidate, however many there are. */
  readonly exhaustive: boolean;
}

/** Entries with their new components. */
export type Change = readonly (readonly [entry: number, component: number])[];

const ROUNDS = 16;
const MOST_STEPS = 400_000;
const STEPS_BETWEEN_PAUSES = 64;
/** A round's first temperature, as a share of the mean rise that a change brings. */
const START_TEMPERATURE = 0.3;

/** The ways to pick `count` of `kinds` with repetition, roughly if they are many. */
export function countMultisets(kinds: number, count: number): number {
  return range(count, 1).reduce((ways, taken) => (ways * (kinds - 1 + taken)) / taken, 1);
}

/**
 * Steps a list of digits below `base` to the next one, as a counter does or, if `ascending`, among those that
 * never fall. Returns the first place that changed, or -1 after the last list.
 */
export function advance(digits: number[], base: number, ascending: boolean): number {
  let place = digits.length - 1;
  while (place >= 0 && digits[place] === base - 1) place--;
  if (place < 0) return place;
  digits[place]++;
  for (let later = place + 1; later < digits.length; later++) digits[later] = ascending ? digits[place] : 0;
  return place;
}

/** Tries the partition as it is, and after each call of `next` until that returns false. */
export async function tryEvery(
  partition: CostedPartition,
  next: () => boolean,
  budget: SearchBudget,
  onBest?: (isTie: boolean) => void,
): Promise<FoundPartition> {
  let best = { components: [...partition.components], cost: Number.POSITIVE_INFINITY };
  for (let tried = 1; ; tried++) {
    const cost = partition.cost();
    if (cost <= best.cost) onBest?.(cost === best.cost);
    if (cost < best.cost) best = { components: [...partition.components], cost };
    if (!next()) return { ...best, isExhaustive: true, complete: true };
    if (tried % STEPS_BETWEEN_PAUSES === 0 && !(await budget.allows(() => `partition: ${tried} tried`)))
      return { ...best, isExhaustive: false, complete: false };
  }
}

/** Swaps two columns, two entries of a row or any two entries, or changes one entry. */
export function randomChange(
  components: readonly number[],
  { gamma, kappa, memory }: BaseShape & { memory: number },
  random: Random,
): Change {
  const swap = (entry: number, other: number): Change => [
    [entry, components[other]],
    [other, components[entry]],
  ];
  const [row, column, otherColumn] = [random.below(gamma), random.below(kappa), random.below(kappa)];
  const entry = row * kappa + column;
  switch (random.below(4)) {
    case 0:
      return range(gamma).flatMap((each) => swap(each * kappa + column, each * kappa + otherColumn));
    case 1:
      return swap(entry, row * kappa + otherColumn);
    case 2:
      return swap(entry, random.below(gamma * kappa));
    default:
      return [[entry, random.below(memory + 1)]];
  }
}

/**
 * Simulated annealing in rounds, each of which reheats the partition and cools it to 0. It visits only partitions
 * that `admits` accepts, as it must the first.
 */
export async function anneal(
  partition: CostedPartition,
  affordableSteps: number,
  { random, budget }: SearchMeans,
  propose: () => Change,
  admits?: (components: readonly number[]) => boolean,
): Promise<FoundPartition> {
  const { components } = partition;
  const steps = Math.min(MOST_STEPS, Math.ceil(affordableSteps));
  const roundSteps = Math.ceil(steps / ROUNDS);
  const isAdmitted = (change: Change) => {
    const changed = [...components];
    for (const [entry, component] of change) changed[entry] = component;
    return admits?.(changed) ?? true;
  };
  let cost = partition.cost();
  const annealing = new Annealing(
    () => cost,
    () => [...components],
  );
  let [rises, sumOfRises, complete] = [0, 0, true];
  // A step is too short to pay for the generator of `sweeps`.
  for (let step = 0; step < steps && annealing.leastCost > 0; step++) {
    if (step % STEPS_BETWEEN_PAUSES === 0)
      complete = await budget.allows(() => `partition: step ${step} of ${steps}`);
    if (!complete) break;
    const change = propose().filter(([entry, component]) => components[entry] !== component);
    if (change.length === 0 || !isAdmitted(change)) continue;
    const undoing = change.map(([entry]) => [entry, components[entry]]);
    for (const [entry, component] of change) partition.set(entry, component);
    const rise = partition.cost() - cost;
    if (rise > 0) [rises, sumOfRises] = [rises + 1, sumOfRises + rise];
    const cooling = START_TEMPERATURE * (1 - (step % roundSteps) / roundSteps) ** 2;
    if (metropolisAccepts(rise, (cooling * sumOfRises) / rises, random)) {
      cost += rise;
      annealing.keepIfBest();
    } else for (const [entry, component] of undoing) partition.set(entry, component);
  }
  return { components: annealing.best, cost: annealing.leastCost, isExhaustive: false, complete };
}
