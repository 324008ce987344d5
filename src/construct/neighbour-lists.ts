/** A list of neighbours for each node of a graph that changes. One array holds them all, for the cache's sake. */
export class NeighbourLists {
  /** Node v has its neighbours in `slots`, from `bounds[2v]` up to `bounds[2v + 1]`. */
  readonly bounds: Int32Array;
  slots: Int32Array;
  readonly #capacity: Int32Array;
  #usedSlots: number;

  constructor(nodeCount: number, edgeCount: number) {
    const capacity = Math.ceil(edgeCount / nodeCount);
    this.bounds = Int32Array.from({ length: 2 * nodeCount }, (_, i) => (i >> 1) * capacity);
    this.#capacity = new Int32Array(nodeCount).fill(capacity);
    this.#usedSlots = nodeCount * capacity;
    this.slots = new Int32Array(this.#usedSlots);
  }

  /** A view that holds until the next change. */
  of(node: number): Int32Array {
    return this.slots.subarray(this.bounds[2 * node], this.bounds[2 * node + 1]);
  }

  add(node: number, neighbour: number): void {
    if (this.bounds[2 * node + 1] - this.bounds[2 * node] === this.#capacity[node]) this.#widen(node);
    this.slots[this.bounds[2 * node + 1]++] = neighbour;
  }

  remove(node: number, neighbour: number): void {
    const last = --this.bounds[2 * node + 1];
    this.slots[this.slots.lastIndexOf(neighbour, last)] = this.slots[last];
  }

  /** Moves a full list to the end, where it has twice the room. */
  #widen(node: number): void {
    const list = this.of(node);
    const start = this.#usedSlots;
    this.#capacity[node] *= 2;
    this.#usedSlots += this.#capacity[node];
    if (this.#usedSlots > this.slots.length) {
      const larger = new Int32Array(2 * this.#usedSlots);
      larger.set(this.slots);
      this.slots = larger;
    }
    this.slots.set(list, start);
    this.bounds.set([start, start + list.length], 2 * node);
  }
}
