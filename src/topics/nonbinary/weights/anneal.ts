/**
 * In a small field at a high rate there are more objects than the labels can remove, and the first removals
 * leave no freedom for the rest. Annealing then lowers the total harm, one label at a time.
 */
import { Annealing, geometricCooling, metropolisLimit } from '../../../algebra/annealing.ts';
import type { Random } from '../../../algebra/random.ts';
import type { SearchBudget } from '../../../algebra/search-budget.ts';
import { type Phase, totalHarm } from './harm.ts';
import { type SetIndex, SLOT_BITS, SLOT_MASK } from './set-index.ts';

/**
 * The first and last temperatures, as shares of the median rise in harm that a random change brings. The last
 * is a tenth of what an object with one more unsatisfied check adds, or those would still come and go freely.
 */
const TEMPERATURE = { first: 0.3, last: 0.003 };
const SAMPLED_CHANGES = 1000;
const EDGES_PER_PAUSE = 16;

/** Entries of the index that the default sweeps visit in all, which takes tens of seconds. */
const DEFAULT_WORK = 1e9;

export function defaultSweeps({ sets }: SetIndex): number {
  return Math.min(1000, Math.max(20, Math.floor(DEFAULT_WORK / sets.length)));
}

class Annealer {
  readonly #index: SetIndex;
  readonly #phase: Phase;
  readonly #random: Random;
  /** For each edge, the harm of the sets that hold it. */
  readonly #loads: Float64Array;
  /** The sets that have any harm. */
  present = 0;

  constructor(index: SetIndex, phase: Phase, random: Random) {
    this.#index = index;
    this.#phase = phase;
    this.#random = random;
    this.#loads = new Float64Array(index.pool.labels.length);
    for (const [rank, { count }] of index.groups.entries())
      for (let set = 0; set < count; set++) this.#record(rank, set, 0);
  }

  readonly #record = (rank: number, set: number, stateBefore: number): void => {
    const { states, edges, shape } = this.#index.groups[rank];
    const before = this.#phase.harms[rank][stateBefore];
    const after = this.#phase.harms[rank][states[set]];
    if (after === before) return;
    this.present += Number(after > 0) - Number(before > 0);
    for (let at = set * shape.slotCount, end = at + shape.slotCount; at < end; at++)
      this.#loads[edges[at]] += after - before;
  };

  #otherLabel(edge: number): number {
    const { labels, code } = this.#index.pool;
    return code.field.power(code.field.log(labels[edge]) + 1 + this.#random.below(code.fieldSize - 2));
  }

  /** What a new label would add to the harm; infinite as soon as that is over the limit, or is forbidden. */
  #riseOf(edge: number, label: number, limit: number): number {
    const { pool, groups, start, places, sets } = this.#index;
    const { labels } = pool;
    const { harms, guarded } = this.#phase;
    const old = labels[edge];
    const power = this.#index.powerBetween(old, label);
    labels[edge] = label;
    let rise = -this.#loads[edge];
    for (let entry = start[edge], end = start[edge + 1]; entry < end && rise <= limit; entry++) {
      const rank = places[entry] >> SLOT_BITS;
      const set = sets[entry];
      const { shape, keys, states, edges } = groups[rank];
      const key = shape.keyAfter(keys[set], places[entry] & SLOT_MASK, power);
      const state = shape.stateOf(key, labels, edges, set * shape.slotCount);
      rise += harms[rank][state];
      if (guarded && guarded[rank][state] > guarded[rank][states[set]]) rise = Number.POSITIVE_INFINITY;
    }
    labels[edge] = old;
    return rise <= limit ? rise : Number.POSITIVE_INFINITY;
  }

  /** 0 if the change would lower the harm or is forbidden. */
  sampleRise(edge: number): number {
    const rise = this.#riseOf(edge, this.#otherLabel(edge), Number.MAX_VALUE);
    return Number.isFinite(rise) ? Math.max(0, rise) : 0;
  }

  /** Metropolis's rule, with the draw made first so that most refusals are quick. */
  step(edge: number, temperature: number): void {
    const label = this.#otherLabel(edge);
    const limit = metropolisLimit(temperature, this.#random);
    if (this.#riseOf(edge, label, limit) <= limit) this.#index.setLabel(edge, label, this.#record);
  }
}

/** Leaves the least harmful labels that it saw after any sweep, or those it began with. False if cut short. */
export async function anneal(
  index: SetIndex,
  phase: Phase,
  sweeps: number,
  random: Random,
  budget: SearchBudget,
): Promise<boolean> {
  const { labels } = index.pool;
  const harm = () => totalHarm(index.groups, phase.harms);
  const annealing = new Annealing(harm, () => labels.slice());
  if (sweeps === 0 || annealing.leastCost === 0) return true;
  const annealer = new Annealer(index, phase, random);
  const edges = [...labels.keys()].filter((edge) => index.start[edge + 1] > index.start[edge]);
  const rises: number[] = [];
  for (let sample = 0; sample < SAMPLED_CHANGES; sample++) {
    if (!(await budget.allows())) return false;
    rises.push(annealer.sampleRise(edges[random.below(edges.length)]));
  }
  const positive = rises.filter((rise) => rise > 0).sort((a, b) => a - b);
  const scale = positive[positive.length >> 1] ?? 0;

  for (const sweep of annealing.sweeps(sweeps)) {
    const temperature = geometricCooling(scale, TEMPERATURE, sweep / sweeps);
    const status = () => `annealing: sweep ${sweep} of ${sweeps}, ${annealer.present} objects`;
    for (let at = 0; at < edges.length && annealer.present > 0; at++) {
      if (at % EDGES_PER_PAUSE === 0 && !(await budget.allows(status))) break;
      annealer.step(edges[at], temperature);
    }
    if (budget.secondsLeft === 0) break;
  }
  const { best } = annealing;
  const complete = budget.secondsLeft > 0;
  for (const edge of edges) if (labels[edge] !== best[edge]) index.setLabel(edge, best[edge]);
  return complete;
}
