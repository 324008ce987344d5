import type { Codec } from '../codec/types.ts';
import { ByteWindow } from './byte-window.ts';
import { SectorCodec } from './sector.ts';

/** The start of the file that names its image. A shorter stream's length is also known in time. */
const ID_BYTES = 2 ** 20;

/** Turns a stream of bytes into an image. Each codeword yielded is a view that the next one overwrites. */
export class ImageWriter {
  codewords = 0;
  fileBytes = 0;
  readonly #codec: Codec;
  readonly #sectors: SectorCodec;
  readonly #window: ByteWindow;
  #promisedBytes: number | undefined;
  #imageId: number | undefined;
  #previousCrc = 0;

  /** With `promisedBytes`, every codeword knows the file's length, so a cut-off image can say what it lacks. */
  constructor(codec: Codec, promisedBytes?: number) {
    this.#codec = codec;
    this.#sectors = new SectorCodec(codec);
    this.#window = new ByteWindow(ID_BYTES + this.#sectors.payloadBytes);
    this.#promisedBytes = promisedBytes;
  }

  *write(chunk: Uint8Array): Generator<Uint8Array> {
    this.fileBytes += chunk.length;
    for (const _ of this.#window.fillFrom(chunk)) {
      // Hold the last payload back: it has to carry the length.
      while (this.#window.length > this.#sectors.payloadBytes) yield this.#seal();
    }
  }

  *end(): Generator<Uint8Array> {
    if (this.codewords > 0 && this.fileBytes !== (this.#promisedBytes ?? this.fileBytes)) {
      throw new RangeError(
        `the input changed while it was read: ${this.#promisedBytes} bytes became ${this.fileBytes}`,
      );
    }
    this.#promisedBytes = this.fileBytes;
    while (this.#window.length > 0 || this.codewords === 0) yield this.#seal();
  }

  #seal(): Uint8Array {
    if (this.#imageId === undefined) {
      const start = this.#window.peek(0, ID_BYTES);
      this.#imageId =
        (this.#codec.crc32c(start.subarray(0, start.length >> 1)) % 2 ** 16) * 2 ** 32 +
        this.#codec.crc32c(start);
    }
    const { stored, crc } = this.#sectors.seal(
      {
        index: this.codewords++,
        fileBytes: this.#promisedBytes,
        imageId: this.#imageId,
        previousCrc: this.#previousCrc,
      },
      this.#window.peek(0, this.#sectors.payloadBytes),
    );
    this.#window.consume(this.#sectors.payloadBytes);
    this.#previousCrc = crc;
    return stored;
  }
}
