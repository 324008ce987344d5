/** The controller's hardware: sensing, transfer and decoding, each with its time. */
import { PageLayout } from '../../src/flash/index.ts';
import { type Codec, countDifferingBits, type DecodeResult, restorePunctured } from '../../src/index.ts';
import type { LevelOffsets, NandPort, WordLineAddress } from '../chip/port.ts';
import type { SectorFormat } from './sector-format.ts';

/** An erased word line has fewer zeros than this share, and a bad block fewer ones. */
const BLANK_SHARE = 0.01;
/** Soft reads bear at most this many times the raw error rate that a hard read does. */
const SOFT_GAIN_LIMIT = 2.2;
const DOUBT_DEVIATIONS = 4;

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

/** The error rate at which a hard read's capacity falls to the code's rate. */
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
  readonly #zeros: Uint8Array;
  readonly #hopelessWeights: Record<'hard' | 'soft', number>;

  constructor(port: NandPort, codec: Codec, format: SectorFormat, timing: DecoderTiming) {
    const { dataBytes, spareBytes } = port.parameters.geometry;
    this.port = port;
    this.codec = codec;
    this.format = format;
    this.layout = new PageLayout(format.storedBytes, { dataBytes, spareBytes });
    this.#timing = timing;
    this.#zeros = new Uint8Array(this.layout.pageBytes);
    const { m, edges, rate, punctured } = codec.code;
    const weightBeyond = (errorRate: number) =>
      punctured.length > 0 || errorRate >= 0.5
        ? m
        : (m * (1 - (1 - 2 * errorRate) ** (edges / m)) + DOUBT_DEVIATIONS * Math.sqrt(m)) / 2;
    const limit = shannonErrorRate(rate);
    this.#hopelessWeights = { hard: weightBeyond(limit), soft: weightBeyond(SOFT_GAIN_LIMIT * limit) };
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

  failedChecks(read: Uint8Array): number {
    return this.codec.syndromeWeight(restorePunctured(this.codec.code, read));
  }

  /** With row weight d, a share q of failed checks means an error rate of (1 - (1 - 2q)^(1/d)) / 2. */
  errorRateFor(failedChecks: number): number {
    const { m, edges, punctured } = this.codec.code;
    // Checks on bits that were never stored say nothing.
    return punctured.length > 0 ? 0.5 : (1 - Math.max(1 - (2 * failedChecks) / m, 0) ** (m / edges)) / 2;
  }

  /** Whether so many checks fail that no decoder could succeed, and none need be waited for. */
  isHopeless(failedChecks: number, kind: 'hard' | 'soft'): boolean {
    return failedChecks > this.#hopelessWeights[kind];
  }

  get syndromeMicroseconds(): number {
    return this.#timing.syndromeMicroseconds;
  }

  decode(input: Uint8Array | Int8Array): { result: DecodeResult; microseconds: number } {
    const { codec } = this;
    const startMs = performance.now();
    const result =
      input instanceof Int8Array
        ? codec.decodeSoft(restorePunctured(codec.code, input))
        : codec.decodeHard(restorePunctured(codec.code, input));
    this.decodeSeconds += (performance.now() - startMs) / 1000;
    const { bitFlipIterationMicroseconds, minSumIterationMicroseconds } = this.#timing;
    return {
      result,
      microseconds:
        result.iterations *
        (result.decoder === 'bit-flip' ? bitFlipIterationMicroseconds : minSumIterationMicroseconds),
    };
  }
}
