/** What the simulated annealers share. Each brings its own moves and cost. */
import type { Random } from './random.ts';

/** The largest rise in cost that Metropolis's rule accepts this time, for a caller that draws before it evaluates. */
export function metropolisLimit(temperature: number, random: Random): number {
  return -temperature * Math.log(random.uniform());
}

/** Accepts a rise with probability exp(-rise / temperature). A move that is no worse takes no draw. */
export function metropolisAccepts(rise: number, temperature: number, random: Random): boolean {
  return rise <= 0 || rise <= metropolisLimit(temperature, random);
}

/** The temperature as `progress` goes from 0 to 1. `first` and `last` are in units of `scale`. */
export function geometricCooling(
  scale: number,
  range: { first: number; last: number },
  progress: number,
): number {
  return scale * range.first * (range.last / range.first) ** progress;
}

/** The loop of an annealer, which keeps the best state seen at the start or after any sweep. */
export class Annealing<State> {
  best: State;
  leastCost: number;
  readonly #cost: () => number;
  readonly #copyState: () => State;

  constructor(cost: () => number, copyState: () => State) {
    this.#cost = cost;
    this.#copyState = copyState;
    this.best = copyState();
    this.leastCost = cost();
  }

  keepIfBest(): void {
    const cost = this.#cost();
    if (cost < this.leastCost) [this.leastCost, this.best] = [cost, this.#copyState()];
  }

  /** Counts from 1, and ends early at a cost of `goal`. A sweep that the caller breaks off still counts. */
  *sweeps(count: number, goal = 0): Generator<number, void> {
    for (let sweep = 1; sweep <= count && this.leastCost > goal; sweep++) {
      try {
        yield sweep;
      } finally {
        this.keepIfBest();
      }
    }
  }
}
