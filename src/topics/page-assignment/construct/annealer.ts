import { Annealing, geometricCooling, metropolisAccepts } from '../../../algebra/annealing.ts';
import type { Random } from '../../../algebra/random.ts';
import { rowOf, rowWeight, type SparseMatrix, transpose } from '../../../algebra/sparse-matrix.ts';
import type { CheckType } from '../check-types.ts';
import { rowsByWeight, targetsOfRows } from './targets.ts';

/** In edges on a wrong page, for columns of weight 3. A swap's cost spreads as the root of the weight. */
const TEMPERATURE = { first: 0.7, last: 0.15 };
/** Shared columns make costs fractional. */
const EXACT = 1e-6;

/**
 * Simulated annealing towards check types. One move exchanges the pages of two columns, and the other the
 * wanted types of two rows, so both the pages' sizes and the types' shares always hold.
 */
export class PageAnnealer {
  /** Its state is the page of each column. */
  readonly annealing: Annealing<Int8Array>;

  readonly #pages: number;
  readonly #random: Random;
  readonly #rowsOfColumn: SparseMatrix;
  readonly #pageOfColumn: Int8Array;
  readonly #movable: number[];
  /** For each row, those of its weight. */
  readonly #peers: number[][] = [];
  /** For each row and page: the ones wanted there, and those there. */
  readonly #wanted: Float64Array;
  readonly #actual: Float64Array;
  #misplacedEdges = 0;

  /** A column whose page is `pages` is shared evenly by all and stays so. One of -1 is on none. */
  constructor(matrix: SparseMatrix, start: Int8Array, types: readonly CheckType[], random: Random) {
    const pages = types[0].neighbours.length;
    this.#pages = pages;
    this.#random = random;
    this.#rowsOfColumn = transpose(matrix);
    this.#pageOfColumn = start.slice();
    this.#movable = [...start.keys()].filter((column) => start[column] >= 0 && start[column] < pages);
    const weights = Array.from(
      { length: matrix.rowCount },
      (_, row) => rowOf(matrix, row).filter((column) => start[column] >= 0).length,
    );
    for (const rows of rowsByWeight(weights).values()) for (const row of rows) this.#peers[row] = rows;
    this.#wanted = Float64Array.from(targetsOfRows(weights, types).flat());
    this.#actual = new Float64Array(this.#wanted.length);
    for (let row = 0; row < matrix.rowCount; row++) {
      for (const column of rowOf(matrix, row)) {
        if (start[column] === pages)
          for (let page = 0; page < pages; page++) this.#actual[row * pages + page] += 1 / pages;
        else if (start[column] >= 0) this.#actual[row * pages + start[column]]++;
      }
      this.#misplacedEdges += this.#distance(row, row);
    }
    this.annealing = new Annealing(
      () => this.#misplacedEdges,
      () => this.#pageOfColumn.slice(),
    );
  }

  /** Cools over so many sweeps, and pauses after each. It ends early at an exact assignment. */
  *anneal(sweeps: number): Generator<void> {
    const { rowCount: columns, columns: ones } = this.#rowsOfColumn;
    const scale = Math.sqrt(ones.length / columns / 3);
    for (const sweep of this.annealing.sweeps(sweeps, EXACT)) {
      const temperature = geometricCooling(scale, TEMPERATURE, sweep / sweeps);
      for (let move = 0; move < this.#movable.length && this.#misplacedEdges > EXACT; move++) {
        this.#tryPages(temperature);
        this.#tryTypes(temperature);
      }
      yield;
    }
  }

  /** The edges of a row that would have to change page for the type that another row wants. */
  #distance(row: number, other: number): number {
    let sum = 0;
    for (let page = 0; page < this.#pages; page++)
      sum += Math.abs(this.#actual[row * this.#pages + page] - this.#wanted[other * this.#pages + page]);
    return sum / 2;
  }

  #accepts(cost: number, temperature: number): boolean {
    if (!metropolisAccepts(cost, temperature, this.#random)) return false;
    this.#misplacedEdges += cost;
    return true;
  }

  /** Gives the change in misplaced edges. */
  #move(column: number, to: number): number {
    const from = this.#pageOfColumn[column];
    const actual = this.#actual;
    const wanted = this.#wanted;
    const first = this.#rowsOfColumn.rowStart[column];
    let cost = 0;
    for (let i = 0; i < rowWeight(this.#rowsOfColumn, column); i++) {
      const at = this.#rowsOfColumn.columns[first + i] * this.#pages;
      const left = actual[at + from]-- - wanted[at + from];
      const joined = actual[at + to]++ - wanted[at + to];
      cost += Math.abs(left - 1) - Math.abs(left) + Math.abs(joined + 1) - Math.abs(joined);
    }
    this.#pageOfColumn[column] = to;
    return cost / 2;
  }

  #tryPages(temperature: number): void {
    const a = this.#movable[this.#random.below(this.#movable.length)];
    const b = this.#movable[this.#random.below(this.#movable.length)];
    const pageOfA = this.#pageOfColumn[a];
    const pageOfB = this.#pageOfColumn[b];
    if (pageOfA === pageOfB) return;
    if (this.#accepts(this.#move(a, pageOfB) + this.#move(b, pageOfA), temperature)) return;
    this.#move(a, pageOfA);
    this.#move(b, pageOfB);
  }

  #tryTypes(temperature: number): void {
    const a = this.#random.below(this.#peers.length);
    const b = this.#peers[a][this.#random.below(this.#peers[a].length)];
    const cost = this.#distance(a, b) + this.#distance(b, a) - this.#distance(a, a) - this.#distance(b, b);
    if (!this.#accepts(cost, temperature)) return;
    for (let page = 0; page < this.#pages; page++) {
      const count = this.#wanted[a * this.#pages + page];
      this.#wanted[a * this.#pages + page] = this.#wanted[b * this.#pages + page];
      this.#wanted[b * this.#pages + page] = count;
    }
  }
}
