/** Random stabilizers, free or with a structure: Rigby, Olivier and Jarvis, III-A and IV-E to IV-G. */
import { checkChoice, checkInteger } from '../../../algebra/checks.ts';
import { degree, monomial } from '../../../algebra/polynomial.ts';
import type { Random } from '../../../algebra/random.ts';
import { X, Y, Z } from '../code/pauli.ts';
import {
  anticommutingWith,
  ascending,
  echelon,
  hasOddBits,
  labelsOf,
  MAX_WORD_QUBITS,
  onQubit,
  remainderOf,
  supportOf,
  swapParts,
  timesOmega,
  type Word,
  xOnEach,
} from './words.ts';

/** `cssy` has checks of X alone and of Y alone. `linear` is over GF(4). */
export const STRUCTURES = ['any', 'weight-four', 'css', 'cssy', 'linear'] as const;
export type Structure = (typeof STRUCTURES)[number];

/** Listing the operators of weight four takes n^4 steps. */
const MAX_WEIGHT_FOUR_QUBITS = 24;
const MAX_DRAWS = 2000;

export interface Shape {
  readonly n: number;
  readonly k: number;
  readonly structure: Structure;
}

export function checkShape(n: number, k: number, structure: unknown = 'any'): Shape {
  const shape = { n, k, structure: checkChoice('the structure', structure, STRUCTURES) };
  const isWeightFour = structure === 'weight-four';
  checkInteger('n', n, isWeightFour ? 4 : 2, isWeightFour ? MAX_WEIGHT_FOUR_QUBITS : MAX_WORD_QUBITS);
  checkInteger('k', k, 1, n - 1);
  if (structure === 'linear' && (n - k) % 2 === 1)
    throw new RangeError(`a linear code needs an even n - k, got [[${n},${k}]]`);
  if (isWeightFour && 4 * (n - k) < n)
    throw new RangeError(`n - k = ${n - k} checks of weight four cannot touch all ${n} qubits`);
  return shape;
}

/** In a linear code each generator stands for itself and its multiple by ω. */
export function checksOf(generators: readonly Word[], structure: Structure): readonly Word[] {
  return structure === 'linear' ? generators.flatMap((word) => [word, timesOmega(word)]) : generators;
}

/** Uniform among the words within `mask` that share an even number of bits with each constraint. */
function drawSolution(constraints: readonly Word[], mask: Word, random: Random): Word {
  let word = 0n;
  for (let rest = mask; rest > 0n; rest >>= 32n) word = (word << 32n) | BigInt(random.uint32());
  word &= mask;
  // Back substitution: flipping a row's leading bit leaves the smaller rows satisfied.
  for (const row of echelon(constraints).sort(ascending))
    if (hasOddBits(word & row)) word ^= monomial(degree(row));
  return word;
}

/** Each as its four places in the table of labels, a byte for each. */
function commutingOfWeightFour(checks: readonly Word[], n: number): number[] {
  const labels = labelsOf(checks, n);
  const found: number[] = [];
  const extend = (left: number, from: number, syndrome: number, places: number) => {
    for (let place = from; place < labels.length; place++) {
      if (place % 4 === 0) continue;
      if (left > 1) extend(left - 1, (place | 3) + 1, syndrome ^ labels[place], (places << 8) | place);
      else if (labels[place] === syndrome) found.push((places << 8) | place);
    }
  };
  extend(4, 0, 0, 0);
  return found;
}

function drawWeightFour(checks: readonly Word[], n: number, random: Random): Word | undefined {
  const basis = echelon(checks);
  const candidates = commutingOfWeightFour(checks, n);
  for (let count = candidates.length; count > 0; count--) {
    const index = random.below(count);
    let word = 0n;
    for (let places = candidates[index]; places > 0; places >>= 8)
      word |= onQubit(places & 3, (places & 255) >> 2);
    if (remainderOf(word, basis) > 0n) return word;
    candidates[index] = candidates[count - 1];
  }
  return undefined;
}

/** One that commutes with the checks and is no product of them. Only those of weight four can run out. */
function drawGenerator(checks: readonly Word[], { n, structure }: Shape, random: Random): Word | undefined {
  if (structure === 'weight-four') return drawWeightFour(checks, n, random);
  let draw = () => drawSolution(checks.map(swapParts), 3n * xOnEach(n), random);
  if (structure === 'css' || structure === 'cssy') {
    const pauli = [X, structure === 'css' ? Z : Y][random.below(2)];
    const constraints = checks.map((check) => anticommutingWith(check, pauli));
    draw = () => BigInt(pauli) * drawSolution(constraints, xOnEach(n), random);
  }
  const basis = echelon(checks);
  for (;;) {
    const word = draw();
    // A word commutes with its multiple by ω if its weight is even.
    if (structure === 'linear' && hasOddBits(supportOf(word))) continue;
    if (remainderOf(word, basis) > 0n) return word;
  }
}

/** Adds random generators to those kept, so that they touch every qubit. Undefined if that many draws fail. */
export function completeGenerators(
  kept: readonly Word[],
  shape: Shape,
  random: Random,
  draws: number,
): Word[] | undefined {
  const { n, k, structure } = shape;
  const count = (n - k) / (structure === 'linear' ? 2 : 1);
  for (let draw = 0; draw < draws; draw++) {
    const generators = [...kept];
    while (generators.length < count) {
      const word = drawGenerator(checksOf(generators, structure), shape, random);
      if (word === undefined) break;
      generators.push(word);
    }
    const touched = supportOf(generators.reduce((all, word) => all | word, 0n));
    if (generators.length === count && touched === xOnEach(n)) return generators;
  }
  return undefined;
}

export function drawGenerators(shape: Shape, random: Random): Word[] | undefined {
  return completeGenerators([], shape, random, MAX_DRAWS);
}

export function refuseShape({ n, k, structure }: Shape): never {
  const kind = structure === 'any' ? '' : ` ${structure}`;
  throw new RangeError(`none of ${MAX_DRAWS} random${kind} [[${n},${k}]] codes had a check on every qubit`);
}
