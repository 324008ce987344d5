import { type Codec, type DecodeResult, removePunctured } from '../src/index.ts';

const CRC_BYTES = 4;
const HOST_SECTOR_BYTES = 512;

/** What a controller does to each piece of user data: scramble it, add a CRC and encode it; and back. */
export class SectorIo {
  /** Whole 512-byte sectors, where the code holds any. */
  readonly payloadBytes: number;
  readonly storedBytes: number;
  readonly #codec: Codec;

  constructor(codec: Codec) {
    const room = Math.floor(codec.code.k / 8) - CRC_BYTES;
    if (room < 1) {
      throw new RangeError(
        `storing data needs a code with k of at least ${8 * CRC_BYTES + 8}, got ${codec.code.k}`,
      );
    }
    this.payloadBytes = room < HOST_SECTOR_BYTES ? room : room - (room % HOST_SECTOR_BYTES);
    this.storedBytes = Math.ceil(codec.code.sentBits / 8);
    this.#codec = codec;
  }

  /** The bits to program. `address` seeds both the scrambler and the CRC. */
  seal(payload: Uint8Array, address: number): Uint8Array {
    const data = new Uint8Array(this.#codec.dataBytes);
    data.set(payload);
    new DataView(data.buffer).setUint32(this.payloadBytes, this.#crcOf(data, address));
    this.#codec.scramble(data, address);
    return removePunctured(this.#codec.code, this.#codec.encode(data));
  }

  /** The payload, if the decoder succeeded and the CRC agrees. Descrambles `data` in place. */
  open({ ok, data }: DecodeResult, address: number): Uint8Array | undefined {
    if (!ok) return undefined;
    this.#codec.scramble(data, address);
    const isSound = new DataView(data.buffer).getUint32(this.payloadBytes) === this.#crcOf(data, address);
    return isSound ? data.subarray(0, this.payloadBytes) : undefined;
  }

  #crcOf(data: Uint8Array, address: number): number {
    return this.#codec.crc32c(data.subarray(0, this.payloadBytes), address);
  }
}
