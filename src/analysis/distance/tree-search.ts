/**
 * Branch and bound on the Tanner graph. A support with an unsatisfied check can only become a codeword by gaining
 * another neighbour of that check node, so the tree is narrow where H is sparse, however long the code.
 */
import { rowOf, rowWeight, type SparseMatrix } from '../../algebra/sparse-matrix.ts';
import { type Bounds, type Search, WORK_PER_PAUSE } from './bounds.ts';

/** A partial support, the variable nodes that are fixed to 0 or 1, and its unsatisfied checks. */
class PartialWord {
  readonly ones: number[] = [];
  weight = 0;
  failedCount = 0;
  readonly isDecided: Uint8Array;
  readonly #byColumn: SparseMatrix;
  readonly #isSent: Uint8Array;
  readonly #isPunctured: boolean;
  readonly #decided: Uint32Array;
  decidedCount = 0;
  readonly #failed: Uint32Array;
  /** A check's place in `#failed`, or -1. */
  readonly #placeOf: Int32Array;
  /** The undecided bits of each check. A punctured one counts as `#freeBit`, more than all sent ones. */
  readonly #choices: Float64Array;
  readonly #freeBit: number;

  constructor(byColumn: SparseMatrix, isSent: Uint8Array) {
    const { rowCount: n, columnCount: m } = byColumn;
    this.#byColumn = byColumn;
    this.#isSent = isSent;
    this.#isPunctured = isSent.includes(0);
    this.#freeBit = n + 1;
    this.isDecided = new Uint8Array(n);
    this.#decided = new Uint32Array(n);
    this.#failed = new Uint32Array(m);
    this.#placeOf = new Int32Array(m).fill(-1);
    this.#choices = new Float64Array(m);
    for (let bit = 0; bit < n; bit++) this.#addChoice(bit, 1);
  }

  decide(bit: number): void {
    this.isDecided[bit] = 1;
    this.#decided[this.decidedCount++] = bit;
    this.#addChoice(bit, -1);
  }

  /** Takes back all but the first `count` decisions. */
  undecide(count: number): void {
    while (this.decidedCount > count) {
      const bit = this.#decided[--this.decidedCount];
      this.isDecided[bit] = 0;
      this.#addChoice(bit, 1);
    }
  }

  push(bit: number): void {
    this.ones.push(bit);
    this.weight += this.#isSent[bit];
    this.#flipChecks(bit);
  }

  pop(): void {
    const bit = this.ones.pop() as number;
    this.weight -= this.#isSent[bit];
    this.#flipChecks(bit);
  }

