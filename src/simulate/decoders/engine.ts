import type { Reception } from '../../wasm/lab-frames.ts';

/** `data` is a view that the next frame overwrites. `copyWord` gives the whole final word, during the call only. */
export type Deliver = (
  frame: number,
  ok: boolean,
  data: Uint8Array,
  iterations: number,
  copyWord: () => Uint8Array,
) => void;

/**
 * Decodes frames 0 to `count` - 1. It asks for each when it has room, takes the form of it that it needs,
 * and delivers results in any order. A frame's result never depends on the others.
 */
export type Engine = (count: number, receive: (frame: number) => Reception, deliver: Deliver) => void;
