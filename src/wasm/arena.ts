const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
/** Kernels load and store whole vectors, so they reach a little past the end of a buffer. */
const SLACK_BYTES = 64;
const MAX_MEMORY_BYTES = 2 ** 31;

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Bytes that belong at an address of a module's memory. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** Lays out a module's memory. Addresses are known at once; `commit` then sizes the memory for good. */
export class Arena {
  #end: number;
  readonly #contents: Segment[] = [];
  readonly #sharesScratch: boolean;
  /** What is left of each buffer from `lend`. */
  readonly #lent: { start: number; end: number }[] = [];

  constructor(start: number, { sharesScratch = false } = {}) {
    this.#end = start;
    this.#sharesScratch = sharesScratch;
  }

  /** The size of memory that the layout needs so far. */
  get memoryBytes(): number {
    return this.#end;
  }

  /** The tables, by ascending address. All other memory starts as zeros. */
  get segments(): readonly Segment[] {
    return this.#contents;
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

  /** A buffer that is written before it is read, by a kernel that never runs while a `borrow` is in use. */
  lend(byteCount: number): number {
    const start = this.reserve(byteCount);
    if (this.#sharesScratch) this.#lent.push({ start, end: this.#end });
    return start;
  }

  /** A buffer that is written before it is read. If scratch is shared, it lies in a lent one that has room. */
  borrow(byteCount: number): number {
    const room = this.#lent.find(({ start, end }) => start + byteCount + SLACK_BYTES <= end);
    if (!room) return this.reserve(byteCount);
    const address = room.start;
    room.start = roundUp(address + byteCount + SLACK_BYTES, CACHE_LINE_BYTES);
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
