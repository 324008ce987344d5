import type { Code } from '../code/code.ts';

/** The step that produced a result. `syndrome` means that the input was a codeword already. */
export type DecoderName = 'syndrome' | 'bit-flip' | 'min-sum' | 'last-resort';

export interface DecodeResult {
  /** Whether the decoder reached a codeword that the input determines. Only a checksum can tell that it is the one that was sent. */
  ok: boolean;
  /** The information bits; the decoder's best guess if `ok` is false. */
  data: Uint8Array;
  /** Iterations begun by `decoder`; for the last resort, with those of min-sum before it. */
  iterations: number;
  decoder: DecoderName;
  /** Sent positions in which the decoded word differs from the input. */
  corrected: number;
  /**
   * From `decodeHard` and `decodeBitFlip`: the word is an erased page, all ones but for `corrected` bits.
   * It holds no data, so `ok` is false, and `data` is all ones.
   */
  erased?: boolean;
}

/** Positive for a 0. In floats, NaN is an unknown bit and infinity a certain one. */
export type Llrs = Int8Array | Float32Array | Float64Array;

/** Per-frame results of `decodeSoftBatch`, in the order of the input. */
export interface BatchResult {
  /** 1 where the decoder reached a codeword, else 0. */
  ok: Uint8Array;
  /** `dataBytes` for each frame, back to back. */
  data: Uint8Array;
  iterations: Uint16Array;
}

/**
 * An encoder and decoders for one code, with memory of their own. Every method is synchronous. Where a
 * method takes `out`, it writes there and returns it. Unused bits in the last byte of an input are ignored,
 * and are 0 in an output.
 */
export interface Codec {
  readonly code: Code;
  /** ceil(k / 8) */
  readonly dataBytes: number;
  /** ceil(n / 8) */
  readonly wordBytes: number;
  /** Whether the SIMD build of the core is running. */
  readonly simd: boolean;
  /** Whether `decodeSoftBatch` is faster than `decodeSoft` on this code. */
  readonly prefersBatches: boolean;
  /** The size of this codec's WebAssembly memory, which never changes. */
  readonly memoryBytes: number;

  encode(data: Uint8Array, out?: Uint8Array): Uint8Array;
  /** The m checks of H on a word, packed; 1 is a failed check. */
  syndrome(word: Uint8Array, out?: Uint8Array): Uint8Array;
  /** The number of failed checks: 0 for a codeword. */
  syndromeWeight(word: Uint8Array): number;
  /** The bits at the information positions of a word, without any correction. */
  extractData(word: Uint8Array, out?: Uint8Array): Uint8Array;

  /**
   * Corrects a hard read: syndrome, then bit flipping if few checks fail, then min-sum. Punctured positions
   * count as unknown. `out` is a buffer for the data, or an earlier result to fill again, in which case
   * nothing at all is allocated.
   */
  decodeHard(word: Uint8Array, out?: Uint8Array | DecodeResult): DecodeResult;
  /** Corrects a hard read by bit flipping alone. */
  decodeBitFlip(word: Uint8Array, out?: Uint8Array | DecodeResult): DecodeResult;
  /** Layered min-sum on n LLRs; positive means 0. Punctured positions count as 0. */
  decodeSoft(llrs: Llrs, out?: Uint8Array | DecodeResult): DecodeResult;
  /** `decodeSoft` on frames laid back to back: the same bits, but much faster for small or unstructured codes. */
  decodeSoftBatch(llrs: Llrs, out?: BatchResult): BatchResult;
  /** All n bits of the word that the last single-frame decode ended with, if no other call came between. */
  decodedWord(out?: Uint8Array): Uint8Array;

  /** CRC-32C (Castagnoli). Pass the result of an earlier call to continue it. */
  crc32c(bytes: Uint8Array, previous?: number): number;
  /** XORs the bytes, in place, with the key stream of a 32-bit seed. Doing it twice restores them. */
  scramble(bytes: Uint8Array, seed: number): void;
}
