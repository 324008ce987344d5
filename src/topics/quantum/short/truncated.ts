/** Error rates from the likeliest errors alone: Rigby, Olivier and Jarvis, "Optimizing Short Stabilizer Codes for Asymmetric Channels", III. */
import { choose } from '../../../algebra/binomial.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { CosetLosses, isTied } from './cosets.ts';
import type { PauliProbabilities } from './trellis.ts';
import { labelsOf, type Word } from './words.ts';

export interface DecoderRates {
  /** The decoder picks the likeliest coset. None does better. */
  readonly map: number;
  /** It picks the coset of the likeliest error, and tied cosets equally often. */
  readonly se: number;
  /** It must find the error itself, as for a classical code. */
  readonly seo: number;
}

export interface Truncation {
  /** How many errors were decoded. */
  readonly errors: number;
  /** The probability of the others, which count as failures. */
  readonly omitted: number;
  /** Each rate is at least the exact one, and exceeds it by at most this share of it. It may be infinite. */
  readonly bounds: DecoderRates;
}

/** An error is listed in 64 bits, so that a sort groups them: from the top its syndrome, its coset and its class. */
export const MAX_LISTED_CHECKS = 32;
export const MAX_LISTED_LOGICAL_QUBITS = 10;
const CLASS_BITS = 32 - 2 * MAX_LISTED_LOGICAL_QUBITS;
const MAX_CLASSES = 2 ** CLASS_BITS;
const MAX_ERRORS = 2 ** 24;

/** The errors with so many I, X, Z and Y. */
interface ErrorClass {
  readonly counts: readonly number[];
  /** Of each one. */
  readonly probability: number;
  readonly size: number;
}

/** Those that can occur, likeliest first. */
function errorClasses(n: number, probabilities: PauliProbabilities): ErrorClass[] {
  const classes: ErrorClass[] = [];
  for (let x = 0; x <= n; x++) {
    for (let z = 0; x + z <= n; z++) {
      for (let y = 0; x + z + y <= n; y++) {
        const counts = [n - x - z - y, x, z, y];
        const probability = counts.reduce(
          (product, count, pauli) => product * probabilities[pauli] ** count,
          1,
        );
        const size = choose(n, x) * choose(n - x, z) * choose(n - x - z, y);
        if (probability > 0) classes.push({ counts, probability, size });
      }
    }
  }
  return classes.sort((a, b) => b.probability - a.probability);
}

interface Cut {
  readonly classCount: number;
  readonly errors: number;
  readonly omitted: number;
}

/** Where the list may end. Equally likely classes stay together, or ties would be broken otherwise than in the exact rate. */
function cutsOf(classes: readonly ErrorClass[]): Cut[] {
  const tails = new Float64Array(classes.length + 1);
  for (let index = classes.length - 1; index >= 0; index--)
    tails[index] = tails[index + 1] + classes[index].size * classes[index].probability;
  const cuts: Cut[] = [];
  let errors = 0;
  for (const [index, { size, probability }] of classes.entries()) {
    errors += size;
    if (errors > MAX_ERRORS || index === MAX_CLASSES) break;
    if (!isTied(classes[index + 1]?.probability ?? 0, probability))
      cuts.push({ classCount: index + 1, errors, omitted: tails[index + 1] });
  }
  return cuts;
}

/** Sorted pairs of words: the coset and class, then the syndrome. */
function listErrors(classes: readonly ErrorClass[], syndromes: Int32Array, cosets: Int32Array): Int32Array {
  const list = new Int32Array(2 * sumOf(classes.map(({ size }) => size)));
  let end = 0;
  const place = (left: number[], faults: number, from: number, syndrome: number, low: number) => {
    if (faults === 0) {
      list[end++] = low;
      list[end++] = syndrome;
      return;
    }
    for (let pauli = 1; pauli < 4; pauli++) {
      if (left[pauli] === 0) continue;
      left[pauli]--;
      for (let at = from; at + 4 * faults <= syndromes.length; at += 4)
        place(
          left,
          faults - 1,
          at + 4,
          syndrome ^ syndromes[at + pauli],
          low ^ (cosets[at + pauli] << CLASS_BITS),
        );
      left[pauli]++;
    }
  };
  for (const [index, { counts }] of classes.entries())
    place([...counts], sumOf(counts.slice(1)), 0, 0, index);
  new BigUint64Array(list.buffer).sort();
  return list;
}

/** The probability of the listed errors that each decoder fails on. */
function lossesOf(list: Int32Array, classes: readonly ErrorClass[], cosetCount: number) {
  const [masses, peaks] = [new Float64Array(cosetCount), new Float64Array(cosetCount)];
  const losses = new CosetLosses();
  let [seo, syndromeCount] = [0, 0];
  for (let at = 0; at < list.length; syndromeCount++) {
    const syndrome = list[at + 1];
    let [count, coset, highest] = [0, -1, 0];
    for (; at < list.length && list[at + 1] === syndrome; at += 2) {
      const { probability } = classes[list[at] & (MAX_CLASSES - 1)];
      if (list[at] >>> CLASS_BITS !== coset) {
        coset = list[at] >>> CLASS_BITS;
        masses[count] = 0;
        peaks[count++] = probability;
      }
      masses[count - 1] += probability;
      seo += Math.min(highest, probability);
      highest = Math.max(highest, probability);
    }
    losses.add(masses, peaks, count);
  }
  return { map: losses.map, se: losses.se, seo, syndromeCount };
}

/** Cuts the omitted probability tenfold until all three bounds meet the tolerance, or the list is full. */
export function truncatedRates(
  n: number,
  { checks, logicals }: { checks: readonly Word[]; logicals: readonly Word[] },
  probabilities: PauliProbabilities,
  tolerance: number,
): DecoderRates & { truncation: Truncation } {
  const classes = errorClasses(n, probabilities);
  const cuts = cutsOf(classes);
  if (cuts.length === 0)
    throw new RangeError(`more than ${MAX_ERRORS} errors are the likeliest on this channel`);
  const ratesAt = ({ classCount, errors, omitted }: Cut) => {
    const list = listErrors(classes.slice(0, classCount), labelsOf(checks, n), labelsOf(logicals, n));
    const { map, se, seo, syndromeCount } = lossesOf(list, classes, 2 ** logicals.length);
    // Each syndrome not yet seen can win back one error, no likelier than the last listed (equation 53).
    const seoSlack = Math.min(
      omitted,
      (2 ** checks.length - syndromeCount) * classes[classCount - 1].probability,
    );
    const bounds = {
      map: omitted && omitted / map,
      se: omitted && omitted / se,
      seo: seoSlack && seoSlack / (seo + (omitted - seoSlack)),
    };
    return {
      map: map + omitted,
      se: se + omitted,
      seo: seo + omitted,
      truncation: { errors, omitted, bounds },
    };
  };
  const last = cuts[cuts.length - 1];
  for (let target = 0.1; ;) {
    const cut = cuts.find(({ omitted }) => omitted <= target) ?? last;
    const rates = ratesAt(cut);
    if (cut === last || Math.max(...Object.values(rates.truncation.bounds)) <= tolerance) return rates;
    while (target >= cut.omitted) target /= 10;
  }
}
