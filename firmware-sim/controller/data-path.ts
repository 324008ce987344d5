/** The controller's hardware: sensing, transfer and decoding, each with its time. */

import { getBit } from '../../src/algebra/bits.ts';
import { complement } from '../../src/algebra/sparse-matrix.ts';
import { symmetricLlr } from '../../src/channel/discrete.ts';
import { checkedDecoder, type Decoding, type UserDecoder } from '../../src/codec/user-decoder.ts';
import { PageLayout } from '../../src/flash/index.ts';
import { errorRateOfSyndrome } from '../../src/flash/read-counts.ts';
import {
  type Codec,
  countDifferingBits,
  type DecoderName,
  removePunctured,
  restorePunctured,
} from '../../src/index.ts';
import type { LevelOffsets, NandPort, WordLineAddress } from '../chip/port.ts';
import type { HardwareDecoder } from './policy.ts';
import type { SectorFormat } from './sector-format.ts';

/** An erased word line has fewer zeros than this share, and a bad block fewer ones. */
const BLANK_SHARE = 0.01;
/** Soft decoding corrects at most this many times the RBER that hard decoding does. */
const SOFT_GAIN_LIMIT = 2.2;
/** How far the syndrome weight may stray from its mean before a read counts as beyond capacity. */
const MARGIN_DEVIATIONS = 4;
/** The estimate saturates at one half, which would erase the read. */
const MAX_ASSUMED_RBER = 0.05;

export interface SectorAddress extends WordLineAddress {
  /** Among the word line's codewords: those of the lower page first. */
  readonly slot: number;
}

/** Of the emulated decoder hardware. */
export interface DecoderTiming {
  readonly syndromeMicroseconds: number;
  readonly bitFlipIterationMicroseconds: number;
  readonly minSumIterationMicroseconds: number;
}

export type WordLineState = 'erased' | 'bad' | 'written';

/** A hard read, or an LLR for each stored bit. */
export type DecoderInput = Uint8Array | Int8Array | Float32Array;

/** The RBER at which a hard read's capacity falls to the code's rate. */
function shannonErrorRate(rate: number): number {
  let errorRate = 0.25;
  for (let stride = 0.125; stride > 1e-7; stride /= 2) {
    const entropy = -errorRate * Math.log2(errorRate) - (1 - errorRate) * Math.log2(1 - errorRate);
    errorRate += entropy < 1 - rate ? stride : -stride;
  }
  return errorRate;
}

export class DataPath {
  readonly port: NandPort;
  readonly codec: Codec;
  readonly format: SectorFormat;
  readonly layout: PageLayout;
  /** Real time spent in the codec's decoders, as against the emulated time that reads report. */
  decodeSeconds = 0;
  readonly #timing: DecoderTiming;
  readonly #userDecode: UserDecoder['decode'] | undefined;
  readonly #zeros: Uint8Array;
  readonly #weightLimits: Record<'hard' | 'soft', number>;

  constructor(
    port: NandPort,
    codec: Codec,
    format: SectorFormat,
    timing: DecoderTiming,
    decoder?: UserDecoder,
  ) {
    const { dataBytes, spareBytes } = port.parameters.geometry;
    this.port = port;
    this.codec = codec;
    this.format = format;
    this.layout = new PageLayout(format.storedBytes, { dataBytes, spareBytes });
    this.#timing = timing;
    this.#userDecode = decoder && checkedDecoder('the decoder', decoder, codec.code);
    this.#zeros = new Uint8Array(this.layout.pageBytes);
    const { m, edges, rate, punctured } = codec.code;
    const weightBeyond = (errorRate: number) =>
      punctured.length > 0 || errorRate >= 0.5
        ? m
        : (m * (1 - (1 - 2 * errorRate) ** (edges / m)) + MARGIN_DEVIATIONS * Math.sqrt(m)) / 2;
    const limit = shannonErrorRate(rate);
    this.#weightLimits = { hard: weightBeyond(limit), soft: weightBeyond(SOFT_GAIN_LIMIT * limit) };
  }

  pageOf({ slot }: SectorAddress): number {
    return Math.floor(slot / this.layout.codewordsPerPage);
  }

  byteOffsetOf({ slot }: SectorAddress): number {
    return this.layout.byteOffset(slot % this.layout.codewordsPerPage);
  }

  /** A number for each place on the chip. */
  placeOf({ die, block, wordLine, slot }: SectorAddress): number {
    const { geometry, levelsOfPage } = this.port.parameters;
    const wordLines = (die * geometry.blocksPerDie + block) * geometry.wordLinesPerBlock + wordLine;
    return (wordLines * levelsOfPage.length * this.layout.codewordsPerPage + slot) % 2 ** 32;
  }

