/** A Tanner graph that gains and loses whole circulants, and tells how short a cycle a new edge would close. */
import { NeighbourLists } from './neighbour-lists.ts';
import type { BlockEdge, BlockShape } from './qc-edges.ts';

/**
 * Bidirectional breadth-first search. `surround` expands the tree of a variable node, level by level while that is
 * cheap, and `cycleVia` searches from a check node until it meets that tree.
 */
export class GrowingGraph {
  /** Edges looked at since the last `surround` began. */
  steps = 0;

  readonly #size: number;
  readonly #checksOf: NeighbourLists;
  readonly #bitsOf: NeighbourLists;
  readonly #queue: Int32Array;
  /** The depth of each check node in the tree, in variable nodes after the root. */
  readonly #level: Int32Array;
  /** The number of the latest search to reach each node, which spares clearing them. */
  readonly #checkSearch: Uint32Array;
  readonly #bitSearch: Uint32Array;
  #searches = 0;
  #rootSearch = 0;
  #root = 0;
  /** The last level that is labelled; Infinity once all that the root can reach is. */
  #radius = 0;
  #edges = 0;
  /** Variable nodes that have an edge. */
  #joinedBits = 0;

  constructor({ size, blockRows, blockColumns }: BlockShape, blockCount: number) {
    const [bitCount, checkCount] = [blockColumns * size, blockRows * size];
    this.#size = size;
    this.#checksOf = new NeighbourLists(bitCount, blockCount * size);
    this.#bitsOf = new NeighbourLists(checkCount, blockCount * size);
    this.#queue = new Int32Array(checkCount);
    this.#level = new Int32Array(checkCount);
    this.#checkSearch = new Uint32Array(checkCount);
    this.#bitSearch = new Uint32Array(bitCount);
  }

  connect(edge: BlockEdge): void {
    this.#edges += this.#size;
    if (this.#checksOfColumn(edge.column).length === 0) this.#joinedBits += this.#size;
    this.#forEachOne(edge, (check, bit) => {
      this.#bitsOf.add(check, bit);
      this.#checksOf.add(bit, check);
    });
  }

  disconnect(edge: BlockEdge): void {
    this.#forEachOne(edge, (check, bit) => {
      this.#bitsOf.remove(check, bit);
      this.#checksOf.remove(bit, check);
    });
    this.#edges -= this.#size;
    if (this.#checksOfColumn(edge.column).length === 0) this.#joinedBits -= this.#size;
  }

  /** The block rows in which a block column has an edge. */
  rowsOf(column: number): number[] {
    return Array.from(this.#checksOfColumn(column), (check) => Math.floor(check / this.#size));
  }

  /** Makes the first bit of a block column the root, and labels the levels that fit in about `maxSteps`. */
  surround(column: number, maxSteps: number, skippedCheck = -1): void {
    const { bounds: bitBounds, slots: checks } = this.#checksOf;
    const { bounds: checkBounds, slots: bits } = this.#bitsOf;
    const queue = this.#queue;
    const level = this.#level;
    const checkSearch = this.#checkSearch;
    const bitSearch = this.#bitSearch;
    const search = ++this.#searches;
    this.#rootSearch = search;
    this.#root = column * this.#size;
    bitSearch[this.#root] = search;
    let tail = 0;
    for (const check of this.#checksOfColumn(column)) {
      if (check === skippedCheck) continue;
      checkSearch[check] = search;
      level[check] = 0;
      queue[tail++] = check;
    }
    const stepsPerCheck = this.#edges ** 2 / (queue.length * Math.max(1, this.#joinedBits));
    let head = 0;
    let radius = 0;
    let steps = 0;
    while (head < tail && steps + (tail - head) * stepsPerCheck <= maxSteps) {
      radius++;
      for (const end = tail; head < end; head++) {
        if (tail === queue.length) continue;
        for (let i = checkBounds[2 * queue[head]]; i < checkBounds[2 * queue[head] + 1]; i++) {
          const bit = bits[i];
          if (bitSearch[bit] === search) continue;
          bitSearch[bit] = search;
          for (let j = bitBounds[2 * bit]; j < bitBounds[2 * bit + 1]; j++, steps++) {
            const check = checks[j];
            if (checkSearch[check] === search) continue;
            checkSearch[check] = search;
            level[check] = radius;
            queue[tail++] = check;
          }
        }
      }
    }
    this.#radius = head === tail ? Number.POSITIVE_INFINITY : radius;
    this.steps = steps;
  }

  /** The shortest cycle that a single edge from the root would close; a lower bound if `maxSteps` run out. */
  cycleVia(row: number, shift: number, maxSteps: number): number {
    const start = this.#checkOfFirstBit(row, shift);
    const checkSearch = this.#checkSearch;
    const rootSearch = this.#rootSearch;
    const lastStep = ++this.steps + maxSteps;
    if (checkSearch[start] === rootSearch) return 2 * this.#level[start] + 2;
    if (this.#radius === Number.POSITIVE_INFINITY) return this.#radius;

    const { bounds: bitBounds, slots: checks } = this.#checksOf;
    const { bounds: checkBounds, slots: bits } = this.#bitsOf;
    const queue = this.#queue;
    const bitSearch = this.#bitSearch;
    const search = ++this.#searches;
    checkSearch[start] = search;
    bitSearch[this.#root] = search;
    queue[0] = start;
    for (let head = 0, tail = 1, length = 2 * this.#radius + 4; head < tail; length += 2) {
      for (const end = tail; head < end; head++) {
        if (this.steps > lastStep) return length;
        for (let i = checkBounds[2 * queue[head]]; i < checkBounds[2 * queue[head] + 1]; i++) {
          const bit = bits[i];
          if (bitSearch[bit] === search) continue;
          bitSearch[bit] = search;
          this.steps += bitBounds[2 * bit + 1] - bitBounds[2 * bit];
          for (let j = bitBounds[2 * bit]; j < bitBounds[2 * bit + 1]; j++) {
            const check = checks[j];
            if (checkSearch[check] === rootSearch) return length;
            if (checkSearch[check] === search) continue;
            checkSearch[check] = search;
            queue[tail++] = check;
          }
        }
      }
    }
    return Number.POSITIVE_INFINITY;
  }

  /** As `cycleVia`, for a whole circulant, whose other edges can shorten the cycle. It moves the root. */
  cycleThrough(edge: BlockEdge, maxSteps: number): number {
    this.connect(edge);
    this.surround(edge.column, maxSteps, this.#checkOfFirstBit(edge.row, edge.shift));
    const length = this.cycleVia(edge.row, edge.shift, maxSteps);
    this.disconnect(edge);
    return length;
  }

  #checksOfColumn(column: number): Int32Array {
    return this.#checksOf.of(column * this.#size);
  }

  #checkOfFirstBit(row: number, shift: number): number {
    return row * this.#size + (shift === 0 ? 0 : this.#size - shift);
  }

  #forEachOne({ row, column, shift }: BlockEdge, visit: (check: number, bit: number) => void): void {
    const size = this.#size;
    for (let r = 0; r < size; r++) visit(row * size + r, column * size + ((r + shift) % size));
  }
}
