/**
 * Looks for the first codeword of a page, in one field and bit order. The sum of two pages is a codeword whatever
 * constant mask they share, and so is a page plus all zeros if there is no mask, or plus all ones if it is inverted.
 *
 * With F(b) the sum of α^-i over the ones before bit b, bits a to b are worth (F(b) - F(a)) α^b. So a head worth H,
 * followed by bits c to d, has the syndrome 0 if F(d) = F(c) + H α^-c: each head and c gives d by one look-up. The
 * same is done for α^3 in the upper half of each number.
 */
import { modulo } from '../../algebra/primes.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import type { PageGeometry } from '../../flash/page-layout.ts';
import type { FieldTables } from './fields.ts';

/** Bits of a page, with `end` excluded. */
export type Bits = readonly [start: number, end: number];

/** What comes before the run that ends in the parity. */
export interface Head {
  readonly data: Bits;
  readonly metadata?: Bits;
  readonly isMetadataFirst?: boolean;
}

export interface Hit extends Head {
  /** Ends in the parity, or up to a few bits sooner if those were the same in both pages. */
  readonly tail: Bits;
  readonly t: number;
  /** t times the rows in which this chunk has no error. */
  readonly score: number;
}

interface PlannedHead extends Head {
  readonly spans: readonly Bits[];
  readonly tailStarts: Int32Array;
}

/** Where metadata is looked for: nowhere but next to the parity, at the usual offsets, or at all. */
export type Breadth = 'plain' | 'usual' | 'all';

/** Bytes that may precede the first chunk, or lengthen it. */
const SLACK_BYTES = 16;
const USUAL_OFFSETS = [0, 1, 2, 4];
const MAX_METADATA_BYTES = { plain: 0, usual: 16, all: 32 };
/** Of zero syndromes, before a hit is worth completing. A search tries about 2^40 codewords. */
const LEAST_HIT_BITS = 50;
const HASH_MULTIPLIER = 0x9e3779b1;

const range = (start: number, end: number, step: number) =>
  Array.from({ length: Math.max(Math.ceil((end - start) / step), 0) }, (_, index) => start + index * step);

export const spansOf = ({ data, metadata, isMetadataFirst }: Head): Bits[] =>
  !metadata ? [data] : isMetadataFirst ? [metadata, data] : [data, metadata];

/** The shapes to try for chunks of `stepBytes`, on a window of the page: its start, joined to its spare area. */
export class ChunkSearch {
  readonly maxTailBits: number;
  readonly #nearBits: number;
  /** The bits of a page that the window leaves out. */
  readonly #gapBits: number;
  readonly #stepBits: number;
  readonly #windowBits: number;
  readonly #heads: PlannedHead[];
  /** F of each row, and of the pair at hand. */
  readonly #prefixes: Int32Array[] = [];
  readonly #pair: Int32Array;
  /** A bit for the hash of each value that the pair's F takes after the data. It rules out nearly every look-up. */
  readonly #seen: Int32Array;
  /** For each bit i, the logarithms of α^-i and α^-3i. */
  readonly #lowLogs: Uint16Array;
  readonly #highLogs: Uint16Array;

