/** The choice that a decoder makes among the cosets of one syndrome. */

/** Equally likely errors differ by the rounding of their factors, and by no more than this share. */
const TIE = 1e-12;

export const isTied = (probability: number, greatest: number): boolean => probability >= greatest * (1 - TIE);

/** Sums the probabilities of the cosets that are not chosen: 1 - P(chosen) would lose a small rate's digits. */
export class CosetLosses {
  map = 0;
  se = 0;

  /** For each of the first `count` cosets, its probability and that of its likeliest error. */
  add(masses: Float64Array, peaks: Float64Array, count: number): void {
    let [heaviest, highest] = [0, 0];
    for (let coset = 0; coset < count; coset++) {
      this.map += Math.min(heaviest, masses[coset]);
      heaviest = Math.max(heaviest, masses[coset]);
      highest = Math.max(highest, peaks[coset]);
    }
    let [tiedCount, tiedMass] = [0, 0];
    for (let coset = 0; coset < count; coset++) {
      if (isTied(peaks[coset], highest)) {
        tiedCount++;
        tiedMass += masses[coset];
      } else this.se += masses[coset];
    }
    // Each tied coset is chosen equally often, so that the rate does not depend on the order of the qubits.
    this.se += (tiedMass * (tiedCount - 1)) / tiedCount;
  }
}
