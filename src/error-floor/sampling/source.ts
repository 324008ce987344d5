import { Random } from '../../algebra/random.ts';
import type { SearchBudget } from '../../algebra/search-budget.ts';
import type { FrameStream, MonteCarlo } from '../../simulate/monte-carlo.ts';
import type { Slice } from '../../simulate/slices.ts';
import type { BiasedFrame, ReceivedFrame } from './tilt.ts';

export interface BiasedFailure extends ReceivedFrame {
  /** Repeats the numbers that biased the frame. */
  readonly random: Random;
  /** For Russian roulette: uniform from 0 to 1, and independent of the frame. */
  readonly rouletteDraw: number;
}

/** The frames of one point, each used once, under whatever proposal is current. */
export class FrameSource {
  usedFrames = 0;
  readonly loop: MonteCarlo;
  readonly stream: FrameStream;
  /** Of the whole estimate, which ends if this stops a decoder. */
  readonly budget: SearchBudget;

  constructor(loop: MonteCarlo, stream: FrameStream, budget: SearchBudget) {
    this.loop = loop;
    this.stream = stream;
    this.budget = budget;
  }

  take(frames: number): Slice[] {
    this.usedFrames += frames;
    return [{ firstFrame: this.usedFrames - frames, frames }];
  }

  /** Decodes the next frames, and regenerates each failure from its seed, so that no LLRs need be kept. */
  *failuresIn(
    frames: number,
    bias: (target: BiasedFrame, isRedraw: boolean) => void,
  ): Generator<BiasedFailure> {
    const randomOf = (frame: number) => new Random(this.stream.seed, frame);
    const streamOf = (isRedraw: boolean): FrameStream => ({
      ...this.stream,
      bias: (frame, sentWord, received) => bias({ sentWord, received, random: randomOf(frame) }, isRedraw),
    });
    for (const frame of this.loop.run(streamOf(false), this.take(frames), frames).failedFrames) {
      const rouletteDraw = new Random(this.stream.seed, frame, 1).uniform();
      yield { ...this.loop.draw(streamOf(true), frame), random: randomOf(frame), rouletteDraw };
    }
  }
}
