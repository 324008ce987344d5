/** The part of the controller that users replace: what to try, and in which order, until a codeword reads. */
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
  /** Reads the whole page and estimates its raw error rate from the failed checks, without decoding. */
  estimateErrorRate(offsets: LevelOffsets): number;
}

export interface ReadPolicy {
  readonly name: string;
  read(attempt: ReadAttempt): void;
  /** The block has been erased, so whatever was learnt about it no longer holds. */
  forget?(die: number, block: number): void;
}
