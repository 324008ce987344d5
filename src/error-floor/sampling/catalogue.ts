/** Trapping sets, one for each orbit under the cyclic shifts of a quasi-cyclic code, indexed by variable node. */
import type { Code } from '../../code/code.ts';

/** A set's overlap is the sum of its bits' marks. A sum of VISITED or more means that an earlier bit reached it. */
const UNVISITED = 1;
const VISITED = 2 ** 15;

export interface SetClass {
  readonly size: number;
  readonly isListed: boolean;
  readonly orbits: number[];
}

export class Catalogue {
  /** The shifts of an orbit. */
  readonly period: number;
  readonly classes: SetClass[] = [];
  readonly classOfOrbit: number[] = [];
  readonly #marks: Uint16Array;
  readonly #skipped: number;
  readonly #classByName = new Map<string, number>();
  /** Each orbit's bits, as the first bit of a block column and an offset in it. */
  readonly #starts: number[] = [0];
  readonly #bases: number[] = [];
  readonly #offsets: number[] = [];
  /** For each block column, pairs of an orbit and the offset of one of its bits there. */
  readonly #incidences: number[][];

  constructor({ circulants, n }: Code) {
    this.#marks = new Uint16Array(n);
    this.period = circulants.size;
    this.#skipped = circulants.skippedColumns;
    this.#incidences = Array.from({ length: circulants.blocks.columnCount }, () => []);
  }

  /** Orbits of one class name have one size, and are taken to be about equally harmful. */
  add(className: string, bits: ArrayLike<number>, isListed: boolean): void {
    const orbit = this.classOfOrbit.length;
    const index = this.#classByName.getOrInsert(className, this.classes.length);
    this.classes[index] ??= { size: bits.length, isListed, orbits: [] };
    this.classes[index].orbits.push(orbit);
    this.classOfOrbit.push(index);
    for (let i = 0; i < bits.length; i++) {
      const [column, offset] = this.#placeOf(bits[i]);
      this.#bases.push(bits[i] - offset);
      this.#offsets.push(offset);
      this.#incidences[column].push(orbit, offset);
    }
    this.#starts.push(this.#bases.length);
  }

  /** A bit that a shift moves into the shortened part of a code is negative. */
  bitsOf(orbit: number, shift: number): number[] {
    const bits: number[] = [];
    for (let i = this.#starts[orbit]; i < this.#starts[orbit + 1]; i++) bits.push(this.#shifted(i, shift));
    return bits;
  }

  has(bits: readonly number[]): boolean {
    let isKnown = false;
    this.forEachOverlapping(bits, (_orbit, _shift, overlap, size) => {
      isKnown ||= overlap === size && size === bits.length;
    });
    return isKnown;
  }

  /** Visits once each shifted set that has any of these distinct bits. */
  forEachOverlapping(
    bits: readonly number[],
    visit: (orbit: number, shift: number, overlap: number, size: number) => void,
  ): void {
    const marks = this.#marks;
    for (const bit of bits) marks[bit] = UNVISITED;
    for (const bit of bits) {
      const [column, offset] = this.#placeOf(bit);
      const incidences = this.#incidences[column];
      for (let at = 0; at < incidences.length; at += 2) {
        const orbit = incidences[at];
        const shift = offset - incidences[at + 1] + (offset < incidences[at + 1] ? this.period : 0);
        const start = this.#starts[orbit];
        const end = this.#starts[orbit + 1];
        let sum = 0;
        for (let i = start; i < end && sum < VISITED; i++) {
          const member = this.#shifted(i, shift);
          if (member >= 0) sum += marks[member];
        }
        if (sum < VISITED) visit(orbit, shift, sum, end - start);
      }
      marks[bit] = VISITED;
    }
    for (const bit of bits) marks[bit] = 0;
  }

  #shifted(entry: number, shift: number): number {
    const offset = this.#offsets[entry] + shift;
    return this.#bases[entry] + (offset < this.period ? offset : offset - this.period);
  }

  #placeOf(bit: number): [column: number, offset: number] {
    return [Math.floor((bit + this.#skipped) / this.period), (bit + this.#skipped) % this.period];
  }
}
