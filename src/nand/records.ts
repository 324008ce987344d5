/** Streams of bytes, cut into frames, pages or blocks. */
import { checkArray } from '../algebra/checks.ts';

/** Chunks of any size, such as a Node stream, a Web stream or an array of buffers gives. */
export type ByteSource = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Gets a view that is reused once it returns, or once the promise that it returns has settled. */
export type ByteSink = (bytes: Uint8Array) => unknown;

/** Yields views that the next step overwrites. Only the last may be short. */
export async function* recordsOf(source: ByteSource, recordBytes: number): AsyncGenerator<Uint8Array, void> {
  const partial = new Uint8Array(recordBytes);
  let filled = 0;
  for await (const chunk of source) {
    checkArray('a chunk of the input', chunk, Uint8Array);
    for (let at = 0; at < chunk.length;) {
      const piece = chunk.subarray(at, at + recordBytes - filled);
      at += piece.length;
      if (piece.length === recordBytes) {
        yield piece;
        continue;
      }
      partial.set(piece, filled);
      filled = (filled + piece.length) % recordBytes;
      if (filled === 0) yield partial;
    }
  }
  if (filled > 0) yield partial.subarray(0, filled);
}

/** Passes a source on and keeps its start, on which other settings can be tried when it does not decode. */
export class Head {
  readonly #buffer: Uint8Array;
  #length = 0;

  constructor(byteCount: number) {
    this.#buffer = new Uint8Array(byteCount);
  }

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  async *watch(source: ByteSource): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) {
      checkArray('a chunk of the input', chunk, Uint8Array);
      const piece = chunk.subarray(0, this.#buffer.length - this.#length);
      this.#buffer.set(piece, this.#length);
      this.#length += piece.length;
      yield chunk;
    }
  }
}
