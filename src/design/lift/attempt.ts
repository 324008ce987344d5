import { Random } from '../../algebra/random.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { Code } from '../../code/code.ts';
import { type ExponentMatrix, normalForm } from '../../construct/exponent-matrix.ts';
import { ColumnSearch, type Steps } from './column-search.ts';
import type { ArrayShape, Column } from './cycle-test.ts';
import { circulantsOfColumns, type Screen } from './screen.ts';

/** What all attempts of one design share. */
export interface Effort {
  readonly shape: ArrayShape;
  readonly seed: number;
  /** Whether to backtrack only, without local search. */
  readonly exhaustive: boolean;
  readonly budget: SearchBudget;
  /** Candidate columns tested so far. */
  tests: number;
  /** What progress reports say of the best so far. */
  headline: string;
}

/** A search at one lift size for one forbidden range, which can be put aside and taken up again. */
export class Attempt {
  readonly liftSize: number;
  matrix: ExponentMatrix | undefined;
  /** Whether it has shown that no matrix exists. */
  isRefuted = false;
  readonly #screen: Screen;
  readonly #effort: Effort;
  readonly #steps: Steps<Column[] | undefined>;
  #answer: readonly number[] | undefined;
  #mostColumns = 1;

  /** Local search finds more, but only backtracking can show that there is nothing to find. */
  constructor(method: 'localSearch' | 'backtrack', liftSize: number, screen: Screen, effort: Effort) {
    this.liftSize = liftSize;
    this.#screen = screen;
    this.#effort = effort;
    this.#steps = new ColumnSearch(effort.shape, liftSize, new Random(effort.seed, liftSize))[method]();
  }

  /** Runs until it is settled or out of time or steps. Steps, unlike seconds, are reproducible. */
  async advance(stepCount: number): Promise<void> {
    const effort = this.#effort;
    const { liftSize } = this;
    const status = () =>
      `${effort.headline}lift size ${liftSize}: up to ${this.#mostColumns} of ${effort.shape.blockColumns} columns, ${effort.tests} tested`;
    const goesOn = () => effort.budget.allows(status);
    // A test cut short is never handed back as a fault: once time is up, the loop ends first.
    for (let step = 0; step < stepCount && (await goesOn()); step++) {
      const { done, value: columns } = this.#steps.next(this.#answer);
      if (done) {
        this.matrix = columns && normalForm(Code.of(circulantsOfColumns(columns, liftSize)));
        this.isRefuted = !columns;
        return;
      }
      if (!columns) continue;
      effort.tests++;
      this.#mostColumns = Math.max(this.#mostColumns, columns.length - 1);
      this.#answer = await this.#screen.faultIn(columns, liftSize, goesOn);
    }
  }
}
