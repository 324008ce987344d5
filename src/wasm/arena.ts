const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** Kernels load and store whole vectors, so they reach a little past the end of a buffer. */
const SLACK_BYTES = 64;
const MAX_MEMORY_BYTES = 2 ** 31;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Lays out a module's memory. Addresses are known at once; `commit` then sizes the memory for good. */
export class Arena {
  #end: number;
  readonly #contents: { address: number; bytes: Uint8Array }[] = [];

  constructor(start: number) {
    this.#end = start;
  }

  /** The address of a zeroed buffer, with at least `marginBytes` more zeros in front of it. */
  reserve(byteCount: number, marginBytes = 0): number {
    const address = roundUp(this.#end + marginBytes, CACHE_LINE_BYTES);
    this.#end = address + byteCount + SLACK_BYTES;
    if (this.#end > MAX_MEMORY_BYTES) {
      throw new RangeError(
        `this code needs more than the ${MAX_MEMORY_BYTES} bytes of memory that a codec may have`,
      );
    }
    return address;
  }

  /** The address of a table. Plain numbers take 32 bits each. A typed array may be filled until `commit`. */
  table(values: ArrayBufferView | readonly number[]): number {
    const view = ArrayBuffer.isView(values) ? values : Int32Array.from(values);
    const address = this.reserve(view.byteLength);
    this.#contents.push({ address, bytes: new Uint8Array(view.buffer, view.byteOffset, view.byteLength) });
    return address;
  }

  /** Grows the memory and writes the tables. Views of the returned buffer stay valid. */
  commit(memory: WebAssembly.Memory): ArrayBuffer {
    memory.grow(Math.max(0, Math.ceil((this.#end - memory.buffer.byteLength) / PAGE_BYTES)));
    const bytes = new Uint8Array(memory.buffer);
    for (const content of this.#contents) bytes.set(content.bytes, content.address);
    return memory.buffer;
  }
}
