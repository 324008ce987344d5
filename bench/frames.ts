/** Random data, encoded and sent over a binary symmetric channel. */
import { flipBit, getBit } from '../src/algebra/bits.ts';
import { Random } from '../src/algebra/random.ts';
import type { Codec } from '../src/index.ts';

export interface Frame {
  readonly data: Uint8Array;
  readonly read: Uint8Array;
}

export function makeFrames(codec: Codec, errorRate: number, count: number): Frame[] {
  const random = new Random(1, Math.round(errorRate * 1e6));
  const { n } = codec.code;
  const cleanBits = () =>
    errorRate > 0 ? Math.floor(Math.log(random.uniform()) / Math.log1p(-errorRate)) : n;
  return Array.from({ length: count }, () => {
    const read = codec.encode(random.bytes(codec.dataBytes));
    const data = codec.extractData(read);
    for (let bit = cleanBits(); bit < n; bit += 1 + cleanBits()) flipBit(read, bit);
    return { data, read };
  });
}

/** The frames back to back, as LLRs of one magnitude. */
export function toLlrs(frames: readonly Frame[], n: number, magnitude: number): Int8Array {
  const llrs = new Int8Array(frames.length * n);
  frames.forEach(({ read }, frame) => {
    for (let bit = 0; bit < n; bit++) llrs[frame * n + bit] = getBit(read, bit) ? -magnitude : magnitude;
  });
  return llrs;
}
