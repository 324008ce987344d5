/** One raw page to its data and back, by a layout. */
import { bytesForBits, copyBits, countZeros } from '../../algebra/bits.ts';
import { checkInteger } from '../../algebra/checks.ts';
import { type BitTransform, transformBits, xorMask } from '../bit-order.ts';
import type { ChunkCode } from './chunk-code.ts';
import { bitsIn, type Chunk, messageOf, type NandLayout, payloadRanges, type Span } from './layout.ts';

export const UNCORRECTABLE = -1;

export interface ChunkOutcome {
  /** Flipped bits, or `UNCORRECTABLE`. */
  flips: number;
  isErased: boolean;
  /** Its part of `data`. */
  readonly payload: Uint8Array;
}

/** Bits of a page, and the buffer in which they follow one another. */
export class Field {
  readonly bytes: Uint8Array;
  readonly #spans: readonly Span[];
  readonly #firstBit: number;

  constructor(spans: readonly Span[], bytes: Uint8Array, firstBit = 0) {
    this.bytes = bytes;
    this.#spans = spans.map(([start, end]) => [8 * start, 8 * end]);
    this.#firstBit = firstBit;
  }

  gather(page: Uint8Array): Uint8Array {
    let at = this.#firstBit;
    for (const [start, end] of this.#spans) {
      copyBits(this.bytes, at, page, start, end - start);
      at += end - start;
    }
    return this.bytes;
  }

  scatter(page: Uint8Array): void {
    let at = this.#firstBit;
    for (const [start, end] of this.#spans) {
      copyBits(page, start, this.bytes, at, end - start);
      at += end - start;
    }
  }

  countZeros(page: Uint8Array, limit: number): number {
    let zeros = 0;
    for (const [start, end] of this.#spans) zeros += countZeros(page, start, end, limit - zeros);
    return zeros;
  }
}

function planChunk(chunk: Chunk, index: number, code: ChunkCode, payload: Uint8Array) {
  const { min, max } = code.messageBits;
  const messageBits = checkInteger(
    `the message bits of chunks[${index}]`,
    bitsIn(messageOf(chunk)),
    min,
    max,
  );
  const parityBits = bitsIn(chunk.parity);
  if (parityBits < code.parityBits)
    throw new RangeError(
      `chunks[${index}].parity must have the code's ${code.parityBits} bits, got ${parityBits}`,
    );
  const parity = new Uint8Array(Math.max(code.parityBytes, bytesForBits(parityBits)));
  const parityMask = new Uint8Array(parity.length);
  parityMask.set(Uint8Array.fromHex(chunk.parityMask ?? '').subarray(0, parity.length));
  return {
    message: new Field(messageOf(chunk), new Uint8Array(bytesForBits(messageBits)), -messageBits & 7),
    /** The bits in front of the message, which a miscorrection may set. */
    leadMask: (0xff00 >> (-messageBits & 7)) & 0xff,
    parity: new Field(chunk.parity, parity),
    codeParity: parity.subarray(0, code.parityBytes),
    parityMask: chunk.parityMask ? parityMask : new Uint8Array(0),
    payload: new Field(chunk.payload, payload),
  };
}

export class PageCodec {
  readonly layout: NandLayout;
  readonly pageBytes: number;
  readonly payloadBytes: number;
  /** What `decode` fills and `encode` reads: the payload, then the metadata and the unprotected bytes. */
  readonly data: Uint8Array;
  /** Of the last `decode`. */
  readonly outcomes: readonly ChunkOutcome[];
  readonly #code: ChunkCode;
  readonly #chunks: ReturnType<typeof planChunk>[];
  readonly #metadata: Field;
  /** The raw page in our bit order. */
  readonly #page: Uint8Array;
  readonly #rawMask: Uint8Array;
  readonly #dataMask: Uint8Array;
  readonly #reordering: BitTransform;
  readonly #inversion: BitTransform;
  /** Whether a page without errors holds its data as whole, unmasked bytes, which need no transform back. */
  readonly #isPlain: boolean;
  /** A marker that belongs to no codeword stays 0xFF under a mask, or every block would look bad. */
  readonly #freeMarker: number | undefined;

