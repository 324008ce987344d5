/** The lab's reader of flash cells: see assembly/lab/cells.ts. */
import type { Lab, LabExports } from './lab.ts';

/** A cell's label holds its bit of each page, that of page i in bit i. */
export const MAX_LABELS = 16;

/** The data of a word line and of the next, where undefined is erased, and the key to its cells' ranks. */
export interface ProgrammedCells {
  readonly pages: readonly Uint8Array[] | undefined;
  readonly neighbour: readonly Uint8Array[] | undefined;
  readonly key: readonly [number, number];
}

export class LabCells {
  /** Set before a read: at `MAX_LABELS * level + label`, the share of that label's cells below the level. */
  readonly sharesBelow: Float64Array;
  readonly #kernels: LabExports;
  readonly #plan: number;
  readonly #largestTilt: number;
  readonly #pages: Uint8Array[];
  readonly #neighbour: Uint8Array[];
  readonly #out: Uint8Array;

  /** `tilts` says how far a neighbour with each label pushes a cell up, from -1 to 1. */
  constructor({ kernels, arena }: Lab, pageCount: number, pageBytes: number, tilts: Float64Array) {
    const [pages, neighbour, shares, bounds, unsettled, out] = [
      ...[pageCount * pageBytes, pageCount * pageBytes],
      ...[8 * MAX_LABELS ** 2, 2 * MAX_LABELS ** 2, pageBytes, pageBytes],
    ].map((byteCount) => arena.reserve(byteCount));
    // In the order of the kernel's class Cells.
    const fields = [
      pageCount,
      pageBytes,
      pages,
      neighbour,
      shares,
      arena.table(tilts),
      bounds,
      unsettled,
      out,
    ];
    this.#plan = arena.table(fields);
    const buffer = arena.commit(kernels.memory);
    const viewsFrom = (start: number) =>
      Array.from(
        { length: pageCount },
        (_, page) => new Uint8Array(buffer, start + page * pageBytes, pageBytes),
      );
    this.sharesBelow = new Float64Array(buffer, shares, MAX_LABELS ** 2);
    this.#kernels = kernels;
    this.#largestTilt = Math.max(...tilts.map(Math.abs));
    this.#pages = viewsFrom(pages);
    this.#neighbour = viewsFrom(neighbour);
    this.#out = new Uint8Array(buffer, out, pageBytes);
  }

  /** Fills `out` with the bytes from `byteOffset`, as read at the first `levelCount` levels of `sharesBelow`. */
  read(
    { pages, neighbour, key }: ProgrammedCells,
    levelCount: number,
    byteOffset: number,
    out: Uint8Array,
  ): void {
    copyRange(pages, byteOffset, out.length, this.#pages);
    if (this.#largestTilt > 0) copyRange(neighbour, byteOffset, out.length, this.#neighbour);
    this.#kernels.readCells(
      this.#plan,
      byteOffset,
      out.length,
      levelCount,
      this.#largestTilt,
      key[0],
      key[1],
    );
    out.set(this.#out.subarray(0, out.length));
  }

  /** Between 0 and 1 exclusive. Cells are numbered from a page's most significant bit. */
  rank(key: ProgrammedCells['key'], cell: number): number {
    return this.#kernels.cellRank(cell ^ 7, key[0], key[1]);
  }
}

function copyRange(
  pages: readonly Uint8Array[] | undefined,
  byteOffset: number,
  byteCount: number,
  targets: readonly Uint8Array[],
): void {
  for (let page = 0; page < targets.length; page++) {
    if (pages) targets[page].set(pages[page].subarray(byteOffset, byteOffset + byteCount));
    else targets[page].fill(0xff, 0, byteCount);
  }
}
