/**
 * The container of a code descriptor: header, definition, segments and checksum. docs/reference/firmware.md has the
 * format. Stored files depend on every number here.
 */
import { crc32 } from '../algebra/crc.ts';
import { roundUp } from './arena.ts';
import type { CodeShape, FlipSettings, MinSumSettings } from './core-spec.ts';
import { ABI_VERSION } from './generated/plan.ts';
import { planCore } from './plan-core.ts';

/** As in PNG, the bytes around the name show up a transfer that took the file for text. */
const MAGIC = [0x89, 0x4c, 0x44, 0x50, 0x43, 0x0d, 0x0a, 0x1a];
const FORMAT_VERSION = 1;
const HEADER_FIELDS = [
  'formatVersion',
  'fileBytes',
  'abiVersion',
  'n',
  'k',
  'memoryBytes',
  'plan',
  'data',
  'word',
  'llrs',
  'definitionBytes',
  'segmentCount',
] as const;
const HEADER_BYTES = MAGIC.length + 4 * HEADER_FIELDS.length;
const SEGMENT_HEADER_BYTES = 8;
const CRC_BYTES = 4;
const CRC_POLYNOMIAL = 0x82f63b78;
/** Not below the core's FREE_MEMORY. It is fixed so that writing a descriptor needs no instance to ask. */
const FIRST_ADDRESS = 1024;

type Header = Record<(typeof HEADER_FIELDS)[number], number>;

/** The core has this too, but a file should open without one. */
const crc32c = (bytes: Uint8Array) => crc32(bytes, CRC_POLYNOMIAL);

/** Reads 32-bit numbers in order, and refuses a count that its bytes cannot hold. */
export class NumberReader {
  readonly #view: DataView;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.#at === this.#view.byteLength;
  }

  number(name: string): number {
    return this.#view.getUint32(this.#advance(name, 4), true);
  }

  numbers(name: string, count: number): Uint32Array {
    const start = this.#advance(name, 4 * count);
    const values = new Uint32Array(count);
    for (let i = 0; i < count; i++) values[i] = this.#view.getUint32(start + 4 * i, true);
    return values;
  }

  bytes(name: string, count: number): Uint8Array {
    return new Uint8Array(this.#view.buffer, this.#view.byteOffset + this.#advance(name, count), count);
  }

  checkEnd(name: string): void {
    const left = this.#view.byteLength - this.#at;
    if (left > 0) throw new RangeError(`expected nothing after ${name}, got ${left} more bytes`);
  }

  #advance(name: string, byteCount: number): number {
    const left = this.#view.byteLength - this.#at;
    if (byteCount > left) throw new RangeError(`expected ${byteCount} bytes for ${name}, got ${left}`);
    this.#at += byteCount;
    return this.#at - byteCount;
  }
}

export interface DescriptorContent {
  readonly code: CodeShape;
  readonly minSum: MinSumSettings;
  readonly flip: FlipSettings;
  /** The same three, as lists of numbers that depend on no memory plan. */
  readonly definition: readonly ArrayLike<number>[];
}

export function packDescriptor(content: DescriptorContent, maxFileBytes: number): Uint8Array {
  const { code, minSum, flip, definition } = content;
  const layout = planCore(code, minSum, flip, { simd: false, firstAddress: FIRST_ADDRESS });
  const segments = layout.arena.segments.filter(({ bytes }) => bytes.length > 0);
  const definitionBytes = definition.reduce((sum, list) => sum + 4 * list.length, 0);
  const fileBytes = segments.reduce(
    (sum, { bytes }) => sum + SEGMENT_HEADER_BYTES + roundUp(bytes.length, 4),
    HEADER_BYTES + definitionBytes + CRC_BYTES,
  );
  if (fileBytes > maxFileBytes) {
    throw new RangeError(`a descriptor may have ${maxFileBytes} bytes, and this code needs ${fileBytes}`);
  }
  const header: Header = {
    ...layout,
    formatVersion: FORMAT_VERSION,
    fileBytes,
    abiVersion: ABI_VERSION,
    n: code.n,
    k: layout.dataBits,
    memoryBytes: layout.arena.memoryBytes,
    definitionBytes,
    segmentCount: segments.length,
  };

  const file = new Uint8Array(fileBytes);
  const view = new DataView(file.buffer);
  let at = MAGIC.length;
  const append = (numbers: ArrayLike<number>) => {
    for (let i = 0; i < numbers.length; i++, at += 4) view.setUint32(at, numbers[i], true);
  };
  file.set(MAGIC);
  append(HEADER_FIELDS.map((name) => header[name]));
  for (const list of definition) append(list);
  for (const { address, bytes } of segments) {
    const paddedBytes = roundUp(bytes.length, 4);
    append([address, paddedBytes]);
    file.set(bytes, at);
    at += paddedBytes;
  }
  append([crc32c(file.subarray(0, at))]);
  return file;
}

function checkInMemory(name: string, address: number, byteCount: number, { memoryBytes }: Header): void {
  if (address + byteCount > memoryBytes) {
    throw new RangeError(
      `${name} must end within ${memoryBytes} bytes of memory, got ${address + byteCount}`,
    );
  }
}

/** Checks the container, whichever ABI it was planned for, and returns a reader of its definition. */
export function unpackDescriptor(
  file: Uint8Array,
  maxFileBytes: number,
): { n: number; definition: NumberReader } {
  if (!MAGIC.every((byte, at) => file[at] === byte)) {
    throw new RangeError('expected the signature of an .ldpc file, got other bytes');
  }
  if (file.length > maxFileBytes)
    throw new RangeError(`expected at most ${maxFileBytes} bytes, got ${file.length}`);
  const body = new NumberReader(file.subarray(MAGIC.length, -CRC_BYTES));
  const numbers = body.numbers('the header', HEADER_FIELDS.length);
  const header = Object.fromEntries(HEADER_FIELDS.map((name, i) => [name, numbers[i]])) as Header;
  if (header.fileBytes !== file.length)
    throw new RangeError(`expected ${header.fileBytes} bytes, got ${file.length}`);
  if (
    new NumberReader(file.subarray(-CRC_BYTES)).number('the CRC') !== crc32c(file.subarray(0, -CRC_BYTES))
  ) {
    throw new RangeError('the CRC does not match, so the file is damaged');
  }
  if (header.formatVersion !== FORMAT_VERSION) {
    throw new RangeError(
      `expected format version ${FORMAT_VERSION}, got ${header.formatVersion}, which may need a later release`,
    );
  }
  if (header.k < 1 || header.k > header.n)
    throw new RangeError(`k must be from 1 to ${header.n}, got ${header.k}`);
  checkInMemory('the plan', header.plan, 4, header);
  checkInMemory('the data', header.data, Math.ceil(header.k / 8), header);
  checkInMemory('the word', header.word, Math.ceil(header.n / 8), header);
  checkInMemory('the LLRs', header.llrs, header.n, header);

  const definition = new NumberReader(body.bytes('the definition', header.definitionBytes));
  for (let segment = 0; segment < header.segmentCount; segment++) {
    const address = body.number("a segment's address");
    checkInMemory(
      'a segment',
      address,
      body.bytes('a segment', body.number("a segment's size")).length,
      header,
    );
  }
  body.checkEnd('the segments');
  return { n: header.n, definition };
}