  /** The layout must have been checked. */
  constructor(layout: NandLayout, code: ChunkCode) {
    const { page, chunks, unprotected = [], bitOrder, swapNibbles, invert, badBlockMarker = -1 } = layout;
    const metadata = [...chunks.flatMap((chunk) => chunk.metadata ?? []), ...unprotected];
    this.layout = layout;
    this.pageBytes = page.dataBytes + page.spareBytes;
    this.payloadBytes = bitsIn(chunks.flatMap(({ payload }) => payload)) / 8;
    this.data = new Uint8Array(this.payloadBytes + bytesForBits(bitsIn(metadata)));
    this.#code = code;
    const ranges = payloadRanges(chunks);
    this.#chunks = chunks.map((chunk, index) =>
      planChunk(chunk, index, code, this.data.subarray(...ranges[index])),
    );
    this.outcomes = this.#chunks.map(({ payload }) => ({
      flips: 0,
      isErased: false,
      payload: payload.bytes,
    }));
    this.#metadata = new Field(metadata, this.data.subarray(this.payloadBytes));
    this.#page = new Uint8Array(this.pageBytes);
    this.#reordering = { bitOrder, swapNibbles };
    this.#inversion = { invert };
    this.#rawMask = transformBits(Uint8Array.fromHex(layout.rawMask ?? ''), this.#reordering);
    this.#dataMask = Uint8Array.fromHex(layout.dataMask ?? '');
    const output = [...chunks.flatMap(({ payload }) => payload), ...metadata];
    this.#isPlain = !layout.rawMask && output.flat().every(Number.isInteger);
    const isTaken = [...output, ...chunks.flatMap((chunk) => [...messageOf(chunk), ...chunk.parity])].some(
      ([start, end]) => start < badBlockMarker + 1 && badBlockMarker < end,
    );
    this.#freeMarker = isTaken ? undefined : layout.badBlockMarker;
  }

  /** `index` counts pages from the start of the masks. An uncorrectable chunk comes out as it was read. */
  decode(raw: Uint8Array, index: number): void {
    const page = this.#page;
    const limit = this.#code.erasedFlips;
    page.set(raw);
    transformBits(page, this.#reordering);
    // Metadata does not count, since JFFS2 writes its clean markers into pages that stay erased.
    this.#chunks.forEach(({ payload, parity }, slot) => {
      this.outcomes[slot].flips = payload.countZeros(page, limit) + parity.countZeros(page, limit);
    });
    transformBits(page, this.#inversion);
    xorMask(page, this.#rawMask, index * this.pageBytes);
    let source = this.#isPlain ? raw : page;
    this.outcomes.forEach((outcome, slot) => {
      const zeros = outcome.flips;
      const errors = zeros === 0 ? UNCORRECTABLE : this.#correct(slot);
      outcome.isErased = zeros <= limit && (errors === UNCORRECTABLE || errors >= zeros);
      if (outcome.isErased) return;
      outcome.flips = errors;
      if (errors <= 0) return;
      this.#chunks[slot].message.scatter(page);
      source = page;
    });
    for (const { payload } of this.#chunks) payload.gather(source);
    this.#metadata.bytes.fill(this.layout.invert ? 0 : 0xff, -1);
    this.#metadata.gather(source);
    if (source === page) transformBits(this.data, this.layout);
    xorMask(this.data.subarray(0, this.payloadBytes), this.#dataMask, index * this.payloadBytes);
    for (const { isErased, payload } of this.outcomes) if (isErased) payload.fill(0xff);
  }

  /** Overwrites `data`. Returns a view that the next call overwrites. */
  encode(index: number): Uint8Array {
    const page = this.#page.fill(this.layout.invert ? 0 : 0xff);
    xorMask(this.data.subarray(0, this.payloadBytes), this.#dataMask, index * this.payloadBytes);
    transformBits(this.data, this.layout);
    for (const { payload } of this.#chunks) payload.scatter(page);
    this.#metadata.scatter(page);
    for (const { message, parity, codeParity, parityMask } of this.#chunks) {
      parity.bytes.fill(0);
      this.#code.encode(message.gather(page), codeParity);
      xorMask(parity.bytes, parityMask);
      parity.scatter(page);
    }
    xorMask(page, this.#rawMask, index * this.pageBytes);
    transformBits(page, this.layout);
    if (this.#freeMarker !== undefined) page[this.#freeMarker] = 0xff;
    return page;
  }

  #correct(slot: number): number {
    const { message, leadMask, parity, codeParity, parityMask } = this.#chunks[slot];
    xorMask(parity.gather(this.#page), parityMask);
    const errors = this.#code.decode(message.gather(this.#page), codeParity);
    if (!(message.bytes[0] & leadMask)) return errors;
    message.bytes[0] = 0;
    return UNCORRECTABLE;
  }
}
