import { checkArray, checkIndex, checkNumber } from '../../src/algebra/checks.ts';
import type { Controller, SectorRead } from '../controller/controller.ts';
import type { SectorAddress } from '../controller/data-path.ts';
import type { ReadStep } from '../drive/report.ts';
import { Log } from './log.ts';
import { type Mapping, MIN_STRIPE_DIES, type Superblock } from './mapping.ts';
import { scanChip } from './scan.ts';
import { readTag, TAG_BYTES } from './tag.ts';

/** Garbage collection keeps this many superblocks free: one to move data into, and two for failures on the way. */
const RESERVE_SUPERBLOCKS = 3;
const WEAK_STEPS: readonly ReadStep[] = ['soft', 'parity', 'failed'];

export interface FtlOptions {
  /** The share of the chip's data sectors that the host does not see. Default 0.25. Every mount must use the same. */
  readonly spareShare?: number;
  /** Cold data moves once its block is this many erases behind the most worn. Default 16. */
  readonly wearSpread?: number;
  /** Whether a block is rewritten when a read of it needs soft reads or parity, or after `readLimit` reads. Default true. */
  readonly refresh?: boolean;
  /** Default 100,000. */
  readonly readLimit?: number;
}

export interface FlashRead {
  readonly address: SectorAddress;
  readonly read: SectorRead;
}

export interface FtlCounts {
  readonly hostSectors: number;
  readonly programmedSectors: number;
  /** Of superblocks. */
  readonly erases: number;
  readonly refreshes: number;
  /** Of single dies' blocks, from the factory and since. */
  readonly badBlocks: number;
}

/** A page-mapped flash translation layer. A write is acknowledged when `flush` has returned true after it. */
export class Ftl {
  readonly sectorBytes: number;
  readonly sectorCount: number;
  readonly #controller: Controller;
  readonly #options: Required<FtlOptions>;
  readonly #mapping: Mapping;
  readonly #log: Log;
  readonly #mayBeStale: ((sector: number) => boolean) | undefined;
  #isFull = false;
  #hostSectors = 0;
  #refreshes = 0;
  #readsUntilRefresh = 0;

  private constructor(controller: Controller, options: Required<FtlOptions>) {
    const { dies, blocksPerDie, wordLinesPerBlock } = controller.chip.geometry;
    const hostBlocks = Math.min(
      blocksPerDie * (1 - options.spareShare),
      blocksPerDie - RESERVE_SUPERBLOCKS - 2,
    );
    this.sectorBytes = controller.sectorBytes;
    this.sectorCount = Math.floor(hostBlocks * wordLinesPerBlock * controller.stripeSectors(dies));
    const scan = scanChip(controller);
    this.#controller = controller;
    this.#options = options;
    this.#mapping = scan.mapping;
    this.#mayBeStale = scan.mayBeStale;
    this.#log = new Log(controller, scan);
  }

  /** Reads the whole chip and writes nothing. An erased chip is an empty drive. */
  static mount(
    controller: Controller,
    { spareShare = 0.25, wearSpread = 16, refresh = true, readLimit = 100_000 }: FtlOptions = {},
  ): Ftl {
    const { dies, blocksPerDie } = controller.chip.geometry;
    if (!controller.hasParity || controller.tagBytes < TAG_BYTES) {
      throw new RangeError(`the FTL needs a controller with parity and tags of ${TAG_BYTES} bytes or more`);
    }
    if (dies < MIN_STRIPE_DIES || blocksPerDie < RESERVE_SUPERBLOCKS + 3) {
      throw new RangeError(
        `the FTL needs ${MIN_STRIPE_DIES} dies of ${RESERVE_SUPERBLOCKS + 3} blocks or more, got ${dies} of ${blocksPerDie}`,
      );
    }
    return new Ftl(controller, {
      spareShare: checkNumber('spareShare', spareShare, 0.01, 0.9),
      wearSpread: checkNumber('wearSpread', wearSpread, 1, Number.POSITIVE_INFINITY),
      readLimit: checkNumber('readLimit', readLimit, 1, Number.POSITIVE_INFINITY),
      refresh,
    });
  }

  /** Once bad blocks have used up the spare ones, or a mount could not tell which sector it had lost. */
  get isReadOnly(): boolean {
    return this.#isFull || this.#mayBeStale !== undefined;
  }

