/** The FTL's write side: a buffer, stripes appended to one open superblock, and the erasing of empty ones. */
import type { Controller } from '../controller/controller.ts';
import { type Mapping, MIN_STRIPE_DIES, type Superblock } from './mapping.ts';
import type { Scan } from './scan.ts';
import { buddyOf, NO_SECTOR, writeTag } from './tag.ts';

export class Log {
  /** Sectors that are not on flash yet, oldest first. Null stands for data that was lost. */
  readonly buffer = new Map<number, Uint8Array | null>();
  /** Superblocks whose data should move, whatever the need for space. */
  readonly toRelocate = new Set<Superblock>();
  /** Padding and failed stripes included, parity not. */
  programmedSectors = 0;
  erases = 0;
  readonly #controller: Controller;
  readonly #mapping: Mapping;
  #open: Superblock | undefined;
  #nextSequence: number;

  constructor(controller: Controller, { mapping, nextSequence, newest }: Scan) {
    this.#controller = controller;
    this.#mapping = mapping;
    this.#nextSequence = nextSequence;
    // Going on where the power failed matters: a new superblock for every cut could use up the free ones.
    if (newest?.live.size && newest.nextWordLine < controller.chip.geometry.wordLinesPerBlock) {
      newest.state = 'open';
      this.#open = newest;
    }
  }

  /** Programs every full stripe in the buffer, and with `isFlush` the rest too. False if no block is left for it. */
  drain(isFlush: boolean): boolean {
    while (this.buffer.size > 0) {
      const superblock = this.#open ?? this.#openLeastWorn();
      if (!superblock) return false;
      if (!isFlush && this.buffer.size < this.#controller.stripeSectors(superblock.dies.length)) break;
      this.#programStripe(superblock);
      this.eraseEmpty();
    }
    return true;
  }

  close(superblock: Superblock): void {
    superblock.state = 'closed';
    if (superblock === this.#open) this.#open = undefined;
  }

  eraseEmpty(): void {
    for (const superblock of this.#mapping.superblocks) {
      if (superblock.state === 'closed' && superblock.live.size === 0) this.#erase(superblock);
    }
  }

  #openLeastWorn(): Superblock | undefined {
    const free = this.#mapping.superblocks.filter(({ state }) => state === 'free');
    [this.#open] = free.sort((a, b) => a.erases - b.erases);
    if (this.#open) this.#open.state = 'open';
    return this.#open;
  }

  #programStripe(superblock: Superblock): void {
    const controller = this.#controller;
    const { block, dies, erases } = superblock;
    const stripe = { block, dies, wordLine: superblock.nextWordLine++ };
    const sequence = this.#nextSequence++;
    const waiting = this.buffer.keys();
    const sectors = Array.from(
      { length: controller.stripeSectors(dies.length) },
      () => waiting.next().value ?? NO_SECTOR,
    );
    const contents = sectors.map((sector, index) => {
      const payload = this.buffer.get(sector);
      const buddySector =
        sectors[buddyOf(index, sectors.length, controller.slotsPerWordLine, controller.slotsPerPage)];
      return {
        payload: payload ?? new Uint8Array(controller.sectorBytes),
        tag: writeTag(
          { sector, buddySector, sequence, erases, isLost: payload === null },
          controller.tagBytes,
        ),
      };
    });
    const failedDie = controller.writeStripe(stripe, contents);
    this.programmedSectors += sectors.length;
    if (failedDie !== undefined || superblock.nextWordLine === controller.chip.geometry.wordLinesPerBlock)
      this.close(superblock);
    if (failedDie !== undefined) {
      superblock.failedDies.add(failedDie);
      this.toRelocate.add(superblock);
      return;
    }
    sectors.forEach((sector, index) => {
      if (this.buffer.delete(sector)) this.#mapping.move(sector, controller.addressIn(stripe, index));
    });
  }

  #erase(superblock: Superblock): void {
    const { block, failedDies } = superblock;
    superblock.dies = superblock.dies.filter((die) => {
      // A die that is still erased is left alone: an erase cut short there would leave no trace of itself.
      const isErased =
        !failedDies.has(die) &&
        (this.#controller.stateOf({ die, block, wordLine: 0 }) === 'erased' ||
          this.#controller.erase({ die, block }));
      if (!isErased) this.#controller.markBad({ die, block });
      return isErased;
    });
    failedDies.clear();
    this.toRelocate.delete(superblock);
    this.erases++;
    superblock.erases++;
    superblock.state = superblock.dies.length < MIN_STRIPE_DIES ? 'retired' : 'free';
    superblock.nextWordLine = 0;
    superblock.reads = 0;
    superblock.isDraining = false;
  }
}
