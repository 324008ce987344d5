/** What all points of an estimate share: the decoder, and what is known of the code. */

import { getBit } from '../../algebra/bits.ts';
import { rowOf, rowWeight, type SparseMatrix, transpose } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import type { DecoderSettings } from '../../simulate/decoders/settings.ts';
import { MonteCarlo } from '../../simulate/monte-carlo.ts';
import { FailureClassifier } from '../classify.ts';
import { Catalogue } from './catalogue.ts';
import type { Arrival } from './set-proposal.ts';

export interface Rig {
  readonly code: Code;
  readonly columns: SparseMatrix;
  readonly loop: MonteCarlo;
  readonly classifier: FailureClassifier;
  readonly catalogue: Catalogue;
  /** 1 for each bit that is not punctured. */
  readonly isSent: Uint8Array;
  /** The sent bits, by column weight. */
  readonly groups: readonly Uint32Array[];
}

export async function openRig(code: Code, decoder: DecoderSettings): Promise<Rig> {
  const columns = transpose(code.matrix);
  const isSent = new Uint8Array(code.n).fill(1);
  for (const bit of code.punctured) isSent[bit] = 0;
  const sentBits = Uint32Array.from(isSent.keys()).filter((bit) => isSent[bit] === 1);
  const weights = new Set(sentBits.map((bit) => rowWeight(columns, bit)));
  return {
    code,
    columns,
    loop: await MonteCarlo.create(code, decoder),
    classifier: await FailureClassifier.create(code, decoder),
    catalogue: new Catalogue(code),
    isSent,
    groups: [...weights].map((weight) => sentBits.filter((bit) => rowWeight(columns, bit) === weight)),
  };
}

function isReadWrong({ sentWord, llrs }: Arrival, bit: number): boolean {
  return getBit(sentWord, bit) ? llrs[bit] > 0 : llrs[bit] < 0;
}

/** A set, and the bits on its checks that were read wrong: a decoder may have moved on from them. */
export function withWrongNeighbours(
  { code, columns }: Rig,
  bits: readonly number[],
  arrival: Arrival,
): number[] {
  const found = new Set(bits);
  for (const bit of bits) {
    for (const check of rowOf(columns, bit))
      for (const other of rowOf(code.matrix, check)) if (isReadWrong(arrival, other)) found.add(other);
  }
  return [...found];
}

/** Whether a small ending is only what a slow decoder left of a frame with many errors. */
export function isRemnant({ classifier }: Rig, bits: readonly number[], arrival: Arrival): boolean {
  if (classifier.oddShare(bits) <= 1 / 3) return false;
  return arrival.llrs.filter((_, bit) => isReadWrong(arrival, bit)).length > classifier.smallLimit;
}
