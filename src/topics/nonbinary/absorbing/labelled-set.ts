/** The part of a labelled Tanner graph that a set of symbols induces. */

import { GaloisField } from '../../../algebra/galois-field.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { type Code, checkCode } from '../../../code/code.ts';
import { graphOf } from '../../../code/symbol-code.ts';
import { type PlacedSet, placeSet, type Subgraph } from '../../../error-floor/structures/subgraph.ts';
import { NonBinaryCode } from '../code.ts';

const BINARY_FIELD = new GaloisField(2);

export interface LabelledSet extends Subgraph {
  readonly field: GaloisField;
  /** The label for each entry of `sharedChecks`. */
  readonly labels: readonly (readonly number[])[];
}

/** A binary code counts as one over GF(2). */
export function labelSet(code: Code, symbols: readonly number[]): PlacedSet & LabelledSet {
  const set = placeSet(graphOf(checkCode(code)), symbols);
  if (!(code instanceof NonBinaryCode))
    return { ...set, field: BINARY_FIELD, labels: set.edges.map((check) => check.map(() => 1)) };
  const labels = set.edges.map((check) => check.map((edge) => code.labels[edge]));
  return { ...set, field: code.field, labels };
}

/** The syndrome of one shared check under these values: 0 if they satisfy it. */
export function syndromeAt(set: LabelledSet, check: number, values: readonly number[]): number {
  const { field, sharedChecks, labels } = set;
  return sharedChecks[check].reduce(
    (sum, symbol, at) => sum ^ field.multiply(labels[check][at], values[symbol]),
    0,
  );
}

/** For each symbol, its checks of degree 1, which no values can satisfy. */
export function loneChecks({ weights, sharedChecks }: Subgraph): number[] {
  const counts = [...weights];
  for (const check of sharedChecks) for (const symbol of check) counts[symbol]--;
  return counts;
}

/** Checks by how many of the set's symbols they hold. */
export interface CheckDegrees {
  degree1: number;
  degree2: number;
  /** Three or more. */
  degree3: number;
}

export function checkDegrees(subgraph: Subgraph): CheckDegrees {
  const { weights, sharedChecks } = subgraph;
  const degree2 = sharedChecks.filter((check) => check.length === 2).length;
  const degree1 = sharedChecks.reduce((left, check) => left - check.length, sumOf(weights));
  return { degree1, degree2, degree3: sharedChecks.length - degree2 };
}
