/** What all points of an estimate share: the decoder, and what is known of the code. */

import { getBit } from '../../algebra/bits.ts';
import { complement, rowOf, rowWeight, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import type { FailureClassifier } from '../classify.ts';
import { Catalogue } from './catalogue.ts';
import type { ReceivedFrame } from './tilt.ts';

export interface FloorContext {
  readonly code: Code;
  readonly columns: SparseMatrix;
  readonly classifier: FailureClassifier;
  readonly catalogue: Catalogue;
  /** 1 for each bit that is not punctured. */
  readonly isSent: Uint8Array;
  /** The sent bits, by column weight. */
  readonly groups: readonly Uint32Array[];
}

export function contextOf(code: Code, classifier: FailureClassifier): FloorContext {
  const columns = transpose(code.matrix);
  const isSent = new Uint8Array(code.n).fill(1);
  for (const bit of code.punctured) isSent[bit] = 0;
  const byWeight = Map.groupBy(complement(code.n, code.punctured), (bit) => rowWeight(columns, bit));
  const groups = Array.from(byWeight.values(), (bits) => Uint32Array.from(bits));
  return { code, columns, classifier, catalogue: new Catalogue(code), isSent, groups };
}

function isReadWrong({ sentWord, llrs }: ReceivedFrame, bit: number): boolean {
  return getBit(sentWord, bit) ? llrs[bit] > 0 : llrs[bit] < 0;
}

/** A set, and the misread bits that share a check node with it. The set that trapped the decoder may include them. */
export function withWrongNeighbours(
  { code, columns }: FloorContext,
  bits: readonly number[],
  frame: ReceivedFrame,
): number[] {
  const found = new Set(bits);
  for (const bit of bits) {
    for (const check of rowOf(columns, bit))
      for (const other of rowOf(code.matrix, check)) if (isReadWrong(frame, other)) found.add(other);
  }
  return [...found];
}

/** Whether a small residual error is a waterfall frame that ran out of iterations, and no trapping set. */
export function isSlowConvergence(
  { classifier }: FloorContext,
  bits: readonly number[],
  frame: ReceivedFrame,
): boolean {
  if (classifier.oddShare(bits) <= 1 / 3) return false;
  return frame.llrs.filter((_, bit) => isReadWrong(frame, bit)).length > classifier.smallLimit;
}
