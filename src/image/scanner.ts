import { ByteWindow } from './byte-window.ts';
import { hasMagic, type Sector, type SectorCodec } from './sector.ts';

const WINDOW_BYTES = 2 ** 18;
/** Places tried after each unreadable codeword, so that a file full of magic numbers takes linear time. */
const MAX_REALIGN_ATTEMPTS = 2;
const REALIGN_WRONG_BITS = 2;
/** An input is an image if one of its first codewords starts with nearly the magic number. */
const RECOGNIZE_CODEWORDS = 16;
const RECOGNIZE_WRONG_BITS = 4;

/** Finds the readable sectors in an image, and its rhythm again after bytes were dropped or inserted. */
export class SectorScanner {
  /** Stretches of the input, of up to one codeword, that gave no sector. */
  unreadable = 0;
  readable = 0;
  /** Whether the input ends inside a codeword. */
  isCut = false;
  /** The stretches of nothing but 0x00 and 0xFF that the input ends in so far. They are not in `unreadable`. */
  padding = 0;
  #hasSeenMagic = false;
  readonly #sectors: SectorCodec;
  readonly #window: ByteWindow;

  constructor(sectors: SectorCodec) {
    this.#sectors = sectors;
    this.#window = new ByteWindow(WINDOW_BYTES + 2 * sectors.storedBytes);
  }

  get isImage(): boolean {
    return this.readable > 0 || this.#hasSeenMagic;
  }

  /** Whether the input has begun as a non-image or a wrong code would. */
  get hasOnlyFailed(): boolean {
    return this.readable === 0 && this.unreadable >= RECOGNIZE_CODEWORDS;
  }

  *write(chunk: Uint8Array): Generator<Sector> {
    for (const _ of this.#window.fillFrom(chunk)) yield* this.#scan(2 * this.#sectors.storedBytes);
  }

  end(): Generator<Sector> {
    return this.#scan(1);
  }

  *#scan(leastBytes: number): Generator<Sector> {
    const { storedBytes } = this.#sectors;
    while (this.#window.length >= leastBytes) {
      const stored = this.#window.peek(0, storedBytes);
      const isPadding = stored.every((byte) => byte === 0 || byte === 0xff);
      if (!isPadding) this.unreadable += this.padding;
      this.padding = isPadding ? this.padding + 1 : 0;
      const sector = isPadding ? undefined : (this.#sectors.open(stored) ?? this.#realign());
      this.isCut = this.#window.length < storedBytes;
      this.#window.consume(storedBytes);
      if (!sector) continue;
      this.readable++;
      yield sector;
    }
  }

  /** Looks for a codeword that starts inside the unreadable one, and moves the window there. */
  #realign(): Sector | undefined {
    const { storedBytes } = this.#sectors;
    const bytes = this.#window.peek(0, 2 * storedBytes);
    if (this.unreadable++ < RECOGNIZE_CODEWORDS)
      this.#hasSeenMagic ||= hasMagic(bytes, 0, RECOGNIZE_WRONG_BITS);
    const end = Math.min(storedBytes, bytes.length);
    for (let offset = 1, attempts = 0; offset < end && attempts < MAX_REALIGN_ATTEMPTS; offset++) {
      if (!hasMagic(bytes, offset, REALIGN_WRONG_BITS)) continue;
      attempts++;
      const sector = this.#sectors.open(bytes.subarray(offset, offset + storedBytes));
      if (!sector) continue;
      this.#window.consume(offset);
      return sector;
    }
    return undefined;
  }
}
