/** A growing list of 32-bit indices, for formats that do not say in advance how many ones they hold. */
export class IndexList {
  length = 0;
  #items = new Uint32Array(256);

  push(index: number): void {
    if (this.length === this.#items.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.#items);
      this.#items = grown;
    }
    this.#items[this.length++] = index;
  }

  /** Valid until the next `push`. */
  viewFrom(start: number): Uint32Array {
    return this.#items.subarray(start, this.length);
  }

  toArray(): Uint32Array {
    return this.#items.slice(0, this.length);
  }
}
