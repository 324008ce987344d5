import { Random } from '../../algebra/random.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import type { FrameStream, MonteCarlo } from '../../simulate/monte-carlo.ts';
import type { Readback } from '../../topics/recording/kernels/track.ts';
import { differingBits } from '../classify.ts';
import type { Target } from './tilt.ts';

export interface BiasedFailure {
  /** Gives the numbers that biased the frame. */
  readonly random: Random;
  /** Uniform from 0 to 1, and independent of the frame. */
  readonly luck: number;
  readonly sentWord: Uint8Array;
  readonly llrs: Float32Array;
}

/** The frames of one point, each used once, under whatever bias is current. */
export class FrameSource {
  usedFrames = 0;
  /** Of the whole estimate, which ends if this stops a decoder. */
  readonly budget: SearchBudget;
  readonly #loop: MonteCarlo;
  readonly #stream: FrameStream;

  constructor(loop: MonteCarlo, stream: FrameStream, budget: SearchBudget) {
    this.budget = budget;
    this.#loop = loop;
    this.#stream = stream;
  }

  /** Decodes the next frames, and draws again each that is in error. */
  *failuresIn(frames: number, bias: (target: Target, isAgain: boolean) => void): Generator<BiasedFailure> {
    const randomOf = (frame: number) => new Random(this.#stream.seed, frame);
    const streamOf = (isAgain: boolean): FrameStream => ({
      ...this.#stream,
      bias: (frame, sentWord, received) => bias({ sentWord, received, random: randomOf(frame) }, isAgain),
    });
    const { failedFrames } = this.#loop.run(
      streamOf(false),
      [{ firstFrame: this.usedFrames, frames }],
      frames,
    );
    this.usedFrames += frames;
    for (const frame of failedFrames) {
      const luck = new Random(this.#stream.seed, frame, 1).uniform();
      const { sentWord, llrs } = this.#loop.draw(streamOf(true), frame);
      yield { random: randomOf(frame), luck, sentWord, llrs };
    }
  }

  /** The same on a recording channel. `biased` is what `bias` returned, and its views last until the next failure. */
  *trackFailuresIn<Biased>(
    frames: number,
    bias?: (random: Random, readback: Readback) => Biased,
  ): Generator<{ bits: number[]; biased: Biased | undefined }> {
    let biased: Biased | undefined;
    const stream: FrameStream = {
      ...this.#stream,
      trackBias: (frame, readback) => {
        biased = bias?.(new Random(this.#stream.seed, frame), readback);
      },
    };
    const words = new Map<number, Uint8Array>();
    const slices = [{ firstFrame: this.usedFrames, frames }];
    const { failedFrames } = this.#loop.run(stream, slices, frames, (frame, word) => words.set(frame, word));
    this.usedFrames += frames;
    for (const frame of failedFrames) {
      const { sentWord, llrs } = this.#loop.draw(stream, frame);
      yield { bits: differingBits(words.get(frame) as Uint8Array, sentWord, llrs.length), biased };
    }
  }
}
