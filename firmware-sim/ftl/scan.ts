/** Rebuilds the FTL's state from what is on the chip. */
import { diesOf } from '../chip/port.ts';
import type { Controller, StripeAddress } from '../controller/controller.ts';
import { Mapping, MIN_STRIPE_DIES, type Superblock } from './mapping.ts';
import { buddyOf, NO_SECTOR, readTag, type Tag } from './tag.ts';

export interface Scan {
  readonly mapping: Mapping;
  readonly nextSequence: number;
  /** The superblock that was written last. */
  readonly newest: Superblock | undefined;
  /** Set if an acknowledged sector was lost together with its logical address: whether a sector could be that one. */
  readonly mayBeStale: ((sector: number) => boolean) | undefined;
}

interface StripeContents {
  /** Of any sector, for the stripe's sequence number and erase count. Undefined if none could be read. */
  readonly tag: Tag | undefined;
  /** For each slot; undefined where neither it nor its buddy could be read. */
  readonly sectors: (number | undefined)[];
}

/** Undefined for a stripe that holds nothing current, as one of its blocks has been emptied and marked bad. */
function readStripe(controller: Controller, stripe: StripeAddress): StripeContents | undefined {
  const count = controller.stripeSectors(stripe.dies.length);
  const sectors = new Array<number | undefined>(count).fill(undefined);
  let tag: Tag | undefined;
  for (let index = 0; index < count; index++) {
    const { sector, stripeDies } = controller.readSector(controller.addressIn(stripe, index));
    if (!sector) continue;
    if (stripeDies.length !== stripe.dies.length) return undefined;
    tag = readTag(sector.tag);
    sectors[index] = tag.sector;
    sectors[buddyOf(index, count, controller.slotsPerWordLine, controller.slotsPerPage)] = tag.buddySector;
  }
  return { tag, sectors };
}

function probeSuperblock(controller: Controller, block: number): Superblock {
  const states = diesOf(controller.chip).map((die) => controller.stateOf({ die, block, wordLine: 0 }));
  const dies = [...states.keys()].filter((die) => states[die] !== 'bad');
  const state = states.includes('written') ? 'closed' : 'free';
  return {
    ...{ block, dies, failedDies: new Set(), state: dies.length < MIN_STRIPE_DIES ? 'retired' : state },
    ...{ nextWordLine: 0, erases: Number.NaN, reads: 0, live: new Set(), isDraining: false },
  };
}

/**
 * The stripes that were programmed on all their dies, which alone can have been acknowledged. Dies are
 * programmed and erased in order, so a stripe that is erased on its first die ends the superblock.
 */
function* wholeStripes(controller: Controller, superblock: Superblock): Generator<StripeAddress> {
  const { block, dies } = superblock;
  for (let wordLine = 0; wordLine < controller.chip.geometry.wordLinesPerBlock; wordLine++) {
    const firstErased = dies.findIndex((die) => controller.stateOf({ die, block, wordLine }) === 'erased');
    if (firstErased === 0) return;
    superblock.nextWordLine = wordLine + 1;
    if (firstErased < 0) yield { block, wordLine, dies };
  }
}

export function scanChip(controller: Controller): Scan {
  const superblocks = Array.from({ length: controller.chip.geometry.blocksPerDie }, (_, block) =>
    probeSuperblock(controller, block),
  );
  const mapping = new Mapping(superblocks);
  const sequenceOf = new Map<number, number>();
  let last: { sequence: number; superblock?: Superblock } = { sequence: 0 };
  // No sector whose logical address was lost is newer than this.
  let namelessSequence = 0;

  for (const superblock of superblocks.filter(({ state }) => state === 'closed')) {
    let hasUndatedLoss = false;
    for (const stripe of wholeStripes(controller, superblock)) {
      const contents = readStripe(controller, stripe);
      if (!contents) break;
      const { tag, sectors } = contents;
      hasUndatedLoss ||= sectors.includes(undefined);
      if (!tag) continue;
      const { sequence, erases } = tag;
      if (hasUndatedLoss) namelessSequence = Math.max(namelessSequence, sequence);
      hasUndatedLoss = false;
      superblock.erases = erases;
      if (sequence > last.sequence) last = { sequence, superblock };
      sectors.forEach((sector, index) => {
        if (sector === undefined || sector === NO_SECTOR || (sequenceOf.get(sector) ?? 0) > sequence) return;
        sequenceOf.set(sector, sequence);
        mapping.move(sector, controller.addressIn(stripe, index));
      });
    }
    if (hasUndatedLoss) namelessSequence = Number.POSITIVE_INFINITY;
  }

  // An erased block has lost its count, and is taken to be as worn as the others on average.
  const counted = superblocks.filter(({ erases }) => !Number.isNaN(erases));
  const meanErases = Math.round(counted.reduce((sum, { erases }) => sum + erases, 0) / (counted.length || 1));
  for (const superblock of superblocks) if (Number.isNaN(superblock.erases)) superblock.erases = meanErases;
  return {
    mapping,
    nextSequence: last.sequence + 1,
    newest: last.superblock,
    mayBeStale:
      namelessSequence > 0 ? (sector) => (sequenceOf.get(sector) ?? 0) < namelessSequence : undefined,
  };
}
