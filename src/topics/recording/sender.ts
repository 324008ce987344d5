/** Writes a word on a magnetic track, and reads it back through the detector. */
import type { RecordingChannel } from '../../channel/model.ts';
import type { Code } from '../../code/code.ts';
import type { Route } from '../../simulate/channels/senders.ts';
import type { Received } from '../../simulate/decoders/engine.ts';
import type { LabMaker } from '../../wasm/lab.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import type { Readback, TrackNoise } from './kernels/track.ts';
import { Recorder } from './recorder.ts';
import type { RecordingSettings } from './settings.ts';
import { turboEqualizer } from './turbo-equalizer.ts';

/** Changes a frame between the head and the equalizer, in the same way whenever it is drawn. */
export type TrackBias = (frame: number, readback: Readback) => void;

export class TrackSender {
  readonly #name: string;
  readonly #frame: LabFrame;
  readonly #recorder: Recorder;
  readonly #around: Route['around'];

  constructor(code: Code, settings: RecordingSettings, frame: LabFrame, makeLab: LabMaker) {
    const { globalIterations } = settings;
    this.#name = JSON.stringify(settings);
    this.#frame = frame;
    this.#recorder = new Recorder(code, settings, makeLab);
    if (globalIterations > 1)
      this.#around = turboEqualizer(code.n, globalIterations, (samples, priors) =>
        this.#detect(samples, priors),
      );
  }

  isFor({ settings }: RecordingChannel): boolean {
    return JSON.stringify(settings) === this.#name;
  }

  open(noise: TrackNoise, keyHigh: number, keyLow: number, bias?: TrackBias): Route {
    this.#recorder.trainFor(noise);
    // Another key, so that the noise does not repeat the draws of the data.
    const key = [~keyHigh, keyLow];
    const send = (frame: number) => {
      const readback = this.#recorder.read(this.#frame.word, noise, key, frame);
      bias?.(frame, readback);
      return this.#detect(readback.samples);
    };
    return { send, around: this.#around };
  }

  #detect(samples: Float32Array, priors?: Float32Array): Received {
    const frame = this.#frame;
    frame.receive(this.#recorder.detect(samples, priors));
    return {
      floats: () => frame.floats(),
      bytes: (level) => frame.bytes(level),
      bits: () => frame.bits(),
      samples,
    };
  }
}
