import { checkArray, checkChoice, checkIndex, checkNumber } from '../../src/algebra/checks.ts';
import {
  agingFactor,
  type CellArray,
  createCellArray,
  createFlashChannel,
  type Device,
  parseAge,
  Random,
  ROOM_CELSIUS,
  type WordLineSite,
} from '../../src/flash/index.ts';
import { countDifferingBits } from '../../src/index.ts';
import { Block } from './block.ts';
import { writeDataSheet } from './data-sheet.ts';
import {
  type BlockAddress,
  type LevelOffsets,
  MAX_LEVEL_OFFSET,
  type NandPort,
  PowerCut,
  type WordLineAddress,
} from './port.ts';

/** The voltage models end here. */
const OLDEST_HOURS = parseAge('100y');
export const MOST_WEAR_CYCLES = 100_000;
/** Of the operations that a power cut hits, this share has not begun, and as many have just ended. */
const UNHARMED_SHARE = 0.15;
const STREAM = { factoryBad: 1, faults: 2 } as const;

export interface ChipOptions {
  /** Fixes every cell, defect and fault. Default 1. */
  readonly seed?: number;
  /** Program/erase cycles that every block has been through already. Default 0. */
  readonly wearCycles?: number;
}

export interface ChipCounts {
  reads: number;
  programs: number;
  erases: number;
}

/** A NAND chip on a test bench. Firmware gets `port`; the other members are for whoever runs the test. */
export class NandChip {
  readonly device: Device;
  readonly port: NandPort;
  readonly counts: ChipCounts = { reads: 0, programs: 0, erases: 0 };
  readonly #cells: CellArray;
  readonly #defaultLevels: readonly number[];
  readonly #seed: number;
  readonly #random: Random;
  readonly #blocks = new Map<number, Block>();
  readonly #failsNext = { program: false, erase: false };
  #wearCycles: number;
  #clockHours = 0;
  #operationsToCut = Number.POSITIVE_INFINITY;
  #hasPower = true;

  private constructor(device: Device, cells: CellArray, seed: number, wearCycles: number) {
    const { parameters, defaultLevels } = writeDataSheet(device);
    this.device = device;
    this.#cells = cells;
    this.#defaultLevels = defaultLevels;
    this.#seed = seed;
    this.#wearCycles = wearCycles;
    this.#random = new Random(seed, STREAM.faults);
    this.port = Object.freeze({
      parameters,
      read: this.#read.bind(this),
      program: this.#program.bind(this),
      erase: this.#erase.bind(this),
      markBad: this.#markBad.bind(this),
    });
  }

  static async create(device: Device, { seed = 1, wearCycles = 0 }: ChipOptions = {}): Promise<NandChip> {
    // Refuses a wear that the device's model does not cover.
    createFlashChannel({ device, wearCycles, ageHours: 0 });
    return new NandChip(device, await createCellArray(device, seed), seed, wearCycles);
  }

  /** Wears every block by this many cycles more, at once and with its data in place. */
  addWear(cycles: number): void {
    this.#wearCycles += checkNumber('cycles', cycles, 0, MOST_WEAR_CYCLES - this.#wearCycles);
  }

  /** Lets everything that is programmed age. */
  advanceTime(hours: number, temperatureCelsius: number = ROOM_CELSIUS): void {
    const roomHours =
      checkNumber('hours', hours, 0, OLDEST_HOURS) * agingFactor(this.device, temperatureCelsius);
    if (roomHours > OLDEST_HOURS) {
      throw new RangeError(
        `${hours} hours at ${temperatureCelsius} C age the cells by more than the 100 years that the models cover`,
      );
    }
    this.#clockHours += roomHours;
  }

  /** The power fails during the operation that follows this many more. */
  cutPowerAfter(operations: number): void {
    this.#operationsToCut = checkIndex('operations', operations, Number.MAX_SAFE_INTEGER);
  }

  /** Also calls off a cut that has not come yet. */
  restorePower(): void {
    this.#hasPower = true;
    this.#operationsToCut = Number.POSITIVE_INFINITY;
  }

  /** The next such operation fails, and its block goes bad. */
  failNext(operation: 'program' | 'erase'): void {
    checkChoice('operation', operation, ['program', 'erase']);
    this.#failsNext[operation] = true;
  }

  /** Erases of a block by this chip, without the wear it came with. */
  erasesOf(address: BlockAddress): number {
    return this.#blockAt(address).erases;
  }

