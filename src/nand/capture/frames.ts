/** Decodes the frames of a capture one by one. */
import { bytesForBits, copyBits, getBit } from '../../algebra/bits.ts';
import { removePunctured, restorePunctured } from '../../code/sent-bits.ts';
import { ErasedPages } from '../../codec/erased-pages.ts';
import type { Codec, DecodeResult } from '../../codec/types.ts';
import { countReads, errorRateOfSyndrome, llrsFromReadCounts } from '../../flash/read-counts.ts';
import { transformBits } from '../bit-order.ts';
import type { CaptureFormat, Framing, LLR_FORMATS } from './format.ts';

export interface FrameFormat extends CaptureFormat {
  /** One LLR for each bit, positive for a 0. `float32` is little-endian. By default the capture has bits. */
  llrs?: (typeof LLR_FORMATS)[number];
}

export interface FrameOutcome {
  /** `ok` is a codeword. Only a checksum can tell that it is the one that was written. */
  readonly outcome: 'ok' | 'erased' | 'failed';
  readonly iterations: number;
  /** Bits that were flipped to reach the codeword, or all ones. A given LLR of 0 is no error. */
  readonly corrected: number;
  /** Counted, or for a failed frame estimated from its syndrome weight. Null if that tells nothing. */
  readonly rber: number | null;
}

export class FrameDecoder {
  /** Of the last frame: uncorrected if that failed, and all ones if it was erased. */
  readonly data: Uint8Array;
  readonly #codec: Codec;
  readonly #format: FrameFormat;
  readonly #framing: Framing;
  readonly #result: DecodeResult;
  readonly #erasedPages: ErasedPages;

  constructor(codec: Codec, format: FrameFormat, framing: Framing) {
    this.#codec = codec;
    this.#format = format;
    this.#framing = framing;
    this.#result = codec.decodeHard(new Uint8Array(codec.wordBytes));
    this.data = this.#result.data;
    this.#erasedPages = new ErasedPages(codec.code);
  }

  /** Frame `slot` of a record, which is given once for each read. Text has become float32. */
  decode(records: readonly Uint8Array[], slot: number): FrameOutcome {
    const { code } = this.#codec;
    const firstCell = slot * this.#framing.strideCells;
    if (this.#format.llrs) return this.#decodeSoft(this.#llrsAt(records[0], firstCell));
    const reads = records.map((record) => this.#bitsAt(record, firstCell));
    if (reads.length === 1) {
      const word = restorePunctured(code, reads[0]);
      return this.#outcomeOf(word, this.#codec.decodeHard(word, this.#result));
    }
    const { ones, cellsByOnes, middleShare } = countReads(reads, code.sentBits);
    // Reads at levels in a row have their middle one as their majority.
    const majority = restorePunctured(code, packSigns(ones.map((count) => reads.length - 2 * count)));
    const errorRate = errorRateOfSyndrome(code, this.#codec.syndromeWeight(majority));
    const table = llrsFromReadCounts(Math.min(errorRate, middleShare), cellsByOnes);
    return this.#decodeSoft(
      restorePunctured(
        code,
        ones.map((count) => table[count]),
      ),
    );
  }

  /** The sent bits. */
  #bitsAt(record: Uint8Array, firstCell: number): Uint8Array {
    const { frameCells } = this.#framing;
    const bytes = Uint8Array.from(record.subarray(firstCell >> 3, bytesForBits(firstCell + frameCells)));
    const bits = new Uint8Array(bytesForBits(frameCells));
    copyBits(bits, 0, transformBits(bytes, this.#format), firstCell & 7, frameCells);
    return this.#format.withPunctured ? removePunctured(this.#codec.code, bits) : bits;
  }

  /** All n. */
  #llrsAt(record: Uint8Array, firstCell: number): Int8Array | Float32Array {
    const { llrs: kind, invert, withPunctured } = this.#format;
    const type = kind === 'int8' ? Int8Array : Float32Array;
    const [start, end] = [firstCell, firstCell + this.#framing.frameCells].map(
      (cell) => cell * type.BYTES_PER_ELEMENT,
    );
    const llrs = new type(Uint8Array.from(record.subarray(start, end)).buffer);
    for (let bit = 0; invert && bit < llrs.length; bit++)
      llrs[bit] = kind === 'int8' ? Math.min(-llrs[bit], 127) : -llrs[bit];
    return withPunctured ? llrs : restorePunctured(this.#codec.code, llrs as Int8Array);
  }

  #decodeSoft(llrs: Int8Array | Float32Array): FrameOutcome {
    const word = packSigns(llrs);
    let zeros = this.#erasedPages.zerosIfCertain(word);
    let iterations = 0;
    if (zeros < 0) {
      const result = this.#codec.decodeSoft(llrs, this.#result);
      if (result.ok && this.#format.llrs) result.corrected -= this.#unknownOnes(llrs);
      if (!result.ok) zeros = this.#erasedPages.zerosIfUndecodable(word);
      if (zeros < 0) return this.#outcomeOf(word, result);
      iterations = result.iterations;
    }
    this.data.fill(0xff);
    return this.#outcomeOf(word, { ok: false, erased: true, iterations, corrected: zeros });
  }

  /** The codec counts these as corrected, which would swamp the RBER of a rate-matched frame. */
  #unknownOnes(llrs: Int8Array | Float32Array): number {
    const word = this.#codec.decodedWord();
    let ones = 0;
    for (let bit = 0; bit < llrs.length; bit++) if (!llrs[bit]) ones += getBit(word, bit);
    for (const bit of this.#codec.code.punctured) if (!llrs[bit]) ones -= getBit(word, bit);
    return ones;
  }

  #outcomeOf(
    word: Uint8Array,
    { ok, erased, iterations, corrected }: Omit<DecodeResult, 'data' | 'decoder'>,
  ): FrameOutcome {
    const { code } = this.#codec;
    if (ok || erased)
      return { outcome: ok ? 'ok' : 'erased', iterations, corrected, rber: corrected / code.sentBits };
    const weight = this.#codec.syndromeWeight(word);
    this.#codec.extractData(word, this.data);
    // Within three deviations of half the checks, the word may as well be random.
    const isSaturated = code.punctured.length > 0 || 2 * weight > code.m - 3 * Math.sqrt(code.m);
    return {
      outcome: 'failed',
      iterations,
      corrected: 0,
      rber: isSaturated ? null : errorRateOfSyndrome(code, weight),
    };
  }
}

function packSigns(llrs: Int8Array | Float32Array): Uint8Array {
  const bits = new Uint8Array(bytesForBits(llrs.length));
  for (let bit = 0; bit < llrs.length; bit++) bits[bit >> 3] |= Number(llrs[bit] < 0) << (~bit & 7);
  return bits;
}
