const CHUNK_BYTES = 2 ** 16;

/** Copies short-lived views into chunks that share no memory, and are large enough to be cheap to stream. */
export class ChunkGatherer {
  readonly #buffer = new Uint8Array(CHUNK_BYTES);
  readonly #send: (chunk: Uint8Array<ArrayBuffer>) => void;
  #length = 0;

  constructor(send: (chunk: Uint8Array<ArrayBuffer>) => void) {
    this.#send = send;
  }

  add(bytes: Uint8Array): void {
    for (let taken = 0; taken < bytes.length;) {
      const piece = bytes.subarray(taken, taken + CHUNK_BYTES - this.#length);
      this.#buffer.set(piece, this.#length);
      this.#length += piece.length;
      taken += piece.length;
      if (this.#length === CHUNK_BYTES) this.flush();
    }
  }

  addZeros(byteCount: number): void {
    const zeros = new Uint8Array(Math.min(byteCount, CHUNK_BYTES));
    for (let left = byteCount; left > 0; left -= zeros.length) this.add(zeros.subarray(0, left));
  }

  flush(): void {
    if (this.#length > 0) this.#send(this.#buffer.slice(0, this.#length));
    this.#length = 0;
  }
}
