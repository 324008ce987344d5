import {
  DEFAULT_PAGE_GEOMETRY,
  type FlashChannel,
  PageLayout,
  Random,
  type WordLine,
} from '../src/flash/index.ts';
import {
  type Codec,
  countDifferingBits,
  type DecodeResult,
  type DecoderName,
  removePunctured,
  restorePunctured,
} from '../src/index.ts';
import { SectorIo } from './sector-io.ts';

/** After a failed hard read, soft reads with this many thresholds per level are tried in turn. */
const SOFT_READS = [3, 7] as const;

/** Where a codeword's read ended: the decoder of a hard read, a soft read, or nowhere. */
export type ReadStep = DecoderName | `soft-${(typeof SOFT_READS)[number]}` | 'failed';

export interface RoundtripReport {
  /** Whether every byte came back as it went in. */
  intact: boolean;
  bytes: number;
  codewords: number;
  /** Wrong bits in the hard reads of all codewords, and their share. */
  rawErrors: number;
  rber: number;
  /** Wrong bits put right, in the codewords that were recovered. */
  corrected: number;
  /** Codewords by the step that finished them. */
  decoders: Record<ReadStep, number>;
  /** Byte ranges, `end` excluded, that could not be read and came back as zeros. */
  lost: { start: number; end: number }[];
  /** Codewords that passed decoder and CRC and were wrong all the same. */
  undetected: number;
  /** Time spent in the decoders alone. */
  decodeSeconds: number;
}

/** A codeword on its way through a word line. */
interface Entry {
  readonly payload: Uint8Array;
  readonly address: number;
  readonly stored: Uint8Array;
}

/** Stores bytes on emulated flash and reads them back, one word line at a time. */
export class Roundtrip {
  /** The most that one call of `pass` takes. */
  readonly wordLineBytes: number;
  readonly report: RoundtripReport = {
    intact: true,
    bytes: 0,
    codewords: 0,
    rawErrors: 0,
    rber: 0,
    corrected: 0,
    decoders: { syndrome: 0, 'bit-flip': 0, 'min-sum': 0, 'soft-3': 0, 'soft-7': 0, failed: 0 },
    lost: [],
    undetected: 0,
    decodeSeconds: 0,
  };
  readonly #codec: Codec;
  readonly #channel: FlashChannel;
  readonly #random: Random;
  readonly #sectors: SectorIo;
  readonly #layout: PageLayout;
  readonly #voltages: Float32Array;

  constructor(codec: Codec, channel: FlashChannel, seed = 1) {
    this.#codec = codec;
    this.#channel = channel;
    this.#random = new Random(seed);
    this.#sectors = new SectorIo(codec);
    const { payloadBytes, storedBytes } = this.#sectors;
    const { dataBytes, spareBytes } = DEFAULT_PAGE_GEOMETRY;
    // A codeword longer than a real page gets a page made to measure.
    this.#layout = new PageLayout(storedBytes, {
      dataBytes: Math.max(dataBytes, storedBytes - spareBytes),
      spareBytes,
    });
    this.#voltages = new Float32Array(8 * this.#layout.pageBytes);
    this.wordLineBytes = payloadBytes * this.#layout.codewordsPerPage * channel.pagesPerWordLine;
  }

  /** Programs the next bytes into a word line of their own, and returns them as they read back. */
  pass(bytes: Uint8Array): Uint8Array {
    if (!(bytes instanceof Uint8Array) || bytes.length > this.wordLineBytes) {
      throw new RangeError(
        `bytes must be a Uint8Array of at most ${this.wordLineBytes}, got ${bytes?.length}`,
      );
    }
    const { payloadBytes } = this.#sectors;
    const { codewordsPerPage } = this.#layout;
    const entries = Array.from({ length: Math.ceil(bytes.length / payloadBytes) }, (_, index): Entry => {
      const payload = bytes.subarray(index * payloadBytes, (index + 1) * payloadBytes);
      const address = (this.report.codewords + index) % 2 ** 32;
      return { payload, address, stored: this.#sectors.seal(payload, address) };
    });
    const entriesByPage = Array.from({ length: this.#channel.pagesPerWordLine }, (_, page) =>
      entries.slice(page * codewordsPerPage, (page + 1) * codewordsPerPage),
    );
    const pages = entriesByPage.map((inPage) =>
      this.#layout.place(
        inPage.map(({ stored }) => stored),
        this.#random,
      ),
    );
    const wordLine = this.#channel.program(pages, this.#random, this.#voltages);

    const readBack = new Uint8Array(bytes.length);
    entriesByPage.forEach((inPage, page) => {
      this.#readPage(wordLine, page, inPage).forEach((payload, slot) => {
        if (payload) readBack.set(payload, (page * codewordsPerPage + slot) * payloadBytes);
      });
    });
    return readBack;
  }

  #readPage(wordLine: WordLine, page: number, entries: Entry[]): (Uint8Array | undefined)[] {
    const { code } = this.#codec;
    const hardPage = wordLine.readHard(page);
    const softPages: Int8Array[] = [];
    return entries.map((entry, slot) => {
      const read = this.#layout.extract(hardPage, slot).slice();
      read[read.length - 1] &= 0xff << (-code.sentBits & 7);
      const word = restorePunctured(code, read);
      const hard = this.#timed(() => this.#codec.decodeHard(word));
      let step: ReadStep = hard.decoder;
      let payload = this.#sectors.open(hard, entry.address);
      for (const reads of SOFT_READS) {
        if (payload) break;
        softPages[reads] ??= wordLine.readSoft(page, reads);
        const llrs = restorePunctured(
          code,
          this.#layout.extractLlrs(softPages[reads], slot).subarray(0, code.sentBits),
        );
        payload = this.#sectors.open(
          this.#timed(() => this.#codec.decodeSoft(llrs)),
          entry.address,
        );
        step = `soft-${reads}`;
      }
      payload = payload?.subarray(0, entry.payload.length);
      this.#account(entry, read, payload ? step : 'failed', payload);
      return payload;
    });
  }

  #timed(decode: () => DecodeResult): DecodeResult {
    const startMs = performance.now();
    const result = decode();
    this.report.decodeSeconds += (performance.now() - startMs) / 1000;
    return result;
  }

  /** The only place that compares with what was written; the read path above never looks. */
  #account(entry: Entry, read: Uint8Array, step: ReadStep, payload: Uint8Array | undefined): void {
    const { report } = this;
    const { code } = this.#codec;
    const start = report.bytes;
    report.bytes += entry.payload.length;
    report.codewords++;
    report.decoders[step]++;
    report.rawErrors += countDifferingBits(read, entry.stored);
    report.rber = report.rawErrors / (report.codewords * code.sentBits);
    if (payload) {
      report.corrected += countDifferingBits(read, removePunctured(code, this.#codec.decodedWord()));
      if (countDifferingBits(payload, entry.payload) > 0) report.undetected++;
    } else {
      const last = report.lost.at(-1);
      if (last?.end === start) last.end = report.bytes;
      else report.lost.push({ start, end: report.bytes });
    }
    report.intact = report.lost.length === 0 && report.undetected === 0;
  }
}
