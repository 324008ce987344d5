/** The part of the controller that users replace: the read-retry flow, or what to try in which order until a codeword reads. */
import type { DecoderName } from '../../src/index.ts';
import type { ChipParameters, LevelOffsets } from '../chip/port.ts';

export type HardwareDecoder = Exclude<DecoderName, 'last-resort'>;

/**
 * One codeword that is being read. Each method costs its time. Those that return a boolean say whether the
 * read is settled, because the data passed its CRC or the page is erased; after that they do nothing more.
 */
export interface ReadAttempt {
  readonly chip: ChipParameters;
  readonly die: number;
  readonly block: number;
  /** Within its word line: 0 is the lower page. */
  readonly page: number;
  /** The decoder that the last hard read needed, which tells how hard it was. */
  readonly decoder: HardwareDecoder | undefined;

  /** Reads once and decodes. A success counts for its decoder if this was the first read, and else for `step`. */
  readHard(offsets: LevelOffsets, step?: 'retry' | 'calibrated'): boolean;
  /** Reads an odd number of times, `spacing` steps apart around `offsets`, and decodes the LLRs that this gives. */
  readSoft(offsets: LevelOffsets, reads: number, spacing: number): boolean;
  /** Rebuilds the codeword from the same place on the other dies, which are read by this policy too. */
  rebuild(): boolean;
  /** Reads the whole page and estimates its RBER from the syndrome weight, without decoding. */
  estimateErrorRate(offsets: LevelOffsets): number;
}

/**
 * LLRs within ±127 by how many reads of a cell gave 1, from none to all; or a function that fits them to the number of
 * cells with each count and to the estimated RBER. The codec takes whole numbers as they are, and scales others.
 */
export type LlrTableSource =
  ArrayLike<number> | ((cellsByOnes: number[], errorRate: number) => ArrayLike<number>);

/** What the controller hands to every policy. Declare this type to use more than a `ReadAttempt` has. */
export interface RawReadAttempt extends ReadAttempt {
  /** Senses the codeword's stored bits, packed and still scrambled, without decoding them. */
  readRaw(offsets: LevelOffsets): { bits: Uint8Array; failedChecks: number };
  readSoft(offsets: LevelOffsets, reads: number, spacing: number, llrTable?: LlrTableSource): boolean;
}

export interface ReadPolicy {
  readonly name: string;
  read(attempt: ReadAttempt): void;
  /** The block has been erased, so whatever was learnt about it no longer holds. */
  forget?(die: number, block: number): void;
}
