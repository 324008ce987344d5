/**
 * Exact error rates, a qubit at a time. An error's state is what it anticommutes with: its syndrome and, if logical
 * operators are given, its coset. So 2^(n + k) states stand for the 4^n errors.
 */
import { countOnes } from '../../../algebra/bits.ts';
import { X, Z } from '../code/pauli.ts';
import { CosetLosses } from './cosets.ts';
import { ascending, echelon, labelsOf, type Word } from './words.ts';

/** Of I, X, Z and Y. */
export type PauliProbabilities = readonly number[];

/** Three tables of this many states take 400 MB. */
export const MAX_STATE_BITS = 24;

/** The subset of a mask's bits after this one, and 0 after the last. */
const nextSubset = (subset: number, mask: number) => (subset - mask) & mask;

/**
 * Three numbers for each qubit, from the last: the states in reach, and the bits of the state that its X and its Z
 * error flip. In echelon form a row joins in only at its leading qubit, and until then the table is half the size.
 */
function stepsOf(descendingRows: readonly Word[], n: number): Int32Array {
  const labels = labelsOf(descendingRows, n);
  const steps = new Int32Array(3 * n);
  for (let qubit = n - 1, at = 0, reached = 0; qubit >= 0; qubit--) {
    reached |= labels[4 * qubit + X] | labels[4 * qubit + Z];
    steps[at++] = 1 << (32 - Math.clz32(reached));
    steps[at++] = labels[4 * qubit + X];
    steps[at++] = labels[4 * qubit + Z];
  }
  return steps;
}

export function syndromeSteps(checks: readonly Word[], n: number): Int32Array {
  return stepsOf(echelon(checks).sort(ascending).reverse(), n);
}

export class Trellis {
  readonly #steps: Int32Array;
  readonly #syndromeMask: number;
  readonly #logicalMask: number;
  #table: Float64Array;
  #spare: Float64Array;

  /** The checks are independent. Without logical operators it serves for `singleErrorOnly` alone. */
  constructor(n: number, checks: readonly Word[], logicals: readonly Word[] = []) {
    const basis = echelon([...checks, ...logicals]);
    const rows = [...basis].sort(ascending).reverse();
    this.#steps = stepsOf(rows, n);
    this.#logicalMask = basis.slice(checks.length).reduce((mask, row) => mask | (1 << rows.indexOf(row)), 0);
    this.#syndromeMask = (2 ** rows.length - 1) ^ this.#logicalMask;
    this.#table = new Float64Array(2 ** rows.length);
    this.#spare = new Float64Array(2 ** rows.length);
  }

  /** The probability that the error is not in the likeliest coset of its syndrome. */
  likeliestCoset(probabilities: PauliProbabilities): number {
    this.#sweep(probabilities, addPaths);
    const masses = this.#table;
    let [lost, syndrome, logical] = [0, 0, 0];
    do {
      let heaviest = 0;
      do {
        const mass = masses[syndrome | logical];
        lost += Math.min(heaviest, mass);
        heaviest = Math.max(heaviest, mass);
        logical = nextSubset(logical, this.#logicalMask);
      } while (logical !== 0);
      syndrome = nextSubset(syndrome, this.#syndromeMask);
    } while (syndrome !== 0);
    return lost;
  }

  /** The probability that the error is not the likeliest of its state, which is its syndrome if there are no logicals. */
  singleErrorOnly(probabilities: PauliProbabilities): number {
    return this.#sweep(probabilities, keepBestPath);
  }

  cosetLosses(probabilities: PauliProbabilities): CosetLosses {
    this.#sweep(probabilities, addPaths);
    const allMasses = this.#table.slice();
    this.#sweep(probabilities, keepBestPath);
    const cosetCount = allMasses.length / 2 ** countOnes(this.#syndromeMask);
    const [masses, peaks] = [new Float64Array(cosetCount), new Float64Array(cosetCount)];
    const losses = new CosetLosses();
    let syndrome = 0;
    do {
      for (let coset = 0, logical = 0; coset < cosetCount; coset++) {
        masses[coset] = allMasses[syndrome | logical];
        peaks[coset] = this.#table[syndrome | logical];
        logical = nextSubset(logical, this.#logicalMask);
      }
      losses.add(masses, peaks, cosetCount);
      syndrome = nextSubset(syndrome, this.#syndromeMask);
    } while (syndrome !== 0);
    return losses;
  }

  #sweep(probabilities: PauliProbabilities, step: typeof addPaths): number {
    this.#table.fill(0)[0] = 1;
    this.#spare.fill(0);
    let dropped = 0;
    for (let at = 0; at < this.#steps.length; at += 3) {
      const [from, to] = [this.#table, this.#spare];
      const [stateCount, x, z] = this.#steps.subarray(at, at + 3);
      dropped += step(from, to, stateCount, x, z, probabilities);
      [this.#table, this.#spare] = [to, from];
    }
    return dropped;
  }
}

/** The forward (BCJR) step, for a qubit whose X and Z errors flip those bits of the state. It drops no probability. */
function addPaths(
  from: Float64Array,
  to: Float64Array,
  stateCount: number,
  x: number,
  z: number,
  probabilities: PauliProbabilities,
): number {
  const [ofI, ofX, ofZ, ofY] = probabilities;
  for (let state = 0; state < stateCount; state++)
    to[state] = ofI * from[state] + ofX * from[state ^ x] + ofZ * from[state ^ z] + ofY * from[state ^ x ^ z];
  return 0;
}

/** The Viterbi step. A path that is not the survivor never becomes one, so the dropped paths sum to the error rate. */
function keepBestPath(
  from: Float64Array,
  to: Float64Array,
  stateCount: number,
  x: number,
  z: number,
  probabilities: PauliProbabilities,
): number {
  const [ofI, ofX, ofZ, ofY] = probabilities;
  let dropped = 0;
  for (let state = 0; state < stateCount; state++) {
    const viaI = ofI * from[state];
    const viaX = ofX * from[state ^ x];
    const viaZ = ofZ * from[state ^ z];
    const viaY = ofY * from[state ^ x ^ z];
    const first = Math.max(viaI, viaX);
    const second = Math.max(viaZ, viaY);
    to[state] = Math.max(first, second);
    dropped += Math.min(viaI, viaX) + Math.min(viaZ, viaY) + Math.min(first, second);
  }
  return dropped;
}