  senseMicroseconds(page: number, byteCount: number): number {
    const { timing, levelsOfPage } = this.port.parameters;
    return (
      timing.senseMicroseconds +
      (levelsOfPage[page].length - 1) * timing.extraLevelMicroseconds +
      byteCount / timing.busMegabytesPerSecond
    );
  }

  /** The sent bits of one codeword. */
  sense(address: SectorAddress, offsets: LevelOffsets): Uint8Array {
    const read = new Uint8Array(this.format.storedBytes);
    this.port.read(address, this.pageOf(address), offsets, this.byteOffsetOf(address), read);
    read[read.length - 1] &= 0xff << (-this.codec.code.sentBits & 7);
    return read;
  }

  senseWhole(address: WordLineAddress, page: number, offsets: LevelOffsets): Uint8Array {
    const read = new Uint8Array(this.layout.pageBytes);
    this.port.read(address, page, offsets, 0, read);
    return read;
  }

  shareOfOnes(read: Uint8Array): number {
    return countDifferingBits(read, this.#zeros.subarray(0, read.length)) / (8 * read.length);
  }

  /** The page whose first level is highest: the erased state is wide, and its tail crosses the lowest ones. */
  get blankCheckPage(): number {
    const firstLevels = this.port.parameters.levelsOfPage.map(([first]) => first);
    return firstLevels.indexOf(Math.max(...firstLevels));
  }

  /** Counts raw ones, since scrambled data has half of them and an erased page nearly all. */
  stateOf(address: WordLineAddress): WordLineState {
    const ones = this.shareOfOnes(
      this.senseWhole(address, this.blankCheckPage, this.port.parameters.defaultOffsets),
    );
    if (ones > 1 - BLANK_SHARE) return 'erased';
    return ones < BLANK_SHARE ? 'bad' : 'written';
  }

  syndromeWeight(read: Uint8Array): number {
    return this.codec.syndromeWeight(restorePunctured(this.codec.code, read));
  }

  errorRateFor(failedChecks: number): number {
    return errorRateOfSyndrome(this.codec.code, failedChecks);
  }

  /** Whether the syndrome weight implies an RBER above the Shannon limit, so that decoding can be skipped. */
  isBeyondCapacity(failedChecks: number, kind: 'hard' | 'soft'): boolean {
    return failedChecks > this.#weightLimits[kind];
  }

  get syndromeMicroseconds(): number {
    return this.#timing.syndromeMicroseconds;
  }

  /** Whether soft input should be true LLRs, and not scaled to the codec's int8. */
  get takesFloats(): boolean {
    return this.#userDecode !== undefined;
  }

  /** `corrected` counts against `hardRead`, and only if ok. */
  decode(input: DecoderInput, hardRead: Uint8Array) {
    const { codec } = this;
    const startMs = performance.now();
    const result = this.#runDecoder(input);
    this.decodeSeconds += (performance.now() - startMs) / 1000;
    const { ok, data, iterations } = result;
    // The emulated hardware has one soft decoder, and the last resort is more of its iterations.
    const decoder: HardwareDecoder = result.decoder === 'last-resort' ? 'min-sum' : result.decoder;
    const { bitFlipIterationMicroseconds: bitFlip, minSumIterationMicroseconds: minSum } = this.#timing;
    const counted = input === hardRead ? result.corrected : undefined;
    const corrected =
      counted ?? (ok ? countDifferingBits(hardRead, removePunctured(codec.code, codec.encode(data))) : 0);
    const microseconds = iterations * (decoder === 'bit-flip' ? bitFlip : minSum);
    return { ok, data, decoder, corrected, microseconds };
  }

  #runDecoder(input: DecoderInput): Decoding & { decoder: DecoderName; corrected?: number } {
    const { codec } = this;
    const { code } = codec;
    if (!this.#userDecode) {
      if (input instanceof Uint8Array) return codec.decodeHard(restorePunctured(code, input));
      return codec.decodeSoft(restorePunctured(code, input as Int8Array));
    }
    // A hard read's LLRs are those of a BSC at the RBER that its syndrome suggests.
    const errorRate = input instanceof Uint8Array ? this.errorRateFor(this.syndromeWeight(input)) : undefined;
    const magnitude = symmetricLlr(Math.min(Math.max(errorRate ?? 0, 1 / code.n), MAX_ASSUMED_RBER));
    const llrs = new Float32Array(code.n);
    complement(code.n, code.punctured).forEach((position, bit) => {
      llrs[position] = input instanceof Uint8Array ? magnitude * (1 - 2 * getBit(input, bit)) : input[bit];
    });
    const decoding = this.#userDecode(llrs);
    return { ...decoding, decoder: decoding.iterations === 0 ? 'syndrome' : 'min-sum' };
  }
}
