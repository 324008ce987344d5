/** Chooses the columns of an exponent matrix one by one, at one lift size. */
import { gcd, modulo } from '../../algebra/primes.ts';
import type { Random } from '../../algebra/random.ts';
import { range } from '../../construct/qc-edges.ts';
import { type ArrayShape, type Column, closingDifferences } from './cycle-test.ts';

const MAX_REMEMBERED = 2 ** 17;
/** How often a walk backtracks before it drops other columns, and how often it then goes on from fewer. */
const DEAD_ENDS_PER_MOVE = 3;
const SETBACK_CHANCE = 0.05;

/**
 * A search yields columns to ask whether the last one brings in something forbidden, and is told the indices of
 * the columns at fault, if any. It yields undefined just to let time be checked.
 */
export type Steps<Result> = Generator<readonly Column[] | undefined, Result, readonly number[] | undefined>;

export class ColumnSearch {
  readonly #shape: ArrayShape;
  readonly #liftSize: number;
  readonly #random: Random;
  /** For a refused column, the others that it was at fault with. While they all stay, it needs no new test. */
  readonly #clashes = new Map<string, string[]>();

  constructor(shape: ArrayShape, liftSize: number, random: Random) {
    this.#shape = shape;
    this.#liftSize = liftSize;
    this.#random = random;
  }

  /** Backtracks through all matrices, up to equivalence. It ends with undefined only if there is none. */
  *backtrack(): Steps<Column[] | undefined> {
    // Any two columns can be made the first two, so a difference that led nowhere there is ruled out everywhere.
    const spent = new Set<string>();
    const tried = new Set<string>();
    const isOpen = (columns: readonly Column[], next: Column) =>
      !tried.has(String(next)) &&
      (spent.size === 0 || columns.every((column) => !spent.has(this.#differenceKey(next, column))));
    const search = this;

    function* extend(columns: Column[]): Steps<Column[] | undefined> {
      if (columns.length === search.#shape.blockColumns) return columns;
      const siblings: string[] = [];
      const found = yield* search.#eachFit(columns, isOpen, function* (next) {
        const whole = yield* extend([...columns, next]);
        if (columns.length === 1) for (const key of search.#equivalentKeys(next)) spent.add(key);
        // Order does not matter, so all that has this column beside these has now been seen.
        siblings.push(String(next));
        tried.add(String(next));
        return whole;
      });
      for (const key of siblings) tried.delete(key);
      return found;
    }
    return yield* extend([this.#zeroColumn()]);
  }

  /** Backtracks a little, drops a few columns at random, and goes on. It ends only with a matrix. */
  *localSearch(): Steps<Column[]> {
    const random = this.#random;
    const search = this;
    const { blockColumns } = this.#shape;
    for (let current = [this.#zeroColumn()]; ;) {
      const kept = random.shuffle([...current]);
      const barred = new Set<string>();
      while (kept.length > 1 && (barred.size === 0 || random.below(2) === 0)) barred.add(String(kept.pop()));
      let longest = kept;
      let deadEnds = 0;
      function* extend(columns: Column[]): Steps<true | undefined> {
        if (columns.length >= longest.length) longest = columns;
        if (columns.length === blockColumns) return true;
        const isOver = yield* search.#eachFit(
          columns,
          (_, next) => !barred.has(String(next)),
          (next) => extend([...columns, next]),
        );
        barred.add(String(columns.at(-1)));
        return isOver || ++deadEnds >= DEAD_ENDS_PER_MOVE || undefined;
      }
      yield* extend(kept);
      if (longest.length === blockColumns) return longest;
      if (longest.length >= current.length || random.uniform() < SETBACK_CHANCE) current = longest;
    }
  }

  /** Visits, in random order, each column that can join these, until a visit returns something. */
  *#eachFit<Result>(
    columns: readonly Column[],
    isOpen: (columns: readonly Column[], next: Column) => boolean,
    visit: (next: Column) => Steps<Result | undefined>,
  ): Steps<Result | undefined> {
    const keys = columns.map(String);
    for (const next of this.#candidates(columns)) {
      if (!next) {
        yield;
        continue;
      }
      const key = String(next);
      if (this.#clashes.get(key)?.every((other) => keys.includes(other)) || !isOpen(columns, next)) continue;
      const atFault = yield [...columns, next];
      if (atFault) {
        if (this.#clashes.size >= MAX_REMEMBERED) this.#clashes.clear();
        this.#clashes.set(
          key,
          keys.filter((_, index) => atFault.includes(index)),
        );
        continue;
      }
      const result = yield* visit(next);
      if (result) return result;
    }
    return undefined;
  }

  /** The columns that pass the cycle test, with undefined after each short piece of work. */
  #candidates(columns: readonly Column[]): Generator<Column | undefined> {
    const liftSize = this.#liftSize;
    const closing = closingDifferences(columns, liftSize, this.#shape.girth);
    const orders = closing.map((toRow, row) =>
      row === 0 ? [] : this.#random.shuffle(range(liftSize).filter((exponent) => !toRow[0][exponent])),
    );
    function* complete(start: Column): Generator<Column | undefined> {
      const row = start.length;
      for (const exponent of orders[row]) {
        if (start.some((above, other) => closing[row][other][modulo(exponent - above, liftSize)])) continue;
        if (row + 1 < closing.length) yield* complete([...start, exponent]);
        else yield [...start, exponent];
      }
      yield;
    }
    return complete([0]);
  }

  #zeroColumn(): Column {
    return new Array(this.#shape.blockRows).fill(0);
  }

  /** Sorted, because the order of block rows does not matter. */
  #differenceKey(column: Column, origin: Column): string {
    return String(
      column.map((exponent, row) => modulo(exponent - origin[row], this.#liftSize)).sort((a, b) => a - b),
    );
  }

  /** The keys of what a column becomes when another row is made the zero one, and all is scaled by a unit. */
  *#equivalentKeys(column: Column): Generator<string> {
    for (let unit = 1; unit < this.#liftSize; unit++) {
      if (gcd(unit, this.#liftSize) > 1) continue;
      const scaled = column.map((exponent) => exponent * unit);
      for (const origin of scaled)
        yield this.#differenceKey(
          scaled,
          scaled.map(() => origin),
        );
    }
  }
}