  /** The voltages that a read with these offsets compares with. */
  levelsAt(offsets: LevelOffsets): number[] {
    if (offsets?.length !== this.#defaultLevels.length) {
      throw new RangeError(
        `a read takes ${this.#defaultLevels.length} level offsets, got ${offsets?.length}`,
      );
    }
    return this.#defaultLevels.map((level, i) => {
      if (!Number.isInteger(offsets[i]) || Math.abs(offsets[i]) > MAX_LEVEL_OFFSET) {
        throw new RangeError(
          `a level offset must be a whole number within ${MAX_LEVEL_OFFSET} of 0, got ${offsets[i]}`,
        );
      }
      return level + offsets[i] * this.device.levelStep;
    });
  }

  /** The bits that such a read would get wrong. Like `inspect`, it disturbs nothing. */
  countErrors(
    address: WordLineAddress,
    page: number,
    offsets: LevelOffsets,
    byteOffset = 0,
    byteCount = this.port.parameters.pageBytes - byteOffset,
  ): number {
    const site = this.#siteAt(address);
    const read = new Uint8Array(byteCount);
    this.#cells.read(site, page, this.levelsAt(offsets), byteOffset, read);
    return countDifferingBits(
      read,
      site.pages?.[page].subarray(byteOffset, byteOffset + byteCount) ?? new Uint8Array(byteCount).fill(0xff),
    );
  }

  /** Every cell's voltage and programmed state. */
  inspect(address: WordLineAddress): { voltages: Float32Array; states: Uint8Array } {
    return this.#cells.inspect(this.#siteAt(address));
  }

  #numberOf({ die, block }: BlockAddress): number {
    const { dies, blocksPerDie } = this.device.geometry;
    return checkIndex('die', die, dies) * blocksPerDie + checkIndex('block', block, blocksPerDie);
  }

  #blockAt(address: BlockAddress): Block {
    const number = this.#numberOf(address);
    let block = this.#blocks.get(number);
    if (!block) {
      block = new Block();
      // Makers guarantee the first block of a die.
      block.isMarkedBad =
        address.block > 0 &&
        new Random(this.#seed, STREAM.factoryBad, number).uniform() < this.device.defects.factoryBadShare;
      this.#blocks.set(number, block);
    }
    return block;
  }

  #siteAt(address: WordLineAddress): WordLineSite {
    const { wordLines, erases, readsSinceErase } = this.#blockAt(address);
    const wordLine = checkIndex('wordLine', address.wordLine, this.device.geometry.wordLinesPerBlock);
    const programmed = wordLines.get(wordLine);
    // Rounded, so that a year on a clock that has run for long is still exactly a year.
    const ageHours =
      Math.round(1e3 * (this.#clockHours - (programmed?.programmedAt ?? this.#clockHours))) / 1e3;
    return {
      block: this.#numberOf(address),
      wordLine,
      generation: erases,
      pages: programmed?.pages,
      neighbour: wordLines.get(wordLine + 1)?.pages,
      condition: {
        wearCycles: Math.min(this.#wearCycles + erases, MOST_WEAR_CYCLES),
        ageHours: Math.min(ageHours, OLDEST_HOURS),
        reads: readsSinceErase,
      },
    };
  }

  #goodBlockAt(address: BlockAddress, verb: string): Block {
    const block = this.#blockAt(address);
    if (block.isMarkedBad)
      throw new RangeError(`cannot ${verb} block ${address.block} of die ${address.die}: it is marked bad`);
    return block;
  }

  /** Does an operation, or if the power fails in it, nothing, part of it or all of it. */
  #powered<Result>(whole: () => Result, part?: () => void): Result {
    if (!this.#hasPower) throw new PowerCut();
    if (this.#operationsToCut-- > 0) return whole();
    this.#hasPower = false;
    const moment = this.#random.uniform();
    if (moment > 1 - UNHARMED_SHARE) whole();
    else if (moment > UNHARMED_SHARE) part?.();
    throw new PowerCut();
  }

  #fails(block: Block, operation: 'program' | 'erase', rate: number): boolean {
    block.hasFailed ||= this.#failsNext[operation] || (rate > 0 && this.#random.uniform() < rate);
    this.#failsNext[operation] = false;
    return block.hasFailed;
  }

  #read(
    address: WordLineAddress,
    page: number,
    offsets: LevelOffsets,
    byteOffset: number,
    out: Uint8Array,
  ): void {
    const { levelsOfPage, pageBytes } = this.port.parameters;
    checkIndex('page', page, levelsOfPage.length);
    checkIndex('byteOffset', byteOffset, pageBytes);
    checkIndex('the end of the read', byteOffset + out.length, pageBytes + 1);
    const block = this.#blockAt(address);
    const site = this.#siteAt(address);
    const levels = this.levelsAt(offsets);
    this.#powered(() => {
      this.counts.reads++;
      block.readsSinceErase++;
      if (block.isMarkedBad) out.fill(0);
      else this.#cells.read(site, page, levels, byteOffset, out);
    });
  }

  #program(address: WordLineAddress, pages: readonly Uint8Array[]): boolean {
    const { levelsOfPage, pageBytes, geometry } = this.port.parameters;
    const block = this.#goodBlockAt(address, 'program');
    const wordLine = checkIndex('wordLine', address.wordLine, geometry.wordLinesPerBlock);
    if (pages?.length !== levelsOfPage.length)
      throw new RangeError(`a word line takes ${levelsOfPage.length} pages, got ${pages?.length}`);
    for (const page of pages) checkArray('a page', page, Uint8Array, pageBytes);
    if (wordLine < block.nextWordLine) {
      const cause = !Number.isFinite(block.nextWordLine)
        ? "the block's last erase did not finish"
        : block.wordLines.has(wordLine)
          ? 'it is not erased'
          : `word line ${block.nextWordLine - 1} above it is programmed`;
      throw new RangeError(
        `cannot program word line ${wordLine} of block ${address.block} of die ${address.die}: ${cause}`,
      );
    }
    const program = (isSpoilt: boolean) => {
      this.counts.programs++;
      block.program(wordLine, pages, this.#clockHours);
      if (isSpoilt) block.spoilProgram(wordLine, this.#random);
      return !isSpoilt;
    };
    return this.#powered(
      () => program(this.#fails(block, 'program', this.device.defects.programFailureRate)),
      () => program(true),
    );
  }

  #erase(address: BlockAddress): boolean {
    const block = this.#goodBlockAt(address, 'erase');
    const erase = (isSpoilt: boolean) => {
      this.counts.erases++;
      if (isSpoilt) block.spoilErase(this.#random);
      else block.erase();
      return !isSpoilt;
    };
    return this.#powered(
      () => erase(this.#fails(block, 'erase', this.device.defects.eraseFailureRate)),
      () => erase(true),
    );
  }

  #markBad(address: BlockAddress): void {
    const block = this.#blockAt(address);
    this.#powered(() => {
      block.isMarkedBad = true;
      block.wordLines.clear();
    });
  }
}
