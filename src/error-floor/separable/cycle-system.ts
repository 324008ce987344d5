/**
 * The equations that a graph's cycles put on the column labels of its bits in a separable circulant code:
 * Wang, Dolecek and Wesel, "The Cycle Consistency Matrix Approach to Absorbing Sets in Separable
 * Circulant-Based LDPC Codes", section III. Bit k of the column labelled j is on check k - i j of the row labelled i.
 */

import { nullSpace } from '../../algebra/field-elimination.ts';
import type { GaloisField } from '../../algebra/galois-field.ts';
import { modulo } from '../../algebra/primes.ts';
import { type CycleBasis, cycleBasis, type Step } from '../structures/cycle-basis.ts';

/** Bits numbered from 0, and the bits on each check that has two or more. Normal graphs and structures are such. */
export interface CandidateGraph {
  readonly size: number;
  readonly edges: readonly (readonly number[])[];
}

/** Column labels for a graph's bits, with 0 for the first. They stand for all their images under j -> c j + d. */
export type Pattern = readonly number[];

export const MAX_LINES = 2 ** 22;

export function tooManyLines(prime: number, basis: readonly unknown[]): RangeError {
  return new RangeError(
    `a null space of dimension ${basis.length} over GF(${prime}) is too large to search: take sets with fewer odd checks, or a smaller prime`,
  );
}

export class CycleSystem {
  readonly #size: number;
  readonly #basis: CycleBasis;
  readonly #joined: [number, number][] = [];
  /** The pairs of bits with no check in common. */
  readonly apart: [number, number][] = [];

  constructor({ size, edges }: CandidateGraph) {
    this.#size = size;
    this.#basis = cycleBasis(size, edges, 0);
    const { connected } = this.#basis;
    if (connected < size)
      throw new RangeError(`the graph must be connected, got ${connected} of ${size} bits joined to bit 0`);
    for (let b = 1; b < size; b++) {
      for (let a = 0; a < b; a++) {
        const isJoined = edges.some((bits) => bits.includes(a) && bits.includes(b));
        (isJoined ? this.#joined : this.apart).push([a, b]);
      }
    }
  }

  /** A row for each cycle, and a column for the label of each bit but the first, less the first's. */
  matrix(prime: number, edgeLabels: readonly number[]): number[][] {
    return this.#basis.cycles.map((steps) => {
      const row: number[] = [];
      for (let bit = 1; bit < this.#size; bit++) row.push(0);
      for (const { from, to, edge } of steps) {
        if (to > 0) row[to - 1] = (row[to - 1] + edgeLabels[edge]) % prime;
        if (from > 0) row[from - 1] = (row[from - 1] + prime - edgeLabels[edge]) % prime;
      }
      return row;
    });
  }

  nullSpace(field: GaloisField, edgeLabels: readonly number[]): number[][] {
    return nullSpace(field, this.matrix(field.size, edgeLabels), this.#size - 1);
  }

  /**
   * One vector from each line of a null space, if it is check consistent: joined bits get different labels. The
   * order is scrambled, as vectors with many zeros mostly fail, so a test of existence ends early in any dimension.
   */
  *patterns(prime: number, basis: readonly number[][]): Generator<Pattern> {
    for (let last = basis.length - 1; last >= 0; last--) {
      for (let digits = 0; digits < prime ** last; digits++) {
        if (digits === MAX_LINES) throw tooManyLines(prime, basis);
        const pattern = [0, ...basis[last]];
        for (
          let index = 0, rest = digits, mixed = 0;
          index < last;
          index++, rest = Math.floor(rest / prime)
        ) {
          const factor = (rest + mixed) % prime;
          for (let bit = 1; bit < this.#size; bit++)
            pattern[bit] = (pattern[bit] + factor * basis[index][bit - 1]) % prime;
          mixed = Math.imul(mixed + factor + 1, 0x9e3779b1) >>> 8;
        }
        if (this.#joined.every(([a, b]) => pattern[a] !== pattern[b])) yield pattern;
      }
    }
  }

  /** Each bit's place within its block column, with the first at 0. */
  places(prime: number, edgeLabels: readonly number[], columns: Pattern): number[] {
    const advance = (place: number, { from, to, edge }: Step) =>
      modulo(place + edgeLabels[edge] * (columns[to] - columns[from]), prime);
    return this.#basis.paths.map((path) => path.reduce(advance, 0));
  }

  /** Whether the bits share no checks but the graph's. Otherwise they form an extension of it. */
  isInduced(
    prime: number,
    rows: readonly number[],
    edgeLabels: readonly number[],
    pattern: Pattern,
  ): boolean {
    const places = this.places(prime, edgeLabels, pattern);
    return this.apart.every(([a, b]) =>
      rows.every((row) => (places[a] - places[b] - row * (pattern[a] - pattern[b])) % prime !== 0),
    );
  }
}
