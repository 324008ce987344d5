/** The fewest free cells whose columns sum to a syndrome, by breadth-first search over the syndromes. */
export class SyndromeTree {
  /** Sums tried so far, for callers that budget their work. */
  steps = 0;
  readonly columns: Int32Array;
  /** The cell by which each syndrome was first reached, plus 1; 0 if it was not. */
  readonly #lastCell: Uint16Array;
  readonly #queue: Int32Array;
  #reached = 0;

  /** Bit i of a column is its entry in row i. */
  constructor(columns: Int32Array, checks: number) {
    this.columns = columns;
    this.#lastCell = new Uint16Array(2 ** checks);
    this.#queue = new Int32Array(2 ** checks);
  }

  get syndromeCount(): number {
    return this.#queue.length;
  }

  /** Searches on the cells that are 0, until it reaches `goal` or else as far as it can. */
  grow(cells: Uint8Array, goal = -1): void {
    const [lastCell, queue, { columns }] = [this.#lastCell, this.#queue, this];
    for (let at = 0; at < this.#reached; at++) lastCell[queue[at]] = 0;
    const free: number[] = [];
    for (let cell = 0; cell < cells.length; cell++) if (cells[cell] === 0) free.push(cell);
    lastCell[0] = 1;
    let reached = 1;
    let at = 0;
    for (; at < reached && reached < queue.length && !(goal >= 0 && lastCell[goal]); at++) {
      const from = queue[at];
      for (let i = 0; i < free.length; i++) {
        const syndrome = from ^ columns[free[i]];
        if (lastCell[syndrome]) continue;
        lastCell[syndrome] = free[i] + 1;
        queue[reached++] = syndrome;
      }
    }
    this.#reached = reached;
    this.steps += cells.length + at * free.length;
  }

  /** Undefined if the last search did not reach the syndrome. */
  cellsFor(syndrome: number): number[] | undefined {
    if (!this.#lastCell[syndrome]) return undefined;
    const cells: number[] = [];
    for (let rest = syndrome; rest !== 0; rest ^= this.columns[this.#lastCell[rest] - 1])
      cells.push(this.#lastCell[rest] - 1);
    return cells;
  }
}
