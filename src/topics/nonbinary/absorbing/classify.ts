/**
 * What kind of object a pattern of wrong symbols is, by the definitions of Hareedy's thesis, "Graph-Based Error
 * Correcting Codes for Modern Dense Storage Devices".
 */

import { checkInteger, describeValue } from '../../../algebra/checks.ts';
import { type Code, checkCode, checkIndices } from '../../../code/code.ts';
import { LIMITS } from '../../../code/limits.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import { components } from '../../../error-floor/structures/subgraph.ts';
import { underHalf, upToHalf } from '../../../error-floor/trapping-sets/kinds.ts';
import { MAX_SET_SIZE } from '../../../error-floor/trapping-sets/searcher.ts';
import { NonBinaryCode } from '../code.ts';
import { type CheckDegrees, checkDegrees, labelSet, loneChecks, syndromeAt } from './labelled-set.ts';
import { balancedLimit } from './rules.ts';

export interface SetClass extends CheckDegrees {
  /**
   * `absorbing`: each symbol has more satisfied checks than unsatisfied ones. `oscillating`: some have as many,
   * and none fewer.
   */
  kind: 'absorbing' | 'oscillating' | 'none';
  symbols: number[];
  /** What each symbol is off by. */
  values: number[];
  /** a */
  size: number;
  /** b. It is 0 for a codeword. */
  unsatisfied: number;
  /** b2: the unsatisfied checks of degree 2. */
  unsatisfiedPairs: number;
  /** An absorbing or oscillating set with d2 > d3 and no unsatisfied check above degree 2: a GAST or an OST. */
  typeTwo: boolean;
  /** An absorbing set whose satisfied checks all have degree 2, and whose others have degree 1. */
  elementary: boolean;
  /** An absorbing set with b <= ⌊ag/2⌋. */
  balanced: boolean;
  connected: boolean;
  /** No fewer label changes give a symbol more unsatisfied checks than its kind allows. 0 for `none`. */
  fewestChanges: number;
  /** No fewer leave it anything but a balanced set. 0 if it is not one. */
  fewestToUnbalance: number;
}

/** Distinct symbols of a code, in the order given. */
export function checkSymbols(code: Code, symbols: ArrayLike<number>): number[] {
  checkIndices('symbols', symbols, graphOf(checkCode(code)).n);
  return Array.from(symbols);
}

/** The class of the symbols when they take these non-zero values and all others are 0. */
export function classifySet(code: Code, symbols: ArrayLike<number>, values: ArrayLike<number>): SetClass {
  const members = checkSymbols(code, symbols);
  const size = members.length;
  if (values?.length !== size) {
    const actual = values?.length ?? describeValue(values);
    throw new RangeError(`values must have ${size} entries, one for each symbol, got ${actual}`);
  }
  const set = labelSet(code, members);
  const { field, weights } = set;
  const errors = Array.from(values, (value) => checkInteger('a value', value, 1, field.size - 1));

  const failing = set.sharedChecks.filter((_, check) => syndromeAt(set, check, errors) !== 0);
  const failingAt = loneChecks(set);
  for (const check of failing) for (const symbol of check) failingAt[symbol]++;
  const leastSpare = (allowed: (weight: number) => number) =>
    weights.reduce((least, weight, at) => Math.min(least, allowed(weight) - failingAt[at]), LIMITS.rows);

  const degrees = checkDegrees(set);
  const unsatisfied = degrees.degree1 + failing.length;
  const unsatisfiedPairs = failing.filter((check) => check.length === 2).length;
  const isAbsorbing = size > 0 && leastSpare(underHalf) >= 0;
  const isObject = size > 0 && leastSpare(upToHalf) >= 0;
  const fewestChanges = isObject ? leastSpare(isAbsorbing ? underHalf : upToHalf) + 1 : 0;
  const balanced = isAbsorbing && unsatisfied <= balancedLimit(weights);
  return {
    kind: isAbsorbing ? 'absorbing' : isObject ? 'oscillating' : 'none',
    symbols: members,
    values: errors,
    size,
    unsatisfied,
    unsatisfiedPairs,
    ...degrees,
    typeTwo: isObject && degrees.degree2 > degrees.degree3 && unsatisfiedPairs === failing.length,
    elementary: isAbsorbing && failing.length === 0 && degrees.degree3 === 0,
    balanced,
    connected: components(set).length === 1,
    fewestChanges,
    fewestToUnbalance: balanced ? Math.min(fewestChanges, balancedLimit(weights) - unsatisfied + 1) : 0,
  };
}

/** The class of a decoder's failure, from the positions of the codeword's bits that it left wrong. */
export function classifyErrorBits(code: Code, wrongBits: ArrayLike<number>): SetClass {
  const width = code instanceof NonBinaryCode ? code.bitsPerSymbol : 1;
  const values = new Map<number, number>();
  for (const bit of checkIndices('wrongBits', wrongBits, checkCode(code).n)) {
    const symbol = Math.floor(bit / width);
    values.set(symbol, (values.get(symbol) ?? 0) | (1 << (width - 1 - (bit % width))));
  }
  return classifySet(code, [...values.keys()], [...values.values()]);
}

/** Whether a set is balanced and too small to be two of the smallest dominant ones. */
export function isFirstOrder({ balanced, size }: SetClass, smallestDominantSize: number): boolean {
  checkInteger('smallestDominantSize', smallestDominantSize, 1, MAX_SET_SIZE);
  return balanced && size >= smallestDominantSize && size < 2 * smallestDominantSize;
}

/** Every (a, b) that a first-order balanced set can have. */
export function balancedPairs(columnWeight: number, smallestDominantSize: number): [number, number][] {
  checkInteger('columnWeight', columnWeight, 1, MAX_SET_SIZE);
  checkInteger('smallestDominantSize', smallestDominantSize, 1, MAX_SET_SIZE);
  const pairs: [number, number][] = [];
  for (let size = smallestDominantSize; size < 2 * smallestDominantSize; size++) {
    const limit = balancedLimit(new Array(size).fill(columnWeight));
    for (let unsatisfied = 0; unsatisfied <= limit; unsatisfied++) pairs.push([size, unsatisfied]);
  }
  return pairs;
}
