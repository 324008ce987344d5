/** The cycles of a chain whose powers are fixed, kept up to date while its partition changes. */
import {
  alternatingSum,
  type BaseCycleLength,
  liftedCount,
  listBaseCycles,
  possibleChords,
  spanOf,
} from '../analysis/base-cycles.ts';
import { CYCLE_TARGETS, type CycleTarget } from '../analysis/counts.ts';
import { baseMatrix, type Coupling, shapeOf } from '../construct.ts';
import type { CostedPartition } from './partition-search.ts';

/** A 4-cycle weighs as much as this many cycles of the target. */
const FOUR_CYCLE_WEIGHT = 1e4;

/** A cycle of the block code. Coupling can only break it, or its chords. */
interface BlockCycle {
  readonly entries: readonly number[];
  readonly isDoubled: boolean;
  readonly chords: readonly (readonly number[])[];
  readonly weight: number;
  cost: number;
}

export class LiftedTally implements CostedPartition {
  readonly components: number[];
  /** The mean number of cycles that `set` looks at. */
  readonly workPerSet: number;
  readonly #coupling: Coupling;
  readonly #through: BlockCycle[][];
  #total = 0;

  constructor(coupling: Coupling, target: CycleTarget) {
    const shape = shapeOf(coupling.partition);
    const powers = coupling.powers.flat();
    const { length, chordless } = CYCLE_TARGETS[target];
    const uncoupled = baseMatrix(shape, () => 0);
    const isClosed = (entries: readonly number[]) =>
      alternatingSum(entries, powers) % coupling.circulantSize === 0;
    const list = (walkLength: BaseCycleLength, weight: number, hasChords: boolean) =>
      listBaseCycles(uncoupled, walkLength, isClosed).map(({ entries, isDoubled }): BlockCycle => {
        const chords = hasChords
          ? possibleChords(entries, shape.gamma, shape.kappa).flat().filter(isClosed)
          : [];
        return { entries, isDoubled, chords, weight, cost: 0 };
      });

    this.#coupling = coupling;
    this.components = coupling.partition.flat();
    this.#through = powers.map(() => []);
    for (const cycle of [...list(4, FOUR_CYCLE_WEIGHT, false), ...list(length, 1, chordless)]) {
      for (const entry of new Set([cycle.entries, ...cycle.chords].flat())) this.#through[entry].push(cycle);
      this.#update(cycle);
    }
    this.workPerSet = this.#through.reduce((sum, cycles) => sum + cycles.length, 0) / powers.length;
  }

  set(entry: number, component: number): void {
    if (this.components[entry] === component) return;
    this.components[entry] = component;
    for (const cycle of this.#through[entry]) this.#update(cycle);
  }

  cost(): number {
    return this.#total;
  }

  #update(cycle: BlockCycle): void {
    const span = spanOf(cycle.entries, this.components);
    const counts = span > 0 && !cycle.chords.some((chord) => spanOf(chord, this.components) > 0);
    const cost = counts
      ? cycle.weight * liftedCount({ span, isDoubled: cycle.isDoubled }, this.#coupling)
      : 0;
    this.#total += cost - cycle.cost;
    cycle.cost = cost;
  }
}