  constructor({ dataBytes, spareBytes }: PageGeometry, stepBytes: number, m: number, breadth: Breadth) {
    const count = dataBytes / stepBytes;
    const share = Math.floor(spareBytes / count);
    const step = 8 * stepBytes;
    this.#stepBits = step;
    this.maxTailBits = 8 * (share + SLACK_BYTES);
    this.#nearBits = Math.min(step + this.maxTailBits, 8 * dataBytes);
    this.#gapBits = 8 * dataBytes - this.#nearBits;
    this.#windowBits = this.#nearBits + 8 * spareBytes;
    this.#pair = new Int32Array(this.#windowBits + 1);
    this.#seen = new Int32Array(2 ** Math.ceil(Math.log2(8 * (this.#windowBits - step))));
    [this.#lowLogs, this.#highLogs] = [1, 3].map((odd) =>
      Uint16Array.from(this.#pair, (_, bit) => modulo(-odd * bit, 2 ** m - 1)),
    );

    // Parity follows the data, or lies in the spare area with room for that of the other chunks behind it.
    const lastStart = this.#windowBits - 24 * count;
    const startsBy = (bits: number) =>
      Int32Array.from(
        new Set([
          ...range(step, Math.min(step + 8 * share, lastStart), bits),
          ...range(this.#nearBits, lastStart + 1, bits),
        ]),
      );
    const tailStarts = startsBy(breadth === 'usual' ? 8 : 4);
    const data: Bits = [0, step];
    const plain = [
      { data, tailStarts },
      ...range(8, 8 * SLACK_BYTES + 1, 8).map((lead) => ({
        data: [lead, step] as const,
        tailStarts: Int32Array.of(step),
      })),
    ];
    const offsets = breadth === 'all' ? range(0, share + 2, 1) : USUAL_OFFSETS;
    const lengths = range(1, Math.min(share - 2, MAX_METADATA_BYTES[breadth] + 1), 1);
    const places = [...new Set([this.#nearBits, step])].flatMap((base) =>
      offsets.flatMap((offset) =>
        lengths.map((length): Bits => [base + 8 * offset, base + 8 * (offset + length)]),
      ),
    );
    const withMetadata = places
      .filter(([start, end]) => end <= (start < this.#nearBits ? step + 8 * share : this.#windowBits))
      .flatMap((metadata) => {
        const [from, to] = metadata;
        const base = from < this.#nearBits ? step : this.#nearBits;
        const afterAll = base === this.#nearBits ? from + (to - from) * count : Number.POSITIVE_INFINITY;
        // Parity is in the same share of the spare bytes as the metadata. Or that of all chunks follows the metadata
        // of all, closely or so that it ends with the page.
        const isInShare = (start: number) =>
          start >= base && start < base + 8 * share && (start < from || start >= to);
        const isAfterAll = (start: number) =>
          start >= afterAll &&
          (start <= afterAll + 8 * SLACK_BYTES || (this.#windowBits - start) % (8 * count) === 0);
        const starts = tailStarts.filter((start) => isInShare(start) || isAfterAll(start));
        return [false, true].map((isMetadataFirst) => ({
          data,
          metadata,
          isMetadataFirst,
          tailStarts: starts,
        }));
      });
    this.#heads = (breadth === 'plain' ? plain : withMetadata).map((head) => ({
      ...head,
      spans: spansOf(head),
    }));
  }

  /** A page's window, with -1 for each one and 0 for each zero. */
  rowOf(page: Uint8Array): Int8Array {
    return Int8Array.from({ length: this.#windowBits }, (_, bit) => {
      const place = bit < this.#nearBits ? bit : bit + this.#gapBits;
      return -((page[place >> 3] >> (~place & 7)) & 1);
    });
  }

  /** α^-i and α^-3i for each bit i. */
  weightsIn({ powers }: FieldTables): Int32Array {
    const weights = new Int32Array(this.#windowBits);
    for (let bit = 0; bit < weights.length; bit++)
      weights[bit] = powers[this.#lowLogs[bit]] | (powers[this.#highLogs[bit]] << 16);
    return weights;
  }

  /** Each hit once, in bits of the page. */
  *hitsIn(
    field: FieldTables,
    weights: Int32Array,
    rows: readonly Int8Array[],
    budget: SearchBudget,
  ): Generator<Hit> {
    for (const [index, row] of rows.entries()) this.#loadRow(index, row, weights);
    const tried = new Set<string>();
    // Rows 0 and 1 are all zeros and all ones, which differ by no codeword.
    for (let first = 0; first < rows.length; first++) {
      for (let second = Math.max(first + 1, 2); second < rows.length; second++) {
        if (budget.secondsLeft <= 0) return;
        for (const [head, tail] of this.#candidatesOf(first, second, field)) {
          const key = String([head.spans, tail]);
          const strength = !tried.has(key) && strengthOf(field, rows, [...head.spans, tail], first);
          if (!strength) continue;
          tried.add(key);
          const { data, metadata, isMetadataFirst } = head;
          yield {
            data,
            metadata: metadata && this.#inPage(metadata),
            isMetadataFirst,
            tail: this.#inPage(tail),
            ...strength,
          };
        }
      }
    }
  }

  #inPage([start, end]: Bits): Bits {
    return start < this.#nearBits ? [start, end] : [start + this.#gapBits, end + this.#gapBits];
  }

  #loadRow(index: number, row: Int8Array, weights: Int32Array): void {
    this.#prefixes[index] ??= new Int32Array(this.#windowBits + 1);
    const prefix = this.#prefixes[index];
    for (let bit = 0, sum = 0; bit < row.length; bit++) {
      sum ^= weights[bit] & row[bit];
      prefix[bit + 1] = sum;
    }
  }

  #candidatesOf(first: number, second: number, field: FieldTables): [PlannedHead, Bits][] {
    this.#loadPair(this.#prefixes[first], this.#prefixes[second]);
    const candidates: [PlannedHead, Bits][] = [];
    for (const head of this.#heads)
      for (const tail of this.#tailsOf(head, field)) candidates.push([head, tail]);
    return candidates;
  }

  #loadPair(first: Int32Array, second: Int32Array): void {
    const pair = this.#pair;
    const seen = this.#seen.fill(0);
    const shift = Math.clz32(32 * seen.length) + 1;
    for (let bit = 0; bit <= 8 * SLACK_BYTES; bit += 8) pair[bit] = first[bit] ^ second[bit];
    for (let bit = this.#stepBits; bit < pair.length; bit++) {
      pair[bit] = first[bit] ^ second[bit];
      const hash = Math.imul(pair[bit], HASH_MULTIPLIER) >>> shift;
      seen[hash >> 5] |= 1 << hash;
    }
  }

  /** The logarithm of what a head is worth at α^odd. */
  #logOfHead(spans: readonly Bits[], odd: 1 | 3, { order, powers, logarithms }: FieldTables): number {
    const logs = odd === 1 ? this.#lowLogs : this.#highLogs;
    let worth = 0;
    for (const span of spans) {
      const sum = ((this.#pair[span[1]] ^ this.#pair[span[0]]) >> (odd === 1 ? 0 : 16)) & 0xffff;
      worth =
        powers[logarithms[worth] + order - logs[span[1] - span[0]]] ^
        powers[logarithms[sum] + order - logs[span[1]]];
    }
    return logarithms[worth];
  }

  #tailsOf({ spans, tailStarts }: PlannedHead, field: FieldTables): Bits[] {
    const { order, powers } = field;
    const pair = this.#pair;
    const seen = this.#seen;
    const shift = Math.clz32(32 * seen.length) + 1;
    const lowLog = this.#logOfHead(spans, 1, field);
    const highLog = this.#logOfHead(spans, 3, field);
    const tails: Bits[] = [];
    // Equal heads say nothing.
    if (lowLog === 2 * order) return tails;
    for (let index = 0; index < tailStarts.length; index++) {
      const start = tailStarts[index];
      const wanted =
        pair[start] ^ powers[lowLog + this.#lowLogs[start]] ^ (powers[highLog + this.#highLogs[start]] << 16);
      const hash = Math.imul(wanted, HASH_MULTIPLIER) >>> shift;
      if (!(seen[hash >> 5] & (1 << hash))) continue;
      const last = Math.min(
        start + this.maxTailBits,
        start < this.#nearBits && this.#gapBits > 0 ? this.#nearBits : this.#windowBits,
      );
      let end = start;
      while (end <= last && pair[end] !== wanted) end++;
      if (end <= last) tails.push([start, end]);
    }
    return tails;
  }
}

function syndromeOf(
  { order, powers }: FieldTables,
  row: Int8Array,
  spans: readonly Bits[],
  odd: number,
): number {
  let [sum, exponent] = [0, 0];
  const step = modulo(-odd, order);
  for (const [start, end] of spans) {
    for (let bit = start; bit < end; bit++) {
      sum ^= powers[exponent] & row[bit];
      exponent += exponent + step < order ? step : step - order;
    }
  }
  return sum;
}

/** t is the number of odd syndromes on which the error-free rows agree. Undefined if that may be chance. */
function strengthOf(field: FieldTables, rows: readonly Int8Array[], spans: readonly Bits[], first: number) {
  const agreeing = (among: readonly number[], odd: number) => {
    const wanted = syndromeOf(field, rows[first], spans, odd);
    return among.filter((row) => syndromeOf(field, rows[row], spans, odd) === wanted);
  };
  const cleanRows = agreeing(agreeing([...rows.keys()], 1), 3);
  const [start, end] = spans[spans.length - 1];
  let t = 2;
  // The tail may lack the parity's last bits.
  while (field.m * t < end - start && agreeing(cleanRows, 2 * t + 1).length === cleanRows.length) t++;
  return field.m * t * (cleanRows.length - 1) >= LEAST_HIT_BITS
    ? { t, score: t * cleanRows.length }
    : undefined;
}
