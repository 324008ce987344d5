/** The pages that a detection looks at, and how well a layout explains them. */
import { countZeros } from '../../algebra/bits.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import { sumOf } from '../../algebra/sum.ts';
import { type BitTransform, transformBits } from '../bit-order.ts';
import type { ChunkCode } from '../dump/chunk-code.ts';
import { bitsIn, messageOf, type NandLayout } from '../dump/layout.ts';
import { PageCodec, UNCORRECTABLE } from '../dump/page-codec.ts';
import { type ByteSource, recordsOf } from '../records.ts';

const SAMPLE_PAGES = 32;
const MAX_SCANNED_PAGES = 2 ** 14;
const MOST_ERASED_ZEROS = 32;
/** A right layout is taken to leave one chunk in four uncorrectable, and a wrong one all. */
const FAILURE_BITS = -2;
const LEAST_EVIDENCE_BITS = 48;

export interface Verdict {
  readonly layout: NandLayout;
  /** Chunks of the sample. Erased ones, and those of zeros, which suit any code, are left out. */
  readonly decoded: number;
  readonly uncorrectable: number;
  /** The base-2 log-likelihood ratio of this layout against random bytes; -Infinity if it is not convincing. */
  readonly evidenceBits: number;
}

/** Written pages from all over the start of a dump, the most varied first, since constant bytes tell little. */
export async function samplePages(source: ByteSource, pageBytes: number): Promise<Uint8Array[]> {
  let pages: Uint8Array[] = [];
  let [written, stride] = [0, 1];
  for await (const page of recordsOf(source, pageBytes)) {
    if (page.length < pageBytes || written === MAX_SCANNED_PAGES) break;
    const isBlank =
      countZeros(page, 0, 8 * pageBytes, MOST_ERASED_ZEROS) <= MOST_ERASED_ZEROS ||
      page.every((byte) => byte === 0);
    if (isBlank || written++ % stride !== 0) continue;
    if (!pages.some((other) => other.every((byte, at) => byte === page[at])))
      pages.push(Uint8Array.from(page));
    if (pages.length === 4 * SAMPLE_PAGES)
      [pages, stride] = [pages.filter((_, index) => index % 2 === 0), 2 * stride];
  }
  // In coarse steps, so that random pages keep their order.
  const varietyOf = (page: Uint8Array) =>
    Math.round((8 * page.filter((byte, at) => byte !== page[at - 1]).length) / pageBytes);
  const ranked = pages
    .map((page) => ({ page, variety: varietyOf(page) }))
    .sort((a, b) => b.variety - a.variety);
  return ranked.slice(0, SAMPLE_PAGES).map(({ page }) => page);
}

function log2Choose(count: number, chosen: number): number {
  return sumOf(Array.from({ length: chosen }, (_, taken) => Math.log2((count - taken) / (taken + 1))));
}

/** `priorBits` are added: negative for what was fitted to these same pages. */
export function judge(
  layout: NandLayout,
  code: ChunkCode,
  pages: readonly Uint8Array[],
  priorBits = 0,
): Verdict {
  const codec = new PageCodec(layout, code);
  const wordBits = layout.chunks.map((chunk) => bitsIn(messageOf(chunk)) + code.parityBits);
  const slots = layout.chunks.map(() => ({ decoded: 0, failed: 0 }));
  let evidenceBits = priorBits;
  for (const page of pages) {
    codec.decode(page, 0);
    codec.outcomes.forEach(({ flips, isErased, payload }, slot) => {
      if (isErased || payload.every((byte) => byte === 0)) return;
      slots[slot][flips === UNCORRECTABLE ? 'failed' : 'decoded']++;
      // Random bits lie this near to a codeword with the chance C(n, flips) / 2^parityBits.
      evidenceBits +=
        flips === UNCORRECTABLE
          ? FAILURE_BITS
          : code.parityBits - log2Choose(wordBits[slot], flips) - Math.log2(2 * (code.erasedFlips + 1));
    });
  }
  const [decoded, uncorrectable] = [
    sumOf(slots.map((slot) => slot.decoded)),
    sumOf(slots.map((slot) => slot.failed)),
  ];
  const isConvincing =
    evidenceBits >= LEAST_EVIDENCE_BITS && slots.every((slot) => 3 * slot.decoded >= slot.failed);
  return {
    layout,
    decoded,
    uncorrectable,
    evidenceBits: isConvincing ? evidenceBits : Number.NEGATIVE_INFINITY,
  };
}

export function better<Best extends Verdict>(
  best: Best | undefined,
  other: Best | undefined,
): Best | undefined {
  return other && other.evidenceBits > (best?.evidenceBits ?? Number.NEGATIVE_INFINITY) ? other : best;
}

/** The best verdict among the guesses of the highest score that gives any. */
export async function bestOfLikeliest<Guess extends { readonly score: number }>(
  guesses: readonly Guess[],
  budget: SearchBudget,
  verdictOf: (guess: Guess) => Verdict | undefined | Promise<Verdict | undefined>,
): Promise<Verdict | undefined> {
  let best: Verdict | undefined;
  let bestScore = 0;
  for (const guess of guesses.toSorted((a, b) => b.score - a.score)) {
    if (guess.score < bestScore || !(await budget.allows(() => 'laying out the chunks'))) break;
    best = better(best, await verdictOf(guess));
    if (best) bestScore = guess.score;
  }
  return best;
}

/** Pages as the code sees them, after a row of zeros and a row of ones, which stand for no mask and inversion. */
export function sampleRows(pages: readonly Uint8Array[], transform: BitTransform): Uint8Array[] {
  const blanks = [0, 0xff].map((byte) => new Uint8Array(pages[0].length).fill(byte));
  return [...blanks, ...pages.map((page) => transformBits(page.slice(), transform))];
}
