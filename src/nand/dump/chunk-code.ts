/** The code of a layout's chunks: BCH or LDPC behind one interface. */
import { bytesForBits, copyBits } from '../../algebra/bits.ts';
import { createBch } from '../../bch/codec.ts';
import type { Code } from '../../code/code.ts';
import { removePunctured, restorePunctured } from '../../code/sent-bits.ts';
import { createCodec } from '../../codec/codec.ts';
import { maxErasedZeros } from '../../codec/erased-pages.ts';
import type { NandLayout } from './layout.ts';

/** A message ends with its last byte, after leading zeros. Parity starts with its first. */
export interface ChunkCode {
  readonly messageBits: { readonly min: number; readonly max: number };
  readonly parityBits: number;
  readonly parityBytes: number;
  /** An erased chunk has at most this many flipped bits. */
  readonly erasedFlips: number;
  encode(message: Uint8Array, parity: Uint8Array): void;
  /** Corrects the message, and returns the errors in both; or -1, with the message as it was. */
  decode(message: Uint8Array, parity: Uint8Array): number;
}

async function bchChunks(options: Parameters<typeof createBch>[0]): Promise<ChunkCode> {
  const bch = await createBch(options);
  const result = bch.decode(new Uint8Array(0), new Uint8Array(bch.parityBytes));
  return {
    messageBits: { min: 1, max: bch.maxDataBits & ~7 },
    parityBits: bch.parityBits,
    parityBytes: bch.parityBytes,
    erasedFlips: bch.t,
    encode: (message, parity) => bch.encode(message, parity),
    decode(message, parity) {
      result.data = message;
      return bch.decode(message, parity, result).ok ? result.corrected : -1;
    },
  };
}

async function ldpcChunks(codeOrPreset: Code | string): Promise<ChunkCode> {
  const codec = await createCodec(codeOrPreset);
  const { code } = codec;
  const { k, sentBits } = code;
  if (code.informationPositions[k - 1] !== k - 1 || code.punctured[0] < k)
    throw new RangeError(
      'a layout needs a code whose information bits come first and are all sent; decode others as a capture',
    );
  const sent = new Uint8Array(bytesForBits(sentBits));
  const result = codec.decodeHard(new Uint8Array(codec.wordBytes));
  return {
    messageBits: { min: k, max: k },
    parityBits: sentBits - k,
    parityBytes: bytesForBits(sentBits - k),
    erasedFlips: Math.max(maxErasedZeros(code), 0),
    encode(message, parity) {
      copyBits(result.data, 0, message, -k & 7, k);
      copyBits(parity, 0, removePunctured(code, codec.encode(result.data)), k, sentBits - k);
    },
    decode(message, parity) {
      copyBits(sent, 0, message, -k & 7, k);
      copyBits(sent, k, parity, 0, sentBits - k);
      if (!codec.decodeHard(restorePunctured(code, sent), result).ok) return -1;
      copyBits(message, -k & 7, result.data, 0, k);
      return result.corrected;
    },
  };
}

/** `code` stands for an LDPC layout's name, which otherwise must be a preset. */
export function openChunkCode(ecc: NandLayout['ecc'], code?: Code): Promise<ChunkCode> {
  return 'ldpc' in ecc ? ldpcChunks(code ?? ecc.ldpc) : bchChunks(ecc);
}
