/** Pivots that one table of row combinations eliminates at once (the method of four Russians). */
const PIVOTS_PER_TABLE = 8;

/** A dense matrix over GF(2). Column c is bit c mod 32 of word floor(c / 32) of its row. */
export class BitMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly wordsPerRow: number;
  readonly words: Int32Array;

  constructor(rowCount: number, columnCount: number) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.wordsPerRow = Math.ceil(columnCount / 32);
    this.words = new Int32Array(rowCount * this.wordsPerRow);
  }

  get(row: number, column: number): number {
    return (this.words[row * this.wordsPerRow + (column >>> 5)] >>> column) & 1;
  }

  flip(row: number, column: number): void {
    this.words[row * this.wordsPerRow + (column >>> 5)] ^= 1 << column;
  }

  /** A view of a row's words. */
  row(row: number): Int32Array {
    return this.words.subarray(row * this.wordsPerRow, (row + 1) * this.wordsPerRow);
  }

  /** Adds a row of a matrix of the same width to one of this, from word `firstWord` on. */
  addRow(row: number, source: BitMatrix, sourceRow: number, firstWord = 0): void {
    const { words, wordsPerRow } = this;
    const sourceWords = source.words;
    const to = row * wordsPerRow;
    const from = sourceRow * wordsPerRow;
    for (let word = firstWord; word < wordsPerRow; word++) words[to + word] ^= sourceWords[from + word];
  }

  /** Brings the matrix to reduced row echelon form and returns the pivot column of each non-zero row. */
  reduce(): number[] {
    const pivots: number[] = [];
    const combinations = new BitMatrix(2 ** PIVOTS_PER_TABLE, this.columnCount);
    let applied = 0;
    for (let column = 0; column < this.columnCount && pivots.length < this.rowCount; column++) {
      if (!this.#raisePivot(column, pivots, applied)) continue;
      pivots.push(column);
      if (pivots.length - applied < PIVOTS_PER_TABLE) continue;
      this.#applyPivots(pivots, applied, combinations);
      applied = pivots.length;
    }
    if (pivots.length > applied) this.#applyPivots(pivots, applied, combinations);
    return pivots;
  }

  /** A basis of the vectors x with Ax = 0, as the columns of the result. Leaves the matrix reduced. */
  nullSpace(): BitMatrix {
    const pivots = this.reduce();
    const basis = new BitMatrix(this.columnCount, this.columnCount - pivots.length);
    for (let column = 0, rank = 0; column < this.columnCount; column++) {
      if (pivots[rank] === column) {
        rank++;
        continue;
      }
      basis.flip(column, column - rank);
      for (let row = 0; row < rank; row++) if (this.get(row, column)) basis.flip(pivots[row], column - rank);
    }
    return basis;
  }

  /** Moves a row with a one in `column` to the next pivot row. Pivots from `applied` on are still pending. */
  #raisePivot(column: number, pivots: number[], applied: number): boolean {
    const rank = pivots.length;
    for (let row = rank; row < this.rowCount; row++) {
      for (let pending = applied; pending < rank; pending++) {
        if (this.get(row, pivots[pending])) this.addRow(row, this, pending);
      }
      if (!this.get(row, column)) continue;
      const raised = this.row(row).slice();
      this.row(row).set(this.row(rank));
      this.row(rank).set(raised);
      for (let pending = applied; pending < rank; pending++) {
        if (this.get(pending, column)) this.addRow(pending, this, rank);
      }
      return true;
    }
    return false;
  }

  #applyPivots(pivots: number[], applied: number, combinations: BitMatrix): void {
    const count = pivots.length - applied;
    const firstWord = pivots[applied] >>> 5;
    for (let subset = 1; subset < 1 << count; subset++) {
      const top = 31 - Math.clz32(subset);
      combinations.row(subset).set(combinations.row(subset ^ (1 << top)));
      combinations.addRow(subset, this, applied + top, firstWord);
    }
    for (let row = 0; row < this.rowCount; row++) {
      if (row >= applied && row < pivots.length) continue;
      let subset = 0;
      for (let i = 0; i < count; i++) subset |= this.get(row, pivots[applied + i]) << i;
      if (subset) this.addRow(row, combinations, subset, firstWord);
    }
  }
}
