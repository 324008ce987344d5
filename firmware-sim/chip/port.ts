/** The boundary between flash and firmware. A controller gets this and nothing else. */
import type { Device } from '../../src/flash/index.ts';

export interface BlockAddress {
  readonly die: number;
  readonly block: number;
}

export interface WordLineAddress extends BlockAddress {
  readonly wordLine: number;
}

/** Steps by which each of the cell's read levels is moved from the chip's default, lowest level first. */
export type LevelOffsets = readonly number[];

/** The furthest that a read level can be moved. Neighbouring states are about 64 steps apart. */
export const MAX_LEVEL_OFFSET = 127;

/** What a data sheet says. */
export interface ChipParameters {
  readonly geometry: Device['geometry'];
  readonly timing: Device['timing'];
  readonly pageBytes: number;
  readonly levelCount: number;
  /** For each page of a word line, lower first: which of the levels it is read with, counted from 0. */
  readonly levelsOfPage: readonly (readonly number[])[];
  /** All zeros. */
  readonly defaultOffsets: LevelOffsets;
  /** The maker's offsets for ever older data. */
  readonly retryTable: readonly LevelOffsets[];
}

export function diesOf({ geometry }: ChipParameters): number[] {
  return Array.from({ length: geometry.dies }, (_, die) => die);
}

/** Any operation throws `PowerCut` when the power fails, and a `RangeError` for what NAND forbids. */
export interface NandPort {
  readonly parameters: ChipParameters;
  /** Fills `out` from `byteOffset` of a page. An erased page reads as nearly all ones, and a bad block as zeros. */
  read(
    address: WordLineAddress,
    page: number,
    offsets: LevelOffsets,
    byteOffset: number,
    out: Uint8Array,
  ): void;
  /** Programs all pages of a word line: once between erases, and after no higher one. False if it failed. */
  program(address: WordLineAddress, pages: readonly Uint8Array[]): boolean;
  /** False if it failed. A block that has failed once always does. */
  erase(address: BlockAddress): boolean;
  /** Writes the bad-block marker, for good. */
  markBad(address: BlockAddress): void;
}

export class PowerCut extends Error {
  override readonly name = 'PowerCut';

  constructor() {
    super('the chip has no power');
  }
}
