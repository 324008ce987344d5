import type { Code } from '../../code/code.ts';

/** A search that pauses now and then, and yields roughly how many word operations it has done since. */
export type Search = Generator<number, void>;

/** Between pauses: a few milliseconds. */
export const WORK_PER_PAUSE = 2 ** 20;

/** What the searches know of a code's distance, and share. Weights count the bits that are sent. */
export class Bounds {
  /** 1 for each position that is sent. */
  readonly isSent: Uint8Array;
  /** Rotating every run of this many positions keeps both the code and the weight. */
  readonly orbitSize: number;
  upper = Number.POSITIVE_INFINITY;
  witness = new Uint32Array(0);
  /** Set once every codeword is known to have even weight. */
  isEven = false;
  #proven = 0;

  constructor({ n, punctured, circulants: { size, skippedColumns } }: Code) {
    this.isSent = new Uint8Array(n).fill(1);
    for (const position of punctured) this.isSent[position] = 0;
    const isUniform = this.isSent.every((sent, i, all) => sent === all[i - (i % size)]);
    this.orbitSize = skippedColumns === 0 && isUniform ? size : 1;
    if (punctured.length === 0) this.#proven = 1;
  }

  get lower(): number {
    return Math.min(this.roundUp(this.#proven), this.upper);
  }

  get isSettled(): boolean {
    return this.lower === this.upper;
  }

  /** The first weight from this one that a codeword can have. */
  roundUp(weight: number): number {
    return this.isEven && weight % 2 === 1 ? weight + 1 : weight;
  }

  /** Records that no codeword is lighter than both this weight and the witness. */
  prove(weight: number): void {
    this.#proven = Math.max(this.#proven, weight);
  }

  /** Takes the positions of a codeword's ones. */
  offer(positions: readonly number[]): void {
    const weight = positions.reduce((sum, position) => sum + this.isSent[position], 0);
    if (positions.length === 0 || weight >= this.upper) return;
    // The witness first, since a time limit may stop the sort.
    this.witness = Uint32Array.from(positions).sort();
    this.upper = weight;
  }
}
