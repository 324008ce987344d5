import type { Reception } from '../../wasm/lab-frames.ts';

export interface Received extends Reception {
  /**
   * For each symbol, the likelihood of each of its values, on any positive scale. Absent if the channel's bits
   * are independent, so that their LLRs say the same.
   */
  likelihoods?(bitsPerSymbol: number): Float32Array;
}

/**
 * `data` is a view that the next frame overwrites. During the call only, `copyWord` gives the whole final word
 * and `copyLlrs` its posterior LLRs, if the decoder tells them. `copyLlrs` takes the channel LLRs, so that a decoder
 * that rounded them can undo it.
 */
export type Deliver = (
  frame: number,
  ok: boolean,
  data: Uint8Array,
  iterations: number,
  copyWord: () => Uint8Array | undefined,
  copyLlrs?: (received: Float32Array) => Float32Array,
) => void;

/**
 * Decodes frames 0 to `count` - 1. It asks for each when it has room, takes the form of it that it needs,
 * and delivers results in any order. A frame's result never depends on the others.
 */
export interface Engine {
  (count: number, receive: (frame: number) => Received, deliver: Deliver): void;
  /** For a decoder that `hasOwnCode`: fills `word` and returns it. */
  encode?(data: Uint8Array, word: Uint8Array): Uint8Array;
}
