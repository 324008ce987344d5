/** Decodes chosen error patterns, in place of random ones, on the binary symmetric channel. */

import { flipBit } from '../../algebra/bits.ts';
import { rowOf } from '../../algebra/sparse-matrix.ts';
import { symmetricLlr } from '../../channel/discrete.ts';
import type { Code } from '../../code/code.ts';
import { openDecoder } from '../../simulate/decoders/decoder.ts';
import { type DecoderKind, type DecoderSettings, takesSymbols } from '../../simulate/decoders/settings.ts';

/** Work between two looks at the clock, in ones of H. */
const EDGES_PER_BATCH = 2 ** 18;
const MIN_BATCH_PATTERNS = 4;
/** These treat all bits at once. The other flipping decoders break ties by position or by chance. */
const PARALLEL_DECODERS: DecoderKind[] = ['majority-logic', 'weighted-majority-logic', 'simple-bit-flip'];

export interface PatternDecoder {
  /** Patterns that a shift of all circulants of this size maps onto each other decode alike. */
  readonly orbitSize: number;
  /** Enough patterns to keep the decoder busy for a moment. */
  readonly batchSize: number;
  /** Whether each pattern, on a random codeword, ends in that codeword. `errorRate` sets the LLRs. */
  corrects(patterns: readonly (readonly number[])[], errorRate: number): boolean[];
}

function orbitSizeOf(
  { circulants, punctured }: Code,
  { decoder, schedule, lastResort }: DecoderSettings,
): number {
  const { size, blocks, skippedColumns } = circulants;
  const hasOtherStage = lastResort || decoder === 'hard-read' || decoder === 'turbo';
  if (skippedColumns > 0 || punctured.length > 0 || hasOtherStage) return 1;
  if (schedule !== 'layered') return schedule || PARALLEL_DECODERS.includes(decoder) ? size : 1;
  // The rows of a heavy circulant share bits, so their order matters.
  for (let row = 0; row < blocks.rowCount; row++) {
    if (rowOf(blocks, row).some((column, i, columns) => column === columns[i - 1])) return 1;
  }
  return size;
}

export async function openPatternDecoder(
  code: Code,
  settings: DecoderSettings,
  seed: number,
): Promise<PatternDecoder> {
  if (takesSymbols(settings))
    throw new RangeError(
      `patterns of bits need a binary decoder, such as sum-product, got ${settings.decoder}`,
    );
  const { codec, engine, frame } = await openDecoder(code, settings);
  let framesSent = 0;
  const drawData = (index: number) =>
    frame.drawData(Math.floor(seed / 2 ** 32), seed >>> 0, framesSent + index);
  return {
    orbitSize: orbitSizeOf(code, settings),
    batchSize: Math.max(MIN_BATCH_PATTERNS, Math.floor(EDGES_PER_BATCH / code.edges)),
    corrects(patterns, errorRate) {
      const isCorrected = patterns.map(() => false);
      const send = (index: number) => {
        codec.encode(drawData(index), frame.word);
        for (const bit of patterns[index]) flipBit(frame.word, bit);
        frame.sendFlipping(0, symmetricLlr(errorRate));
        return frame;
      };
      engine(patterns.length, send, (index, ok, data) => {
        drawData(index);
        isCorrected[index] = ok && frame.countWrongBits(data) === 0;
      });
      framesSent += patterns.length;
      return isCorrected;
    },
  };
}
