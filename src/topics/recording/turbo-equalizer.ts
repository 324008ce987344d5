/** Turbo equalization: a detector and a decoder take turns, each starting from what the other one added. */

import type { Engine, Received } from '../../simulate/decoders/engine.ts';
import type { Detected } from './sender.ts';

/** Many frames take each turn together, so that the few that go on still fill a decoder's lanes. */
const BATCH_BITS = 2 ** 19;
const MIN_BATCH_FRAMES = 4;

interface Slot {
  frame: number;
  iterations: number;
  readonly samples: Float32Array;
  /** The detector's output while the decoder has it, and then the decoder's extrinsic LLRs. */
  readonly llrs: Float32Array;
}

/**
 * Wraps a decoder that gives LLRs. Frames arrive with their samples, detected once. The decoder starts afresh in
 * each pass, a frame ends at its first codeword, and its iterations are those of all its passes.
 */
export function turboEqualizer(
  n: number,
  passes: number,
  detect: (samples: Float32Array, priors: Float32Array) => Received,
): (decoder: Engine) => Engine {
  const capacity = Math.max(MIN_BATCH_FRAMES, Math.floor(BATCH_BITS / n));
  const slots: Slot[] = [];

  return (decoder) => (count, receive, deliver) => {
    const admit = (index: number, frame: number) => {
      const received = receive(frame);
      const { samples } = received as Detected;
      slots[index] ??= { frame, iterations: 0, samples: samples.slice(), llrs: new Float32Array(n) };
      Object.assign(slots[index], { frame, iterations: 0 }).samples.set(samples);
      return received;
    };

    /** Returns the slots whose frames go on. */
    const takeTurn = (waiting: number[], isLast: boolean, read: (index: number) => Received) => {
      const unsolved: number[] = [];
      decoder(
        waiting.length,
        (turn) => {
          const received = read(waiting[turn]);
          slots[waiting[turn]].llrs.set(received.floats());
          return received;
        },
        (turn, ok, data, iterations, copyWord, copyLlrs) => {
          const slot = slots[waiting[turn]];
          slot.iterations += iterations;
          if (ok || isLast) return deliver(slot.frame, ok, data, slot.iterations, copyWord);
          if (!copyLlrs) throw new TypeError('turbo equalization needs a decoder that gives LLRs');
          const posteriors = copyLlrs(slot.llrs);
          for (let bit = 0; bit < n; bit++) slot.llrs[bit] = posteriors[bit] - slot.llrs[bit];
          unsolved.push(waiting[turn]);
        },
      );
      return unsolved;
    };

    for (let first = 0; first < count; first += capacity) {
      const batch = Array.from({ length: Math.min(capacity, count - first) }, (_, index) => index);
      let waiting = takeTurn(batch, passes === 1, (index) => admit(index, first + index));
      for (let pass = 2; waiting.length > 0; pass++)
        waiting = takeTurn(waiting, pass === passes, (index) =>
          detect(slots[index].samples, slots[index].llrs),
        );
    }
  };
}
