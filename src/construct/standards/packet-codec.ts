import { bytesForBits, copyBits } from '../../algebra/bits.ts';
import { checkArray } from '../../algebra/checks.ts';
import type { Code } from '../../code/code.ts';
import { createCodec } from '../../codec/codec.ts';
import type { CodecOptions } from '../../codec/options.ts';
import type { Codec, DecodeResult } from '../../codec/types.ts';
import { type Segment, segmentCode, segmentPacket } from './packet-sizes.ts';

export interface PacketResult {
  /** Whether every segment reached a codeword. Only a checksum can tell that they are the ones sent. */
  ok: boolean;
  /** The packet; the decoder's best guess in segments that failed. */
  data: Uint8Array;
  /** Indices into `segments`. */
  failedSegments: number[];
  corrected: number;
}

/** Encodes and decodes packets of one length. Codewords follow each other without a gap, data before parity. */
export interface PacketCodec {
  readonly segments: readonly Segment[];
  readonly sentBits: number;
  /** Gives the `sentBits` bits, packed. */
  encode(packet: Uint8Array): Uint8Array;
  decodeHard(received: Uint8Array): PacketResult;
  /** Takes `sentBits` LLRs; positive means 0. */
  decodeSoft(llrs: Int8Array): PacketResult;
}

/** A segment's codec, and where it starts in the packet and in what is sent. */
interface Place {
  readonly codec: Codec;
  readonly firstByte: number;
  readonly firstBit: number;
}

/** A codec for packets of `packetBytes`, cut by `segmentPacket`, on rescaled and shortened forms of a model. */
export async function createPacketCodec(
  model: Code,
  packetBytes: number,
  options: CodecOptions = {},
): Promise<PacketCodec> {
  const segments = segmentPacket(model, packetBytes);
  const places: Place[] = [];
  let firstByte = 0;
  let sentBits = 0;
  for (const segment of segments) {
    const previous = places.at(-1)?.codec;
    const codec =
      previous?.dataBytes === segment.dataBytes
        ? previous
        : await createCodec(segmentCode(model, segment), options);
    places.push({ codec, firstByte, firstBit: sentBits });
    firstByte += segment.dataBytes;
    sentBits += segment.sentBits;
  }

  const decode = (decodeSegment: (place: Place) => DecodeResult): PacketResult => {
    const data = new Uint8Array(packetBytes);
    const failedSegments: number[] = [];
    let corrected = 0;
    places.forEach((place, index) => {
      const result = decodeSegment(place);
      data.set(result.data, place.firstByte);
      if (result.ok) corrected += result.corrected;
      else failedSegments.push(index);
    });
    return { ok: failedSegments.length === 0, data, failedSegments, corrected };
  };

  return {
    segments,
    sentBits,
    encode(packet) {
      checkArray('packet', packet, Uint8Array, packetBytes);
      const sent = new Uint8Array(bytesForBits(sentBits));
      for (const { codec, firstByte, firstBit } of places) {
        const word = codec.encode(packet.subarray(firstByte, firstByte + codec.dataBytes));
        copyBits(sent, firstBit, word, 0, codec.code.n);
      }
      return sent;
    },
    decodeHard(received) {
      checkArray('received', received, Uint8Array, bytesForBits(sentBits));
      return decode(({ codec, firstBit }) => {
        const word = new Uint8Array(codec.wordBytes);
        copyBits(word, 0, received, firstBit, codec.code.n);
        return codec.decodeHard(word);
      });
    },
    decodeSoft(llrs) {
      checkArray('llrs', llrs, Int8Array, sentBits);
      return decode(({ codec, firstBit }) =>
        codec.decodeSoft(llrs.subarray(firstBit, firstBit + codec.code.n)),
      );
    },
  };
}
