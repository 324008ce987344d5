/** Chooses which blocks of a quasi-cyclic matrix are not zero. */
import type { Random } from '../algebra/random.ts';
import { Code } from '../code/code.ts';

const MASK_ATTEMPTS = 200;
const ATTEMPTS_PER_WEIGHT = 25;

/** Spreads columns over the rows so that row weights, and then overlaps of row pairs, stay even. */
class RowBalancer {
  readonly #weights: number[];
  readonly #overlaps = new Map<number, number>();
  readonly #random: Random;

  constructor(rowCount: number, random: Random) {
    this.#weights = new Array<number>(rowCount).fill(0);
    this.#random = random;
  }

  /** A column with the `fixed` rows, filled up to `weight` from the rows from `firstFreeRow` on. */
  addColumn(weight: number, fixed: number[] = [], firstFreeRow = 0): number[] {
    const rows: number[] = [];
    for (const row of fixed) this.#take(rows, row);
    const free = this.#random.shuffle(
      [...this.#weights.keys()].filter((row) => row >= firstFreeRow && !fixed.includes(row)),
    );
    while (rows.length < weight && free.length > 0) {
      // An overlap can outweigh one more block in a row, or the last rows would be forced together.
      const costs = free.map((row) =>
        rows.reduce(
          (cost, other) => cost + (this.#overlaps.get(this.#pair(row, other)) ?? 0),
          2 * this.#weights[row],
        ),
      );
      const cheapest = costs.reduce((best, cost, index) => (cost < costs[best] ? index : best), 0);
      this.#take(rows, free.splice(cheapest, 1)[0]);
    }
    return rows.sort((a, b) => a - b);
  }

  #pair(a: number, b: number): number {
    return Math.min(a, b) * this.#weights.length + Math.max(a, b);
  }

  #take(rows: number[], row: number): void {
    for (const other of rows) {
      const pair = this.#pair(row, other);
      this.#overlaps.set(pair, (this.#overlaps.get(pair) ?? 0) + 1);
    }
    rows.push(row);
    this.#weights[row]++;
  }
}

/**
 * The rows of each block column. The last `rowCount` columns are those of the gap and then a lower triangle,
 * whose columns get lighter only where too few rows are left below the diagonal.
 */
function chooseMask(
  rowCount: number,
  columnCount: number,
  weights: readonly number[],
  gapWeights: readonly number[],
  random: Random,
): number[][] {
  const balancer = new RowBalancer(rowCount, random);
  const gap = gapWeights.length;
  const lightest = Math.min(...weights);
  const triangle = Array.from({ length: rowCount - gap }, (_, i) => rowCount - gap - 1 - i)
    .map((row) => balancer.addColumn(lightest, [row], row + 1))
    .reverse();
  const gapColumns = gapWeights.map((weight, row) => balancer.addColumn(weight, [row]));
  const data = Array.from({ length: columnCount - rowCount }, (_, column) =>
    balancer.addColumn(weights[column % weights.length]),
  );
  return [...data, ...gapColumns, ...triangle];
}

/** With every shift at 0 the parity part is its mask, so a mask that is singular stays so in every lift. */
function hasInvertibleParity(mask: readonly number[][], blockRows: number): boolean {
  return Code.fromRows(blockRows, mask.slice(-blockRows)).rank === blockRows;
}

/** One mask after another whose parity part can be invertible, for as long as the attempts last. */
export function* encodableMasks(
  rowCount: number,
  columnCount: number,
  weights: readonly number[],
  gap: number,
  random: Random,
): Generator<number[][], void> {
  for (let attempt = 0; attempt < MASK_ATTEMPTS; attempt++) {
    // Gap columns are best a little heavier than the rest, but where the rows leave little choice, only
    // lighter ones make the parity part invertible.
    const heaviest = Math.min(Math.min(...weights) + 1, rowCount);
    const slack = Math.min(Math.floor(attempt / ATTEMPTS_PER_WEIGHT), heaviest - 1);
    const gapWeights = Array.from(
      { length: gap },
      () => heaviest - (slack > 0 ? random.below(slack + 1) : 0),
    );
    const mask = chooseMask(rowCount, columnCount, weights, gapWeights, random);
    if (hasInvertibleParity(mask, rowCount)) yield mask;
  }
}
