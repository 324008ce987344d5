import type { Random } from '../../src/flash/index.ts';

/** An operation that stops early has done at least this share of its work, and at most the rest. */
const LEAST_PROGRESS = 0.1;

export interface ProgrammedWordLine {
  readonly pages: Uint8Array[];
  /** On the chip's clock, which runs in hours at room temperature. */
  readonly programmedAt: number;
}

/** Returns the cells of each byte column to the erased state, unless a draw with chance `kept` spares them. */
function eraseSome({ pages }: ProgrammedWordLine, kept: number, random: Random): void {
  for (let byte = 0; byte < pages[0].length; byte++) {
    if (random.uniform() >= kept) for (const page of pages) page[byte] = 0xff;
  }
}

/** What one erase block holds and has been through. It has bytes only for word lines that were programmed. */
export class Block {
  readonly wordLines = new Map<number, ProgrammedWordLine>();
  /** By this chip; the wear that it came with is added to them. */
  erases = 0;
  readsSinceErase = 0;
  /** The lowest word line that may be programmed; Infinity after an erase that did not finish. */
  nextWordLine = 0;
  isMarkedBad = false;
  hasFailed = false;

  program(wordLine: number, pages: readonly Uint8Array[], programmedAt: number): void {
    this.wordLines.set(wordLine, { pages: pages.map((page) => Uint8Array.from(page)), programmedAt });
    this.nextWordLine = wordLine + 1;
  }

  /** Leaves anything from a trace of the data to data that is only just wrong. */
  spoilProgram(wordLine: number, random: Random): void {
    const progress = 1 - (1 - LEAST_PROGRESS) * random.uniform() ** 3;
    eraseSome(this.wordLines.get(wordLine) as ProgrammedWordLine, progress, random);
  }

  erase(): void {
    this.wordLines.clear();
    this.erases++;
    this.readsSinceErase = 0;
    this.nextWordLine = 0;
  }

  spoilErase(random: Random): void {
    const progress = LEAST_PROGRESS + (1 - 2 * LEAST_PROGRESS) * random.uniform();
    // A block may be spoilt many times, and must never come to look erased by that alone.
    if (Number.isFinite(this.nextWordLine))
      for (const wordLine of this.wordLines.values()) eraseSome(wordLine, 1 - progress, random);
    this.nextWordLine = Number.POSITIVE_INFINITY;
  }
}
