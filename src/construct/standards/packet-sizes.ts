/** The block sizes of the 802.16e proposals, and how a packet is cut to fit them. */

import { checkInteger } from '../../algebra/checks.ts';
import { type Code, checkCode } from '../../code/code.ts';
import { shorten } from '../../code/modify.ts';
import { evenWeights } from '../node-weights.ts';
import { rescale } from './rescale.ts';

const SYMBOLS_PER_SUBCHANNEL = 48;
const LENGTH_STEP = 2 * SYMBOLS_PER_SUBCHANNEL;
const MAX_LENGTH = 2304;
const MAX_PACKET_BYTES = 2 ** 20;

export interface BlockSize {
  readonly n: number;
  readonly k: number;
  readonly circulantSize: number;
  /** The subchannels that a codeword fills, where that is a whole number. */
  readonly subchannels: { readonly qpsk?: number; readonly qam16?: number; readonly qam64?: number };
}

/** One codeword of a packet. */
export interface Segment {
  readonly size: BlockSize;
  readonly dataBytes: number;
  /** Zeros in front of the data, which are not sent. */
  readonly shortenedBits: number;
  readonly sentBits: number;
}

/** The multiples of 96 bits up to 2304 that a model's block columns divide, ascending. */
export function blockSizes(model: Code): BlockSize[] {
  const { rowCount, columnCount } = checkCode(model).circulants.blocks;
  const sizes: BlockSize[] = [];
  for (let n = LENGTH_STEP; n <= MAX_LENGTH; n += LENGTH_STEP) {
    if (n % columnCount !== 0) continue;
    const circulantSize = n / columnCount;
    const subchannels = Object.entries({ qpsk: 2, qam16: 4, qam64: 6 })
      .map(([modulation, bits]) => [modulation, n / (bits * SYMBOLS_PER_SUBCHANNEL)])
      .filter(([, count]) => Number.isInteger(count));
    const k = n - rowCount * circulantSize;
    sizes.push({ n, k, circulantSize, subchannels: Object.fromEntries(subchannels) });
  }
  return sizes;
}

/** The bytes that the model's longest codeword holds. */
export function maxSegmentBytes(model: Code): number {
  const bytes = Math.floor((blockSizes(model).at(-1)?.k ?? 0) / 8);
  if (bytes >= 1) return bytes;
  const { rowCount, columnCount } = model.circulants.blocks;
  throw new RangeError(
    `a model of ${rowCount} x ${columnCount} blocks holds no byte at any multiple of ${LENGTH_STEP} bits up to ${MAX_LENGTH}`,
  );
}

/**
 * Cuts a packet into the fewest codewords that hold it, as evenly as bytes allow and the longer ones first.
 * Each takes the smallest block size that fits, and is shortened by the rest. The proposal leaves this open.
 * @deprecated Use the `segments` of `createPacketCodec`.
 */
export function segmentPacket(model: Code, packetBytes: number): Segment[] {
  checkInteger('the bytes in a packet', packetBytes, 1, MAX_PACKET_BYTES);
  const sizes = blockSizes(model);
  const count = Math.ceil(packetBytes / maxSegmentBytes(model));
  return evenWeights(packetBytes, count).map((dataBytes) => {
    const [size] = sizes.filter(({ k }) => k >= 8 * dataBytes);
    const shortenedBits = size.k - 8 * dataBytes;
    return { size, dataBytes, shortenedBits, sentBits: size.n - shortenedBits };
  });
}

export function segmentCode(model: Code, { size, shortenedBits }: Segment): Code {
  if (model.punctured.length > 0)
    throw new RangeError(`a packet's model must send every bit, but punctures ${model.punctured.length}`);
  const code = rescale(model, size.circulantSize);
  if (code.k !== size.k || code.informationPositions[code.k - 1] !== code.k - 1)
    throw new RangeError(`a packet's model needs an invertible parity part, and has none at n = ${size.n}`);
  return shortenedBits > 0 ? shorten(code, shortenedBits) : code;
}
