/** A set of whole numbers kept as runs, so that its size follows the damage and not the file. */
export class IndexSet {
  /** Each run's exclusive end by its start, and the reverse. */
  readonly #endOf = new Map<number, number>();
  readonly #startOf = new Map<number, number>();

  /** Adding a number twice is harmless. */
  add(index: number): void {
    const start = this.#startOf.get(index) ?? index;
    const end = Math.max(this.#endOf.get(index + 1) ?? 0, this.#endOf.get(start) ?? 0, index + 1);
    this.#startOf.delete(index);
    this.#endOf.delete(index + 1);
    this.#endOf.set(start, end);
    this.#startOf.set(end, start);
  }

  /** The stretches from 0 that are not in the set, as [start, end). The last one is endless. */
  gaps(): [number, number][] {
    const gaps: [number, number][] = [];
    let covered = 0;
    for (const [start, end] of [...this.#endOf].sort(([a], [b]) => a - b)) {
      if (start > covered) gaps.push([covered, start]);
      covered = Math.max(covered, end);
    }
    return [...gaps, [covered, Number.POSITIVE_INFINITY]];
  }
}
