import type { GaloisField } from '../../algebra/galois-field.ts';
import type { Pattern } from './cycle-system.ts';

/** Some of the p column labels, and the images of patterns that lie within them. */
export class ColumnSet {
  readonly #field: GaloisField;
  readonly #isKept: Uint8Array;
  readonly #labels: number[] = [];

  constructor(field: GaloisField, labels: readonly number[] = []) {
    this.#field = field;
    this.#isKept = new Uint8Array(field.size);
    for (const label of labels) this.add(label);
  }

  get labels(): readonly number[] {
    return this.#labels;
  }

  add(label: number): void {
    this.#isKept[label] = 1;
    this.#labels.push(label);
  }

  remove(label: number): void {
    this.#isKept[label] = 0;
    this.#labels.splice(this.#labels.indexOf(label), 1);
  }

  /**
   * Visits the images of a pattern that give `bit` the kept label `label`, until `visit` returns true, and
   * returns whether it did. The image is overwritten by the next.
   */
  someImage(pattern: Pattern, bit: number, label: number, visit: (image: Pattern) => unknown): boolean {
    const field = this.#field;
    const prime = field.size;
    // Two labels fix an image, so measure the pattern in units of the way from this bit to another.
    const offsets = pattern.map((own) => (own - pattern[bit] + prime) % prime);
    const inverse = field.power(-field.log(offsets.find((offset) => offset !== 0) as number));
    const units = offsets.map((offset) => field.multiply(offset, inverse));
    const image = [...units];
    for (const other of this.#labels) {
      if (other === label) continue;
      const scale = (other - label + prime) % prime;
      let fitted = 0;
      for (; fitted < units.length; fitted++) {
        image[fitted] = (label + scale * units[fitted]) % prime;
        if (!this.#isKept[image[fitted]]) break;
      }
      if (fitted === units.length && visit(image)) return true;
    }
    return false;
  }

  countImages(pattern: Pattern): number {
    const prime = this.#field.size;
    if (this.#labels.length === prime) return prime * (prime - 1);
    let count = 0;
    for (const label of this.#labels) this.someImage(pattern, 0, label, () => void count++);
    return count;
  }
}