  get counts(): FtlCounts {
    const { dies } = this.#controller.chip.geometry;
    return {
      hostSectors: this.#hostSectors,
      programmedSectors: this.#log.programmedSectors,
      erases: this.#log.erases,
      refreshes: this.#refreshes,
      badBlocks: this.#mapping.superblocks.reduce(
        (sum, each) => sum + dies - each.dies.length + each.failedDies.size,
        0,
      ),
    };
  }

  /** False, with nothing changed, if the drive is read-only. */
  write(sector: number, data: Uint8Array): boolean {
    checkIndex('sector', sector, this.sectorCount);
    checkArray('data', data, Uint8Array, this.sectorBytes);
    this.#maintain();
    if (this.isReadOnly) return false;
    this.#log.buffer.set(sector, Uint8Array.from(data));
    this.#hostSectors++;
    this.#drain(false);
    return true;
  }

  /** Whether every write so far is now on flash. */
  flush(): boolean {
    this.#maintain();
    this.#drain(true);
    return this.#log.buffer.size === 0;
  }

  /**
   * Undefined if the sector cannot be read, and zeros if it was never written. If it comes from flash,
   * `onFlashRead` hears how, before a refresh can move it.
   */
  read(sector: number, onFlashRead?: (read: FlashRead) => void): Uint8Array | undefined {
    checkIndex('sector', sector, this.sectorCount);
    const buffered = this.#log.buffer.get(sector);
    if (buffered !== undefined) return buffered?.slice();
    if (this.#mayBeStale?.(sector)) return undefined;
    const address = this.#mapping.addressOf(sector);
    if (!address) return new Uint8Array(this.sectorBytes);
    const { data, read } = this.#readFlash(sector, address);
    onFlashRead?.({ address, read });
    if (this.#options.refresh && !this.isReadOnly)
      this.#refreshIfWeak(this.#mapping.superblocks[address.block], read.step);
    return data;
  }

  #readFlash(sector: number, address: SectorAddress): { data: Uint8Array | undefined; read: SectorRead } {
    const read = this.#controller.readSector(address);
    const tag = read.sector && readTag(read.sector.tag);
    return { data: tag?.sector === sector && !tag.isLost ? read.sector?.payload : undefined, read };
  }

  #drain(isFlush: boolean): void {
    if (!this.isReadOnly) this.#isFull = !this.#log.drain(isFlush);
  }

  #refreshIfWeak(superblock: Superblock, step: ReadStep): void {
    const isWeak = --this.#readsUntilRefresh < 0 && WEAK_STEPS.includes(step);
    if (superblock.isDraining || !(++superblock.reads >= this.#options.readLimit || isWeak)) return;
    const sectors = [...superblock.live];
    this.#refreshes++;
    this.#log.toRelocate.add(superblock);
    this.#maintain();
    // If a new copy is as weak, the cause is wear and not age, and more refreshes would only add to it.
    const copy = sectors
      .map((sector) => this.#mapping.addressOf(sector))
      .find((address) => address?.block !== superblock.block);
    if (isWeak && (!copy || WEAK_STEPS.includes(this.#controller.readSector(copy).step)))
      this.#readsUntilRefresh = this.sectorCount;
  }

  /** Moves the superblock's data to the buffer. It is erased once all of that is on flash again. */
  #relocate(superblock: Superblock): void {
    const log = this.#log;
    log.toRelocate.delete(superblock);
    if (superblock.isDraining) return;
    log.close(superblock);
    superblock.isDraining = true;
    for (const sector of [...superblock.live].filter((each) => !log.buffer.has(each))) {
      log.buffer.set(
        sector,
        this.#readFlash(sector, this.#mapping.addressOf(sector) as SectorAddress).data ?? null,
      );
    }
    this.#drain(false);
    log.eraseEmpty();
  }

  /** Space first, then failed and weak blocks, then the least worn one if it has fallen too far behind. */
  #nextToRelocate(mayLevel: boolean): Superblock | undefined {
    const { superblocks } = this.#mapping;
    const closed = superblocks.filter(({ state, isDraining }) => state === 'closed' && !isDraining);
    if (
      superblocks.filter(({ state, isDraining }) => state === 'free' || isDraining).length <
      RESERVE_SUPERBLOCKS
    ) {
      const { wordLinesPerBlock } = this.#controller.chip.geometry;
      const liveShare = ({ live, dies }: Superblock) =>
        live.size / (wordLinesPerBlock * this.#controller.stripeSectors(dies.length));
      return closed.filter((each) => liveShare(each) < 1).sort((a, b) => liveShare(a) - liveShare(b))[0];
    }
    const [urgent] = this.#log.toRelocate;
    if (urgent || !mayLevel) return urgent;
    const [coldest] = closed.sort((a, b) => a.erases - b.erases);
    const mostErases = superblocks.reduce(
      (most, { erases, state }) => (state === 'retired' ? most : Math.max(most, erases)),
      0,
    );
    return coldest && mostErases - coldest.erases > this.#options.wearSpread ? coldest : undefined;
  }

  #maintain(): void {
    if (this.isReadOnly) return;
    this.#log.eraseEmpty();
    // Bounded, since on a nearly full drive each move may free less than a superblock.
    for (let moves = 0; moves < this.#mapping.superblocks.length && !this.isReadOnly; moves++) {
      const superblock = this.#nextToRelocate(moves === 0);
      if (!superblock) return;
      this.#relocate(superblock);
    }
  }
}
