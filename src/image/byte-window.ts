/** A fixed buffer that turns chunks of any size into contiguous stretches. */
export class ByteWindow {
  readonly #buffer: Uint8Array;
  #start = 0;
  #end = 0;

  constructor(capacityBytes: number) {
    this.#buffer = new Uint8Array(capacityBytes);
  }

  get length(): number {
    return this.#end - this.#start;
  }

  /** A view of up to `byteCount` bytes, valid until more are taken in. */
  peek(offset: number, byteCount: number): Uint8Array {
    return this.#buffer.subarray(this.#start + offset, Math.min(this.#start + offset + byteCount, this.#end));
  }

  consume(byteCount: number): void {
    this.#start = Math.min(this.#start + byteCount, this.#end);
  }

  /** Takes in a chunk, and yields each time the buffer is full. The caller must then consume some of it. */
  *fillFrom(chunk: Uint8Array): Generator<void> {
    for (let taken = 0; taken < chunk.length;) {
      const piece = chunk.subarray(taken, taken + this.#buffer.length - this.#end);
      this.#buffer.set(piece, this.#end);
      this.#end += piece.length;
      taken += piece.length;
      if (this.#end < this.#buffer.length) return;
      yield;
      this.#buffer.copyWithin(0, this.#start);
      this.#end = this.length;
      this.#start = 0;
    }
  }
}
