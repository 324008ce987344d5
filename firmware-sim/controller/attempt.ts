/** Carries out what a policy asks for on one codeword, and counts its reads and latency. */

import { checkChoice, checkInteger, checkNumber } from '../../src/algebra/checks.ts';
import { llrsFromReadCounts } from '../../src/flash/index.ts';
import { countReads, fitReadLlrs, quantizeReadLlrs } from '../../src/flash/read-counts.ts';
import { limitOffset } from '../chip/data-sheet.ts';
import type { ChipParameters, LevelOffsets } from '../chip/port.ts';
import type { ReadStep } from '../drive/report.ts';
import type { DataPath, DecoderInput, SectorAddress } from './data-path.ts';
import type { HardwareDecoder, LlrTableSource, RawReadAttempt } from './policy.ts';
import type { Stripe } from './sector-format.ts';

const MAX_SOFT_READS = 15;
const MAX_TABLE_LLR = 127;
/** Scrambled data never has this many ones, and an erased page always does, even a worn one. */
const SUSPICIOUS_ONES = 0.75;

export interface Recovery {
  readonly content: Uint8Array;
  readonly stripe: Stripe | undefined;
}

/** Reads the rest of the stripe. Returns what it took, also if that was in vain. */
export type Rebuilder = () => { recovery: Recovery | undefined; microseconds: number };

export class Attempt implements RawReadAttempt {
  readonly chip: ChipParameters;
  readonly die: number;
  readonly block: number;
  readonly page: number;
  decoder: HardwareDecoder | undefined;

  recovery: Recovery | undefined;
  isErased = false;
  step: ReadStep = 'failed';
  microseconds = 0;
  senses = 0;
  /** Of the last hard read, or the middle one of a soft read. */
  offsets: LevelOffsets | undefined;
  /** Against that read; undefined unless it was decoded. */
  correctedBits: number | undefined;
  firstRead: Uint8Array | undefined;

  readonly #path: DataPath;
  readonly #address: SectorAddress;
  readonly #rebuilder: Rebuilder | undefined;
  #hasCheckedErased = false;

  constructor(path: DataPath, address: SectorAddress, rebuilder: Rebuilder | undefined) {
    this.chip = path.port.parameters;
    this.die = address.die;
    this.block = address.block;
    this.page = path.pageOf(address);
    this.#path = path;
    this.#address = address;
    this.#rebuilder = rebuilder;
  }

