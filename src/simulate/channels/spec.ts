/** How a channel is declared to the simulator: a built-in one, a topic's or a user's. */

import type { Options, ValuesOf } from '../../algebra/options.ts';
import type { Link, OpaqueChannel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import type { Axis } from '../curve.ts';
import type { Engine, Received } from '../decoders/engine.ts';
import type { DecoderSpec } from '../decoders/spec.ts';

/** A channel with its options chosen, at any value of `at`. */
export interface ChannelFamily<Model extends Link = Link, Settings = object> {
  /** With every default filled in, which is how results record them. */
  readonly settings: Settings;
  readonly description: string;
  readonly axis: Axis;
  /** The values of `at`, from the best channel to the worst. */
  readonly range: readonly [best: number, worst: number];
  readonly hasErasures: boolean;
  /** `reads` replaces the channel's own, as a baseline with hard decisions needs. */
  modelAt(at: number, reads?: number): Model;
  /** Where the model's figures come from, for channels that stand for real chips. */
  noteAt?(at: number): string;
  /** Throws unless it can carry this code to this decoder. */
  checkSuits?(code: Code, decoder: string, spec: DecoderSpec): void;
}

export interface Route {
  /** Takes the number of the frame whose word was encoded last. */
  readonly send: (frame: number) => Received;
  /** For a channel whose detector takes part in decoding: the decoder with that detector around it. */
  readonly around?: (decoder: Engine) => Engine;
}

/** The key and a frame's number decide its noise. A route is valid until the next call. */
export type Sender = (keyHigh: number, keyLow: number) => Route;

export interface ChannelSpec<Table extends Options = Options> {
  readonly options: Table;
  /** `rate` is information bits per bit sent, which turns Eb/N0 into noise. */
  resolve(values: ValuesOf<Table>, rate: number): ChannelFamily;
  /** For an opaque model. The sender takes each word from `frame`, and leaves its LLRs there. */
  openSender?(model: OpaqueChannel, code: Code, frame: LabFrame): Promise<Sender>;
  /** Only a channel with a detector has this: the channel's and the decoder's defaults, where that changes them. */
  detectorDefaults?(decoder: DecoderSpec): Partial<ValuesOf<Table>> & { iterations?: number };
}

export function channelSpec<Table extends Options>(spec: ChannelSpec<Table>): typeof spec {
  return spec;
}
