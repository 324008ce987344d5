/** A classical code's frames: draw data, encode, send, decode, compare. */

import type { Link } from '../channel/model.ts';
import type { Code } from '../code/code.ts';
import { hasSymbols } from '../code/symbol-code.ts';
import type { Codec } from '../codec/types.ts';
import type { Decoding } from '../codec/user-decoder.ts';
import { type LabMaker, loadLab } from '../wasm/lab.ts';
import type { LabFrame } from '../wasm/lab-frames.ts';
import { CellSender } from './channels/cell-sender.ts';
import { channelSpecOf } from './channels/index.ts';
import { memorylessRoute } from './channels/memoryless.ts';
import type { Route, Sender } from './channels/spec.ts';
import { openDecoder } from './decoders/decoder.ts';
import type { Engine } from './decoders/engine.ts';
import type { DecoderSettings } from './decoders/settings.ts';
import { MAX_KEPT_FAILURES } from './results/tally.ts';
import { countSlices, keyOf, type Slice, type SliceResults, type Stream } from './slices.ts';

/** Changes a frame between the channel and the decoder, in the same way whenever it is drawn. */
export type Bias = (frame: number, sentWord: Uint8Array, received: Pick<LabFrame, 'overwrite'>) => void;

export interface FrameStream extends Stream<Link> {
  readonly bias?: Bias;
  /** For an opaque model, from `openStream`. */
  readonly sender?: Sender;
}

interface Sent {
  readonly data: Uint8Array;
  readonly sentWord: Uint8Array;
}

export interface DecoderInput {
  readonly llrs: Float32Array;
  /** Of a non-binary code's symbols, if they say more than the LLRs. */
  readonly likelihoods?: Float32Array;
}

export type FollowedFrame = Sent & DecoderInput & { readonly decoding: Decoding };

export class MonteCarlo {
  readonly #codec: Codec;
  readonly #engine: Engine;
  readonly #frame: LabFrame;
  readonly #makeLab: LabMaker;
  /** It needs memory of its own, which it gets on first use. */
  #cells: CellSender | undefined;

  private constructor({ codec, engine, frame }: Awaited<ReturnType<typeof openDecoder>>, makeLab: LabMaker) {
    this.#codec = codec;
    this.#engine = engine;
    this.#frame = frame;
    this.#makeLab = makeLab;
  }

  static async create(code: Code, decoder: DecoderSettings): Promise<MonteCarlo> {
    return new MonteCarlo(await openDecoder(code, decoder, { allowsOwnCode: true }), await loadLab());
  }

  /** Sets up the channel, if it has a sender of its own. */
  async openStream(stream: Stream<Link>): Promise<FrameStream> {
    const { model } = stream;
    if (model.kind !== 'opaque') return stream;
    const sender = await channelSpecOf(model.settings).openSender?.(model, this.#codec.code, this.#frame);
    return { ...stream, sender };
  }

  /** `onFailure` hears of every frame in error, with the word that it ended in. */
  run(
    stream: FrameStream,
    slices: readonly Slice[],
    keptFailures = MAX_KEPT_FAILURES,
    onFailure?: (frame: number, word: Uint8Array | undefined) => void,
  ): SliceResults {
    const [keyHigh, keyLow] = keyOf(stream);
    const { send, around } = this.#routeFor(stream);
    const engine = around?.(this.#engine) ?? this.#engine;
    return countSlices(slices, keptFailures, (frames, record) =>
      engine(
        frames.length,
        (index) => send(frames[index]),
        (index, ok, data, iterations, copyWord) => {
          this.#frame.drawData(keyHigh, keyLow, frames[index]);
          const wrongBits = this.#frame.countWrongBits(data);
          record(index, ok, wrongBits, iterations);
          if (wrongBits > 0) onFailure?.(frames[index], copyWord());
        },
      ),
    );
  }

  /** What was sent in one frame, and what arrived. */
  draw(stream: FrameStream, frame: number): Sent & { llrs: Float32Array } {
    const llrs = this.#routeFor(stream).send(frame).floats().slice();
    return { ...this.#sentIn(stream, frame), llrs };
  }

  /** One frame in full: what was sent, what the decoder was given last, and what it made of that. */
  follow(stream: FrameStream, frame: number): FollowedFrame {
    const { code } = this.#codec;
    const { send, around = (engine: Engine) => engine } = this.#routeFor(stream);
    let input!: DecoderInput;
    let decoding!: Decoding;
    const watched: Engine = (count, receive, deliver) => {
      const watch = (index: number) => {
        const received = receive(index);
        const likelihoods = hasSymbols(code) ? received.likelihoods?.(code.bitsPerSymbol) : undefined;
        input = { llrs: received.floats().slice(), likelihoods: likelihoods?.slice() };
        return received;
      };
      this.#engine(count, watch, deliver);
    };
    around(watched)(
      1,
      () => send(frame),
      (_, ok, data, iterations) => {
        decoding = { ok, data: data.slice(), iterations };
      },
    );
    return { ...this.#sentIn(stream, frame), ...input, decoding };
  }

  #sentIn(stream: FrameStream, frame: number): Sent {
    const data = this.#frame.drawData(...keyOf(stream), frame).slice();
    return { data, sentWord: this.#encode(data, new Uint8Array(this.#codec.wordBytes)) };
  }

  #encode(data: Uint8Array, word: Uint8Array): Uint8Array {
    return this.#engine.encode?.(data, word) ?? this.#codec.encode(data, word);
  }

  #channelRoute({ model, sender }: FrameStream, keyHigh: number, keyLow: number): Route {
    if (model.kind === 'opaque') return (sender as Sender)(keyHigh, keyLow);
    if (model.kind !== 'cells') return memorylessRoute(this.#frame, model);
    this.#cells ??= new CellSender(this.#codec.code, this.#frame, this.#makeLab);
    return this.#cells.open(model, keyHigh, keyLow);
  }

  /** Its `send` starts from the frame's number. */
  #routeFor(stream: FrameStream): Route {
    const { bias } = stream;
    const [keyHigh, keyLow] = keyOf(stream);
    const lab = this.#frame;
    const { send, around } = this.#channelRoute(stream, keyHigh, keyLow);
    const sentWord = new Uint8Array(bias ? lab.word.length : 0);
    return {
      around,
      send: (frame) => {
        this.#encode(lab.drawData(keyHigh, keyLow, frame), lab.word);
        if (bias) sentWord.set(lab.word);
        const received = send(frame);
        bias?.(frame, sentWord, lab);
        return received;
      },
    };
  }
}
