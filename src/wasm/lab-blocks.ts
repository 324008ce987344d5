/** The lab's MAP decoder of short blocks that overlap in a longer word, such as a turbo code's components. */
import { LANES } from './generated/lab-plan.ts';
import type { Lab } from './lab.ts';

const SCRATCH_BYTES_PER_SYNDROME = 3 * 8 * LANES;
/** The LLR of the bit that stands in for shortened ones: too large for any message to move. */
const CERTAIN_ZERO = 1e30;

/** A block's bits by their columns in its H, with row i as bit i. */
export type Block = ReadonlyMap<number, number>;

export interface BlockLayout {
  /** Rows in a block. */
  readonly checks: number;
  /** The blocks of one layer share no bit. */
  readonly layers: readonly (readonly Block[])[];
}

export class LabBlocks {
  /** Gives each block one turn. True if the posteriors were a codeword of each when it came. */
  readonly iterate: () => boolean;
  /** The n LLRs, as a view. */
  readonly posteriors: Float32Array;
  readonly #messages: Float32Array;

  constructor({ kernels, arena }: Lab, n: number, layout: BlockLayout) {
    const { checks, layers } = layout;
    const used = new Set<number>();
    for (const block of layers.flat()) for (const column of block.keys()) used.add(column);
    const columns = [...used];
    const groups = layers.flatMap((blocks) =>
      Array.from({ length: Math.ceil(blocks.length / LANES) }, (_, i) =>
        blocks.slice(i * LANES, (i + 1) * LANES),
      ),
    );
    const offsets = Uint32Array.from({ length: groups.length * columns.length * LANES }, (_, i) => {
      const vector = Math.floor(i / LANES);
      const block: Block | undefined = groups[Math.floor(vector / columns.length)][i % LANES];
      return 4 * (block?.get(columns[vector % columns.length]) ?? n);
    });
    const [columnTable, slots] = [arena.table(columns), arena.table(offsets)];
    const [messages, posteriors, scratch] = [
      offsets.byteLength,
      4 * (n + 1),
      SCRATCH_BYTES_PER_SYNDROME << checks,
    ].map((byteCount) => arena.reserve(byteCount));
    const buffer = arena.commit(kernels.memory);
    this.#messages = new Float32Array(buffer, messages, offsets.length);
    this.posteriors = new Float32Array(buffer, posteriors, n + 1).fill(CERTAIN_ZERO).subarray(0, n);
    this.iterate = () =>
      kernels.updateBlocks(
        checks,
        columns.length,
        columnTable,
        groups.length,
        slots,
        messages,
        posteriors,
        scratch,
      ) === 1;
  }

  /** Takes finite LLRs. */
  start(llrs: Float32Array): void {
    this.posteriors.set(llrs);
    this.#messages.fill(0);
  }
}
