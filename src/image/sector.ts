/** One codeword of an image: 32 bytes of metadata, then scrambled payload. docs/reference/images.md has the format. */
import { bytesForBits, countOnes, getBit } from '../algebra/bits.ts';
import { removePunctured, restorePunctured } from '../code/sent-bits.ts';
import type { Codec, DecodeResult } from '../codec/types.ts';
import { copiesForSector } from './short-codes.ts';

const MAGIC = 0x894c4450;
const VERSION = 1;
const OFFSET = {
  magic: 0,
  crc: 4,
  version: 8,
  index: 10,
  fileBytes: 16,
  imageId: 22,
  previousCrc: 28,
} as const;
const METADATA_BYTES = 32;
export const MIN_IMAGE_DATA_BITS = 8 * (METADATA_BYTES + 1);
const UNKNOWN_LENGTH = 2 ** 48 - 1;
/** What a bit that was read is worth beside one that was cut off; automatic gain makes any value do. */
const READ_LLR = 8;

export interface SectorHeader {
  /** The payload's place in the file, in payloads. */
  readonly index: number;
  /** Undefined if the writer did not know it yet. The last sector always has it. */
  readonly fileBytes: number | undefined;
  readonly imageId: number;
  /** The CRC of the sector before, or 0. */
  readonly previousCrc: number;
}

export interface Sector extends SectorHeader {
  readonly crc: number;
  /** Without padding. A view that the next call on the same SectorCodec overwrites. */
  readonly payload: Uint8Array;
  readonly correctedBits: number;
}

/** Whether the magic number is at `offset`, give or take `wrongBits`. */
export function hasMagic(bytes: Uint8Array, offset: number, wrongBits: number): boolean {
  const word =
    (bytes[offset] << 24) | (bytes[offset + 1] << 16) | (bytes[offset + 2] << 8) | bytes[offset + 3];
  return countOnes(word ^ MAGIC) <= wrongBits;
}

export class SectorCodec {
  readonly payloadBytes: number;
  /** The size of a codeword in the image. */
  readonly storedBytes: number;
  readonly #codec: Codec;
  readonly #word: Uint8Array;
  readonly #result: DecodeResult;
  readonly #metadata: DataView;
  readonly #checked: Uint8Array;
  readonly #payload: Uint8Array;

  constructor(codec: Codec) {
    const { k, sentBits } = codec.code;
    this.payloadBytes = Math.floor(k / 8) - METADATA_BYTES;
    if (k < MIN_IMAGE_DATA_BITS) {
      throw new RangeError(
        `an image needs a code with k of at least ${MIN_IMAGE_DATA_BITS}, got ${k}; interleave ${copiesForSector(codec.code)} copies of it`,
      );
    }
    this.storedBytes = bytesForBits(sentBits);
    this.#codec = codec;
    this.#word = new Uint8Array(codec.wordBytes);
    const data = new Uint8Array(codec.dataBytes);
    this.#result = { ok: false, data, iterations: 0, decoder: 'syndrome', corrected: 0 };
    this.#metadata = new DataView(data.buffer);
    this.#checked = data.subarray(OFFSET.version, METADATA_BYTES + this.payloadBytes);
    this.#payload = data.subarray(METADATA_BYTES, METADATA_BYTES + this.payloadBytes);
  }

  /** `stored` is a view that the next call overwrites. */
  seal(header: SectorHeader, payload: Uint8Array): { stored: Uint8Array; crc: number } {
    this.#result.data.fill(0);
    this.#metadata.setUint32(OFFSET.magic, MAGIC);
    this.#metadata.setUint16(OFFSET.version, VERSION);
    this.#setUint48(OFFSET.index, header.index);
    this.#setUint48(OFFSET.fileBytes, header.fileBytes ?? UNKNOWN_LENGTH);
    this.#setUint48(OFFSET.imageId, header.imageId);
    this.#metadata.setUint32(OFFSET.previousCrc, header.previousCrc);
    this.#payload.set(payload);
    this.#codec.scramble(this.#payload, header.index % 2 ** 32);
    const crc = this.#codec.crc32c(this.#checked);
    this.#metadata.setUint32(OFFSET.crc, crc);
    return {
      stored: removePunctured(this.#codec.code, this.#codec.encode(this.#result.data, this.#word)),
      crc,
    };
  }

  /** Corrects and checks a stored codeword, which may be cut short. Undefined if it cannot be trusted. */
  open(stored: Uint8Array): Sector | undefined {
    const { code } = this.#codec;
    const isCut = stored.length < this.storedBytes;
    const padded = isCut ? new Uint8Array(this.storedBytes) : stored;
    if (isCut) padded.set(stored);
    const word = restorePunctured(code, padded);
    const { ok, corrected } = isCut
      ? this.#codec.decodeSoft(restorePunctured(code, this.#withErasedEnd(stored)), this.#result)
      : this.#codec.decodeHard(word, this.#result);
    if (ok) return this.#verify(corrected);
    // The CRC can confirm a guess at bits that the checks leave open.
    const guessed = isCut && this.#verify(corrected);
    if (guessed) return guessed;
    // Damage may have hit the parity alone.
    this.#codec.extractData(word, this.#result.data);
    return this.#verify(0);
  }

  #withErasedEnd(stored: Uint8Array): Int8Array {
    const llrs = new Int8Array(this.#codec.code.sentBits);
    for (let bit = 0; bit < 8 * stored.length; bit++) llrs[bit] = getBit(stored, bit) ? -READ_LLR : READ_LLR;
    return llrs;
  }

  #verify(correctedBits: number): Sector | undefined {
    const crc = this.#metadata.getUint32(OFFSET.crc);
    if (this.#metadata.getUint32(OFFSET.magic) !== MAGIC || this.#codec.crc32c(this.#checked) !== crc)
      return undefined;
    const version = this.#metadata.getUint16(OFFSET.version);
    if (version !== VERSION) {
      throw new RangeError(
        `the image has format version ${version}, and this release reads version ${VERSION}`,
      );
    }
    const index = this.#getUint48(OFFSET.index);
    const length = this.#getUint48(OFFSET.fileBytes);
    const bytesLeft = length - index * this.payloadBytes;
    if (bytesLeft <= 0 && index > 0) return undefined;
    this.#codec.scramble(this.#payload, index % 2 ** 32);
    return {
      index,
      fileBytes: length === UNKNOWN_LENGTH ? undefined : length,
      imageId: this.#getUint48(OFFSET.imageId),
      previousCrc: this.#metadata.getUint32(OFFSET.previousCrc),
      crc,
      payload: bytesLeft < this.payloadBytes ? this.#payload.subarray(0, bytesLeft) : this.#payload,
      correctedBits,
    };
  }

  #setUint48(offset: number, value: number): void {
    this.#metadata.setUint16(offset, Math.floor(value / 2 ** 32));
    this.#metadata.setUint32(offset + 2, value % 2 ** 32);
  }

  #getUint48(offset: number): number {
    return this.#metadata.getUint16(offset) * 2 ** 32 + this.#metadata.getUint32(offset + 2);
  }
}
