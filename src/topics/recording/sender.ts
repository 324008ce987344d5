/** Writes a word on a magnetic track, and reads it back through the detector. */

import type { Code } from '../../code/code.ts';
import type { Route } from '../../simulate/channels/spec.ts';
import type { Received } from '../../simulate/decoders/engine.ts';
import { loadLab } from '../../wasm/lab.ts';
import type { LabFrame } from '../../wasm/lab-frames.ts';
import type { Readback } from './kernels/track.ts';
import { Recorder } from './recorder.ts';
import type { RecordingChannel } from './settings.ts';
import { turboEqualizer } from './turbo-equalizer.ts';

/** Changes a frame between the head and the equalizer, in the same way whenever it is drawn. */
export type TrackBias = (frame: number, readback: Readback) => void;

/** What the detector gives the decoder, with the samples that it found the LLRs from. */
export interface Detected extends Received {
  readonly samples: Float32Array;
}

export type TrackSender = (keyHigh: number, keyLow: number, bias?: TrackBias) => Route;

export async function openTrack(
  { settings, noise }: RecordingChannel,
  code: Code,
  frame: LabFrame,
): Promise<TrackSender> {
  const recorder = new Recorder(code, settings, await loadLab());
  recorder.trainFor(noise);
  const detect = (samples: Float32Array, priors?: Float32Array): Detected => {
    frame.receive(recorder.detect(samples, priors));
    return {
      floats: () => frame.floats(),
      bytes: (level) => frame.bytes(level),
      bits: () => frame.bits(),
      samples,
    };
  };
  const passes = settings.globalIterations;
  const around = passes > 1 ? turboEqualizer(code.n, passes, detect) : undefined;
  return (keyHigh, keyLow, bias) => {
    // Another key, so that the noise does not repeat the draws of the data.
    const key = [~keyHigh, keyLow];
    const send = (frameNumber: number) => {
      const readback = recorder.read(frame.word, noise, key, frameNumber);
      bias?.(frameNumber, readback);
      return detect(readback.samples);
    };
    return { send, around };
  };
}