  get #isSettled(): boolean {
    return this.isErased || this.recovery !== undefined;
  }

  readHard(offsets: LevelOffsets, step: 'retry' | 'calibrated' = 'retry'): boolean {
    checkChoice('step', step, ['retry', 'calibrated']);
    if (this.#isSettled) return true;
    const isFirst = this.senses === 0;
    const read = this.#sense(offsets);
    this.offsets = offsets;
    if (!this.#path.isBeyondCapacity(this.#syndromeWeight(read), 'hard')) {
      const decoder = this.#decode(read, read);
      if (this.recovery) {
        this.decoder = decoder;
        this.step = isFirst ? decoder : step;
      }
    }
    return this.#isSettled || this.#findsErased(read);
  }

  readSoft(offsets: LevelOffsets, reads: number, spacing: number, llrTable?: LlrTableSource): boolean {
    if (!(reads % 2 === 1 && reads >= 3 && reads <= MAX_SOFT_READS && spacing >= 1)) {
      throw new RangeError(
        `a soft read takes an odd 3 to ${MAX_SOFT_READS} reads at least 1 step apart, got ${reads} and ${spacing}`,
      );
    }
    if (this.#isSettled) return true;
    const middle = this.#sense(offsets);
    this.offsets = offsets;
    const failedChecks = this.#syndromeWeight(middle);
    if (this.#findsErased(middle)) return true;
    if (this.#path.isBeyondCapacity(failedChecks, 'soft')) return false;

    // All levels move together, so a cell near any of them is told apart by how many of the reads gave 1.
    const senses = Array.from({ length: reads }, (_, index) => index - (reads >> 1)).map((shift) =>
      shift === 0 ? middle : this.#sense(offsets.map((offset) => limitOffset(offset + shift * spacing))),
    );
    const { ones, cellsByOnes, middleShare } = countReads(senses, this.#path.codec.code.sentBits);
    const errorRate = Math.min(this.#path.errorRateFor(failedChecks), middleShare);
    const table = this.#tableFor(cellsByOnes, errorRate, llrTable);
    const llrs = this.#path.takesFloats ? new Float32Array(ones.length) : ones;
    for (let bit = 0; bit < ones.length; bit++) llrs[bit] = table[ones[bit]];
    this.#decode(llrs, middle);
    if (this.recovery) this.step = 'soft';
    return this.#isSettled;
  }

  /** By the number of reads that gave 1, on the scale that the decoder takes. */
  #tableFor(cellsByOnes: number[], errorRate: number, source: LlrTableSource | undefined): ArrayLike<number> {
    const { takesFloats } = this.#path;
    if (source === undefined) return (takesFloats ? fitReadLlrs : llrsFromReadCounts)(errorRate, cellsByOnes);
    const given = typeof source === 'function' ? source([...cellsByOnes], errorRate) : source;
    checkInteger("the LLR table's length", given?.length, cellsByOnes.length, cellsByOnes.length);
    const table = Array.from(given, (llr) =>
      checkNumber('an entry of the LLR table', llr, -MAX_TABLE_LLR, MAX_TABLE_LLR),
    );
    return takesFloats || table.every(Number.isInteger) ? table : quantizeReadLlrs(table, cellsByOnes);
  }

  readRaw(offsets: LevelOffsets): { bits: Uint8Array; failedChecks: number } {
    const read = this.#sense(offsets);
    return { bits: read.slice(), failedChecks: this.#syndromeWeight(read) };
  }

  rebuild(): boolean {
    if (this.#isSettled || !this.#rebuilder) return this.#isSettled;
    const { recovery, microseconds } = this.#rebuilder();
    this.microseconds += microseconds;
    this.recovery = recovery;
    if (recovery) this.step = 'parity';
    return this.#isSettled;
  }

  estimateErrorRate(offsets: LevelOffsets): number {
    const { layout } = this.#path;
    const read = this.#path.senseWhole(this.#address, this.page, offsets);
    this.#charge(this.page, read.length);
    let failedChecks = 0;
    for (let slot = 0; slot < layout.codewordsPerPage; slot++)
      failedChecks += this.#syndromeWeight(layout.extract(read, slot));
    return this.#path.errorRateFor(failedChecks / layout.codewordsPerPage);
  }

  #charge(page: number, byteCount: number): void {
    this.senses++;
    this.microseconds += this.#path.senseMicroseconds(page, byteCount);
  }

  #sense(offsets: LevelOffsets): Uint8Array {
    const read = this.#path.sense(this.#address, offsets);
    this.firstRead ??= read;
    this.#charge(this.page, read.length);
    return read;
  }

  #syndromeWeight(read: Uint8Array): number {
    this.microseconds += this.#path.syndromeMicroseconds;
    return this.#path.syndromeWeight(read);
  }

  #decode(input: DecoderInput, hardRead: Uint8Array): HardwareDecoder {
    const result = this.#path.decode(input, hardRead);
    this.microseconds += result.microseconds;
    this.recovery = this.#path.format.open(result, this.#path.placeOf(this.#address));
    if (this.recovery) this.correctedBits = result.corrected;
    return result.decoder;
  }

  #findsErased(read: Uint8Array): boolean {
    if (this.#hasCheckedErased || this.#path.shareOfOnes(read) < SUSPICIOUS_ONES) return false;
    this.#hasCheckedErased = true;
    this.#charge(this.#path.blankCheckPage, this.chip.pageBytes);
    this.isErased = this.#path.stateOf(this.#address) === 'erased';
    return this.isErased;
  }
}
