/** Sends the word of a frame through any channel. */
import { outputLlrs, symmetricLlr } from '../../channel/discrete.ts';
import type { ChannelModel, Link } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import { type TrackBias, TrackSender } from '../../topics/recording/sender.ts';
import type { LabMaker } from '../../wasm/lab.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import type { Engine, Received } from '../decoders/engine.ts';
import { CellSender } from './cell-sender.ts';

/** Takes the number of the frame whose word was encoded last. */
export type Send = (frame: number) => Received;

export interface Route {
  readonly send: Send;
  /** For a channel whose receiver takes part in decoding: the decoder with that receiver around it. */
  readonly around?: (decoder: Engine) => Engine;
}

function bitSender(lab: LabFrame, model: ChannelModel): Send {
  const llrMagnitude = model.kind === 'bsc' ? symmetricLlr(model.errorRate) : 0;
  if (model.kind === 'discrete') lab.setOutputs(model.given0, model.given1, outputLlrs(model));
  return () => {
    if (model.kind === 'bsc') lab.sendFlipping(model.errorRate, llrMagnitude);
    else if (model.kind === 'awgn') lab.sendGaussian(model.deviation);
    else lab.sendDiscrete();
    return lab;
  };
}

/** A kind of channel that needs memory of its own gets it on first use. */
export class Senders {
  readonly #code: Code;
  readonly #frame: LabFrame;
  readonly #makeLab: LabMaker;
  #cells: CellSender | undefined;
  #track: TrackSender | undefined;

  constructor(code: Code, frame: LabFrame, makeLab: LabMaker) {
    this.#code = code;
    this.#frame = frame;
    this.#makeLab = makeLab;
  }

  /** The route is valid until the next call. */
  open(model: Link, keyHigh: number, keyLow: number, bias?: TrackBias): Route {
    if (model.kind === 'recording') {
      if (!this.#track?.isFor(model))
        this.#track = new TrackSender(this.#code, model.settings, this.#frame, this.#makeLab);
      return this.#track.open(model.noise, keyHigh, keyLow, bias);
    }
    if (model.kind !== 'cells') return { send: bitSender(this.#frame, model) };
    this.#cells ??= new CellSender(this.#code, this.#frame, this.#makeLab);
    return { send: this.#cells.open(model, keyHigh, keyLow) };
  }
}
