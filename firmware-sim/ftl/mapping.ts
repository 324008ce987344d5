import type { SectorAddress } from '../controller/data-path.ts';

/** With fewer dies, a stripe torn by a power cut could not be told from one that has decayed. */
export const MIN_STRIPE_DIES = 3;

/** The blocks of one number on all dies, which are filled and erased together. */
export interface Superblock {
  readonly block: number;
  /** Those whose block is not marked bad. With fewer than MIN_STRIPE_DIES it is retired. */
  dies: number[];
  /** Whose block failed a program, and is marked bad once its data has moved. */
  readonly failedDies: Set<number>;
  state: 'free' | 'open' | 'closed' | 'retired';
  nextWordLine: number;
  erases: number;
  reads: number;
  /** The logical sectors whose current copy on flash is here. */
  readonly live: Set<number>;
  /** They are all in the write buffer already, so it is as good as free. */
  isDraining: boolean;
}

/** Where the current copy of each logical sector is. It changes only once that copy is on flash. */
export class Mapping {
  readonly superblocks: readonly Superblock[];
  readonly #addresses = new Map<number, SectorAddress>();

  constructor(superblocks: readonly Superblock[]) {
    this.superblocks = superblocks;
  }

  addressOf(sector: number): SectorAddress | undefined {
    return this.#addresses.get(sector);
  }

  move(sector: number, address: SectorAddress): void {
    const old = this.#addresses.get(sector);
    if (old) this.superblocks[old.block].live.delete(sector);
    this.superblocks[address.block].live.add(sector);
    this.#addresses.set(sector, address);
  }
}
