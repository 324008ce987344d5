/** Whether two cyclic stabilizers differ only in the order of their qubits. */
import { countOnes } from '../../../algebra/bits.ts';
import { X, Z } from '../code/pauli.ts';
import { labelsOf, pauliAt, type Word } from './words.ts';

export interface Fingerprint {
  readonly labels: Int32Array;
  /** For each d, a hash of the stabilizer as seen from qubits 0 and d. Reordering the qubits only moves these about. */
  readonly pairs: Int32Array;
  /** Equivalent stabilizers have the same. */
  readonly key: string;
  /** Of each product of the checks, in the order of `productOfRows`. */
  readonly weights: Uint8Array;
}

/** The X or Z parts of every product of the checks, with a bit for each qubit. */
function partsOfProducts(checks: readonly Word[], n: number, part: number): Int32Array {
  const parts = new Int32Array(2 ** checks.length);
  for (const [index, check] of checks.entries()) {
    let own = 0;
    for (let qubit = 0; qubit < n; qubit++) if (pauliAt(check, qubit) & part) own |= 1 << qubit;
    const count = 1 << index;
    for (let product = 0; product < count; product++) parts[count + product] = parts[product] ^ own;
  }
  return parts;
}

function scramble(value: number): number {
  const spread = Math.imul(value + 1, 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), spread | 1);
}

export function fingerprintOf(checks: readonly Word[], n: number): Fingerprint {
  const [xParts, zParts] = [partsOfProducts(checks, n, X), partsOfProducts(checks, n, Z)];
  const pairs = new Int32Array(n);
  const weights = new Uint8Array(xParts.length);
  for (let product = 0; product < weights.length; product++) {
    const x = xParts[product];
    const z = zParts[product];
    weights[product] = countOnes(x | z);
    const seen =
      (weights[product] << 14) | (countOnes(x) << 9) | (countOnes(z) << 4) | ((x & 1) << 3) | ((z & 1) << 2);
    for (let qubit = 0; qubit < n; qubit++)
      pairs[qubit] += scramble(seen | (((x >> qubit) & 1) << 1) | ((z >> qubit) & 1));
  }
  return { labels: labelsOf(checks, n), pairs, key: pairs.slice().sort().join(), weights };
}

type Labelled = Pick<Fingerprint, 'labels' | 'pairs'>;
/** A linear map from one code's syndromes to the other's, on a basis in echelon form. */
type SyndromeMap = readonly (readonly [from: number, to: number])[];

/** Undefined if the map already takes `from` elsewhere. */
function extended(map: SyndromeMap, from: number, to: number): SyndromeMap | undefined {
  let [rest, image] = [from, to];
  for (const [row, rowImage] of map) {
    if ((rest ^ row) >= rest) continue;
    rest ^= row;
    image ^= rowImage;
  }
  if (rest !== 0) return [...map, [rest, image]];
  return image === 0 ? map : undefined;
}

/**
 * For stabilizers of one size. It seeks an order of the qubits in which one linear map takes each error's syndrome
 * to the other code's. The hashes only prune, so the answer is exact.
 */
export function areEquivalent(first: Labelled, second: Labelled): boolean {
  const n = first.pairs.length;
  const extend = (images: readonly number[], map: SyndromeMap): boolean => {
    const qubit = images.length;
    if (qubit === n) return true;
    // A shift can take the first qubit's image to 0.
    for (let image = 0; image < (qubit === 0 ? 1 : n); image++) {
      const fits = images.every(
        (other, earlier) =>
          other !== image && first.pairs[qubit - earlier] === second.pairs[(image - other + n) % n],
      );
      let grown = fits ? map : undefined;
      for (const pauli of [X, Z])
        grown &&= extended(grown, first.labels[4 * qubit + pauli], second.labels[4 * image + pauli]);
      if (grown && extend([...images, image], grown)) return true;
    }
    return false;
  };
  return extend([], []);
}
