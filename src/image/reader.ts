import type { Codec } from '../codec/types.ts';
import { IndexSet } from './index-set.ts';
import { copyOfSector, MembershipFilter } from './membership.ts';
import { SectorScanner } from './scanner.ts';
import { type Sector, SectorCodec } from './sector.ts';

/** How much waits for a missing sector when the output cannot seek. */
const REORDER_BYTES = 2 ** 24;
const MAX_WAITING_SECTORS = 4096;

/** Recovered bytes of the file, in a view that the next piece overwrites. */
export interface Piece {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** From `start` up to but not including `end`, which is null where the file's length is lost too. */
export interface ByteRange {
  readonly start: number;
  readonly end: number | null;
}

export interface ImageReport {
  /** False if nothing in the input looked like an image. */
  readonly isImage: boolean;
  /** Whether the input, once corrected, was exactly the codewords that were written, and perhaps padding. */
  readonly intact: boolean;
  readonly fileBytes: number | null;
  /** Codewords of this image that were read. */
  readonly codewords: number;
  /** Bits. */
  readonly corrected: number;
  readonly lost: ByteRange[];
  readonly unreadable: number;
  /** Codewords that came after a later one, or twice. */
  readonly misplaced: number;
  /** Codewords of another image. */
  readonly foreign: number;
  readonly isCut: boolean;
}

/** Recovers all it can of a file from a stream of image bytes. */
export class ImageReader {
  readonly #payloadBytes: number;
  readonly #scanner: SectorScanner;
  readonly #members = new MembershipFilter();
  readonly #delivered = new IndexSet();
  /** Undefined if pieces may come in any order. */
  readonly #waiting: Map<number, Sector> | undefined;
  #nextIndex = 0;
  #highestIndex = -1;
  #codewords = 0;
  #corrected = 0;
  #misplaced = 0;

  /** With `inOrder`, offsets only rise, and a sector that comes too late for that is lost. */
  constructor(codec: Codec, inOrder: boolean) {
    const sectors = new SectorCodec(codec);
    this.#payloadBytes = sectors.payloadBytes;
    this.#scanner = new SectorScanner(sectors);
    this.#waiting = inOrder ? new Map() : undefined;
  }

  write(chunk: Uint8Array): Generator<Piece> {
    return this.#admit(this.#scanner.write(chunk));
  }

  *end(): Generator<Piece> {
    yield* this.#admit(this.#scanner.end());
    for (const sector of this.#members.end()) yield* this.#accept(sector);
    if (this.#waiting) yield* this.#release(this.#waiting, 0);
  }

  get hasOnlyFailed(): boolean {
    return this.#scanner.hasOnlyFailed;
  }

  /** Final once `end` has run. */
  get report(): ImageReport {
    const { isImage, padding } = this.#scanner;
    const { fileBytes = Number.POSITIVE_INFINITY, foreign } = this.#members;
    const finite = (bytes: number) => (Number.isFinite(bytes) ? bytes : null);
    const lost = this.#delivered
      .gaps()
      .map(([start, end]) => ({
        start: start * this.#payloadBytes,
        end: finite(Math.min(end * this.#payloadBytes, fileBytes)),
      }))
      .filter(({ start }) => start < fileBytes);
    // Where the file's end is lost, what looks like padding has taken the place of codewords.
    const isPadded = padding > 0 && lost.at(-1)?.end !== finite(fileBytes);
    const unreadable = this.#scanner.unreadable + (isPadded ? 0 : padding);
    const isCut = this.#scanner.isCut && !isPadded;
    return {
      isImage,
      intact: lost.length + unreadable + this.#misplaced + foreign === 0 && !isCut,
      fileBytes: finite(fileBytes),
      codewords: this.#codewords,
      corrected: this.#corrected,
      lost,
      unreadable,
      misplaced: this.#misplaced,
      foreign,
      isCut,
    };
  }

  *#admit(sectors: Iterable<Sector>): Generator<Piece> {
    for (const sector of sectors)
      for (const member of this.#members.push(sector)) yield* this.#accept(member);
  }

  *#accept(sector: Sector): Generator<Piece> {
    this.#codewords++;
    this.#corrected += sector.correctedBits;
    if (sector.index <= this.#highestIndex) this.#misplaced++;
    this.#highestIndex = Math.max(this.#highestIndex, sector.index);
    if (!this.#waiting || sector.index === this.#nextIndex) yield this.#deliver(sector);
    else if (sector.index > this.#nextIndex) this.#waiting.set(sector.index, copyOfSector(sector));
    if (this.#waiting?.size) {
      yield* this.#release(this.#waiting, Math.min(REORDER_BYTES / this.#payloadBytes, MAX_WAITING_SECTORS));
    }
  }

  /** Delivers the sectors whose turn has come, and gives up on gaps until at most `limit` wait. */
  *#release(waiting: Map<number, Sector>, limit: number): Generator<Piece> {
    for (;;) {
      const sector =
        waiting.get(this.#nextIndex) ?? (waiting.size > limit && waiting.get(Math.min(...waiting.keys())));
      if (!sector) return;
      waiting.delete(sector.index);
      yield this.#deliver(sector);
    }
  }

  #deliver({ index, payload }: Sector): Piece {
    this.#delivered.add(index);
    this.#nextIndex = index + 1;
    return { offset: index * this.#payloadBytes, bytes: payload };
  }
}