  /** Prunes: false if, with this bit, the weight left under `limit` cannot satisfy the checks at `heaviest` a bit. */
  admits(bit: number, limit: number, heaviest: number): boolean {
    const spare = limit - this.weight - this.#isSent[bit];
    if (this.#isPunctured) return spare >= 0;
    const { rowStart, columns } = this.#byColumn;
    let failed = this.failedCount;
    for (let entry = rowStart[bit]; entry < rowStart[bit + 1]; entry++)
      failed += this.#placeOf[columns[entry]] < 0 ? 1 : -1;
    return spare >= 0 && failed <= spare * heaviest;
  }

  /** The unsatisfied check with the fewest free neighbours, or -1 if more than `mendable` of them need a sent bit. */
  narrowestCheck(mendable: number): number {
    let narrowest = this.#failed[0];
    let costly = 0;
    for (let place = 0; place < this.failedCount; place++) {
      const check = this.#failed[place];
      if (this.#choices[check] < this.#freeBit) costly++;
      if (this.#choices[check] < this.#choices[narrowest]) narrowest = check;
    }
    return costly > mendable ? -1 : narrowest;
  }

  #addChoice(bit: number, sign: number): void {
    const { rowStart, columns } = this.#byColumn;
    const change = this.#isSent[bit] ? sign : sign * this.#freeBit;
    for (let entry = rowStart[bit]; entry < rowStart[bit + 1]; entry++)
      this.#choices[columns[entry]] += change;
  }

  #flipChecks(bit: number): void {
    const { rowStart, columns } = this.#byColumn;
    for (let entry = rowStart[bit]; entry < rowStart[bit + 1]; entry++) {
      const check = columns[entry];
      const place = this.#placeOf[check];
      if (place < 0) {
        this.#placeOf[check] = this.failedCount;
        this.#failed[this.failedCount++] = check;
      } else {
        const moved = this.#failed[--this.failedCount];
        this.#failed[place] = moved;
        this.#placeOf[moved] = place;
        this.#placeOf[check] = -1;
      }
    }
  }
}

/** Walks the words that grow from the one bit in `word`, up to a weight. No open column outweighs `heaviest`. */
function* growWords(
  matrix: SparseMatrix,
  word: PartialWord,
  limit: number,
  heaviest: number,
  bounds: Bounds,
): Search {
  const { rowStart, columns } = matrix;
  // For each one of the word: the entries of H that are left to try after it, and the decisions made before.
  const next: number[] = [];
  const end: number[] = [];
  const decidedBefore: number[] = [];
  let work = 0;
  for (let depth = 0, isNew = true; depth >= 0;) {
    if (isNew) {
      if (word.failedCount === 0) bounds.offer(word.ones);
      const check = word.failedCount === 0 ? -1 : word.narrowestCheck((limit - word.weight) * heaviest);
      next[depth] = check < 0 ? 0 : rowStart[check];
      end[depth] = check < 0 ? 0 : rowStart[check + 1];
      decidedBefore[depth] = word.decidedCount;
      work += word.failedCount + 2 * heaviest * (end[depth] - next[depth] + 1);
      isNew = false;
    }
    while (!isNew && next[depth] < end[depth]) {
      const bit = columns[next[depth]++];
      if (word.isDecided[bit] || !word.admits(bit, limit, heaviest)) continue;
      // The bit stays decided after its own branch: as a zero, for the branches that follow.
      word.decide(bit);
      word.push(bit);
      isNew = true;
    }
    if (isNew) depth++;
    else {
      word.undecide(decidedBefore[depth--]);
      word.pop();
    }
    if (work < WORK_PER_PAUSE) continue;
    yield work;
    work = 0;
    // Another search has got further, so skip what is left.
    if (bounds.lower > limit) end.fill(0);
  }
  yield work;
}

/** d ≥ 1 + ⌈degree / overlap⌉, where two variable nodes share at most `overlap` check nodes. */
function* boundByOverlap(
  matrix: SparseMatrix,
  byColumn: SparseMatrix,
  roots: Uint32Array,
  bounds: Bounds,
): Search {
  const shared = new Uint32Array(matrix.columnCount);
  let least = Number.POSITIVE_INFINITY;
  for (const root of roots.toReversed()) {
    const checks = Array.from(rowOf(byColumn, root), (check) => rowOf(matrix, check));
    let most = 1;
    for (const bits of checks) for (const bit of bits) if (bit !== root) most = Math.max(most, ++shared[bit]);
    for (const bits of checks) for (const bit of bits) shared[bit] = 0;
    least = Math.min(least, 1 + Math.ceil(checks.length / most));
    if (least <= bounds.lower) return;
    yield checks.reduce((work, bits) => work + 4 * bits.length, 0);
  }
  bounds.prove(least);
}

/** Rules out one weight after another, until it meets a codeword. */
export function* searchTree(matrix: SparseMatrix, byColumn: SparseMatrix, bounds: Bounds): Search {
  const { isSent, orbitSize } = bounds;
  // Heavy columns go first, since the bound is the tighter the lighter the columns that remain.
  const roots = Uint32Array.from({ length: isSent.length / orbitSize }, (_, orbit) => orbit * orbitSize).sort(
    (a, b) => rowWeight(byColumn, b) - rowWeight(byColumn, a),
  );
  if (!isSent.includes(0)) yield* boundByOverlap(matrix, byColumn, roots, bounds);
  const word = new PartialWord(byColumn, isSent);
  for (;;) {
    const limit = bounds.lower;
    for (const root of roots) {
      if (bounds.lower > limit) break;
      word.decide(root);
      if (isSent[root] <= limit) {
        word.push(root);
        yield* growWords(matrix, word, limit, rowWeight(byColumn, root), bounds);
      }
      // A word with a one anywhere in this orbit has a rotation with a one at the root.
      for (let bit = root + 1; bit < root + orbitSize; bit++) word.decide(bit);
    }
    word.undecide(0);
    bounds.prove(limit + 1);
    yield matrix.columns.length;
  }
}
