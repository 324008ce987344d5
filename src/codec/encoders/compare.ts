/** Compares the encoding methods with the codec, and the triangulations with each other. */
import { countDifferingBits } from '../../algebra/bits.ts';
import { TRIANGULATIONS, triangulatorOf } from '../../algebra/greedy-triangulations.ts';
import { Random } from '../../algebra/random.ts';
import { selectColumns } from '../../algebra/sparse-matrix.ts';
import type { Code } from '../../code/code.ts';
import { type TriangularFormOptions, triangularForm } from '../../construct/triangular-form.ts';
import type { Codec } from '../types.ts';
import { createEncoder, type Encoder, type EncoderMethod } from './encoder.ts';

export interface ComparisonOptions extends TriangularFormOptions {
  /** Random words to encode. */
  frames: number;
  seed: number;
}

export interface MethodReport {
  method: EncoderMethod;
  fits: boolean;
  reason?: string;
  gap?: number;
  mismatches?: number;
}

/** Dependent rows are dropped, so a gap is the rank less the diagonal. */
export function measureGaps(code: Code, { triangulation, seed }: TriangularFormOptions) {
  const parityPart = selectColumns(code.matrix, code.elimination.pivotColumns);
  return (triangulation ? [triangulation] : TRIANGULATIONS).map((name) => {
    const [gap, parityGap] = [code.matrix, parityPart].map(
      (matrix) => code.rank - triangulatorOf(name, seed)(matrix).pivotRows.length,
    );
    const swaps = triangulation && triangularForm(code, { triangulation, seed }).swaps;
    return { name, gap, parityGap, swaps };
  });
}

export function compareWithCodec(
  codec: Codec,
  method: EncoderMethod,
  options: ComparisonOptions,
): MethodReport {
  const { triangulation, seed, frames } = options;
  let encoder: Encoder;
  try {
    encoder = createEncoder(codec.code, { method, ...(method === 'triangular' && { triangulation, seed }) });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { method, fits: false, reason: error.message };
  }
  const random = new Random(seed);
  let mismatches = 0;
  for (let frame = 0; frame < frames; frame++) {
    const data = random.bytes(codec.dataBytes);
    const word = encoder.encode(data);
    if (countDifferingBits(word, codec.encode(data)) > 0 || codec.syndromeWeight(word) > 0) mismatches++;
  }
  return { method, fits: true, gap: encoder.gap, mismatches };
}
