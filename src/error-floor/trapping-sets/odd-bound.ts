import type { SetBounds, SetKernel } from '../../wasm/lab-sets.ts';
import { KIND_RULES } from './kinds.ts';

/**
 * Lower bounds on the odd checks of any few bits of a code. They tell the search how little the bits that
 * it has yet to add can cancel among themselves: in a code without light short cycles, very little.
 */
export class OddBound {
  /** It speaks of this many block columns, the first in the kernel's order. */
  readonly columnCount: number;
  readonly #overlap: number;
  readonly #kernel: SetKernel;
  readonly #leastWeight: number;
  /** The sizes so far whose bound can rise no further. */
  readonly #settled: number[];
  /** No leafless set of the next size has fewer odd checks. */
  #cleared = 0;

  constructor(kernel: SetKernel, columnCount: number, overlap: number, leastWeight: number) {
    this.#overlap = overlap;
    this.#kernel = kernel;
    this.columnCount = columnCount;
    this.#leastWeight = leastWeight;
    this.#settled = [0, leastWeight];
  }

  boundsBelow(size: number): SetBounds {
    const known = [...this.#settled, this.#cleared];
    const leastOdd = Array.from({ length: size }, (_, smaller) => known[smaller] ?? 0);
    return { overlap: this.#overlap, leastOdd };
  }

  /** The bound for sets of the next size that have a leaf or fall apart. */
  #ceiling(): number {
    const settled = this.#settled;
    const size = settled.length;
    let least = Math.max(0, settled[size - 1] + this.#leastWeight - 2);
    for (let part = 1; part < size; part++) least = Math.min(least, settled[part] + settled[size - part]);
    return least;
  }

  /** Searches for small leafless sets, in slices, until the bounds suffice or the work is spent. */
  *raise(forSize: number, work: number): Generator<void, void> {
    const kernel = this.#kernel;
    const workLimit = kernel.work + work;
    while (this.#settled.length < forSize - 2 && kernel.work < workLimit) {
      const size = this.#settled.length;
      let isSettled = this.#cleared >= this.#ceiling();
      if (!isSettled) {
        kernel.start({ rule: KIND_RULES.leafless, size, maxOdd: this.#cleared, maxListed: 1 });
        kernel.assume(this.boundsBelow(size));
        let rank = 0;
        while (rank < this.columnCount && !isSettled && kernel.work < workLimit) {
          if (!kernel.grow(rank, workLimit - kernel.work)) rank++;
          isSettled = kernel.counts[this.#cleared] > 0;
          yield;
        }
        if (!isSettled && rank === this.columnCount) this.#cleared++;
      }
      if (isSettled) {
        this.#settled.push(this.#cleared);
        this.#cleared = 0;
      }
    }
  }
}
