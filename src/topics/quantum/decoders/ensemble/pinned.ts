/** Attempts in which one qubit's error is taken as known, so that no cycle through that qubit carries a message. */
import { rowOf, transpose } from '../../../../algebra/sparse-matrix.ts';
import type { Outcome, Steps } from '../attempts.ts';
import type { Part } from '../stages.ts';
import { MAX_PRIOR_LLR } from '../system.ts';

/** The qubit may be on every check, and all their messages together must not outweigh its prior. */
const CERTAIN_LLR = 2 ** 40;

/** One bit of the pinned qubit's error, as a part's system has it. */
interface PinnedBit {
  /** X or Z. */
  readonly pauli: number;
  readonly variable: number;
  /** Its place in the variable's value. */
  readonly mask: number;
  readonly rows: Uint32Array;
}

/** Decodes the syndrome less that of the guess, with the qubit certain to have no error, and adds the guess back. */
export class PinnedPart {
  readonly part: Part;
  /** The errors of the qubit that this part tells apart: all four, or two for a half of a CSS code. I is first. */
  readonly guesses: number[];
  readonly #bits: PinnedBit[];
  readonly #priors: Float32Array;
  readonly #llrCount: number;

  constructor(part: Part, priors: Float32Array, qubit: number) {
    const { matrix, bits, bitsPerVariable } = part.system;
    const byColumn = transpose(matrix);
    this.part = part;
    this.#llrCount = 2 ** bitsPerVariable - 1;
    this.#bits = [0, 1].flatMap((place) => {
      const column = bits.indexOf(2 * qubit + place);
      if (column < 0) return [];
      const [variable, mask] = [Math.floor(column / bitsPerVariable), 1 << (column % bitsPerVariable)];
      return { pauli: 1 << place, variable, mask, rows: rowOf(byColumn, column) };
    });
    const seen = this.#bits.reduce((paulis, { pauli }) => paulis | pauli, 0);
    this.guesses = [0, 1, 2, 3].filter((guess) => (guess & seen) === guess);
    this.#priors = priors.slice();
    for (const { variable, mask } of this.#bits) {
      for (let value = 1; value <= this.#llrCount; value++)
        if (value & mask) this.#priors[variable * this.#llrCount + value - 1] = CERTAIN_LLR;
    }
  }

  *attempt(syndrome: Uint8Array, guess: number): Steps<Outcome> {
    const flipped = this.#bits.filter(({ pauli }) => guess & pauli);
    const rest = syndrome.slice();
    for (const { rows } of flipped) for (const row of rows) rest[row] ^= 1;
    const outcome = yield this.part.attempt(rest, { priors: this.#priors });
    for (const { variable, mask } of flipped) outcome.values[variable] ^= mask;
    if (outcome.posteriors) this.#restorePosteriors(outcome.posteriors, flipped);
    return outcome;
  }

  /** For post-processing: clips the pinned LLRs, and makes the guess the likeliest value. */
  #restorePosteriors(posteriors: Float32Array, flipped: readonly PinnedBit[]): void {
    const llrsOf = ({ variable }: PinnedBit) =>
      posteriors.subarray(variable * this.#llrCount, (variable + 1) * this.#llrCount);
    for (const llrs of this.#bits.map(llrsOf)) llrs.set(llrs.map((llr) => Math.min(llr, MAX_PRIOR_LLR)));
    for (const bit of flipped) {
      const llrs = llrsOf(bit);
      const old = [0, ...llrs];
      llrs.set(llrs.map((_, index) => old[(index + 1) ^ bit.mask] - old[bit.mask]));
    }
  }
}
