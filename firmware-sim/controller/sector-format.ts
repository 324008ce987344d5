import { type Codec, type DecodeResult, removePunctured, restorePunctured } from '../../src/index.ts';
import { HOST_SECTOR_BYTES } from '../workloads/request.ts';

const CRC_BYTES = 4;
const STRIPE_BYTES = 8;

/** Which stripe a codeword belongs to. All of its members say the same. */
export interface Stripe {
  /** A bit for each die; the highest holds the parity. */
  readonly dieMask: number;
  /** A CRC of the stripe's contents, so that a leftover of an earlier stripe is never taken for a member. */
  readonly id: number;
}

/** A codeword's data: content (payload, then tag), the stripe if there is parity, and a CRC; all scrambled. */
export class SectorFormat {
  /** Whole host sectors, where the code holds any. */
  readonly payloadBytes: number;
  readonly contentBytes: number;
  readonly storedBytes: number;
  readonly hasStripe: boolean;
  readonly #codec: Codec;
  readonly #crcOffset: number;

  constructor(codec: Codec, tagBytes: number, hasStripe: boolean) {
    const overhead = SectorFormat.overheadBytes(tagBytes, hasStripe);
    const room = Math.floor(codec.code.k / 8) - overhead;
    if (room < 1)
      throw new RangeError(
        `storing data needs a code with k of at least ${8 * overhead + 8}, got ${codec.code.k}`,
      );
    this.payloadBytes = room < HOST_SECTOR_BYTES ? room : room - (room % HOST_SECTOR_BYTES);
    this.contentBytes = this.payloadBytes + tagBytes;
    this.storedBytes = Math.ceil(codec.code.sentBits / 8);
    this.hasStripe = hasStripe;
    this.#codec = codec;
    this.#crcOffset = this.payloadBytes + overhead - CRC_BYTES;
  }

  static overheadBytes(tagBytes: number, hasStripe: boolean): number {
    return tagBytes + (hasStripe ? STRIPE_BYTES : 0) + CRC_BYTES;
  }

  /** The bits to program. `place` seeds scrambler and CRC, so a codeword read from elsewhere does not pass. */
  seal(content: Uint8Array, stripe: Stripe, place: number): Uint8Array {
    const data = new Uint8Array(this.#codec.dataBytes);
    const view = new DataView(data.buffer);
    data.set(content);
    if (this.hasStripe) {
      view.setUint32(this.contentBytes, stripe.dieMask);
      view.setUint32(this.contentBytes + 4, stripe.id);
    }
    view.setUint32(this.#crcOffset, this.#codec.crc32c(data.subarray(0, this.#crcOffset), place));
    this.#codec.scramble(data, place);
    return removePunctured(this.#codec.code, this.#codec.encode(data));
  }

  /** The payload in the bits of a read, descrambled but neither corrected nor checked. */
  uncorrectedPayload(read: Uint8Array, place: number): Uint8Array {
    const data = this.#codec.extractData(restorePunctured(this.#codec.code, read));
    this.#codec.scramble(data, place);
    return data.subarray(0, this.payloadBytes);
  }

  /** Undefined unless the decoder succeeded and the CRC agrees. Descrambles `data` in place. */
  open(
    { ok, data }: Pick<DecodeResult, 'ok' | 'data'>,
    place: number,
  ): { content: Uint8Array; stripe: Stripe | undefined } | undefined {
    if (!ok) return undefined;
    this.#codec.scramble(data, place);
    const view = new DataView(data.buffer, data.byteOffset);
    if (view.getUint32(this.#crcOffset) !== this.#codec.crc32c(data.subarray(0, this.#crcOffset), place))
      return undefined;
    return {
      content: data.subarray(0, this.contentBytes),
      stripe: this.hasStripe
        ? { dieMask: view.getUint32(this.contentBytes), id: view.getUint32(this.contentBytes + 4) }
        : undefined,
    };
  }
}
