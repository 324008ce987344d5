import { makeFrames } from '../../../bench/frames.ts';
import type { Codec } from '../../../src/index.ts';
import type { Speed } from '../messages.ts';

const DISTINCT_FRAMES = 32;
/** Lets the browser's optimizing compiler take over. */
const WARM_UP_MS = 150;
/** Browsers round their clocks by up to a millisecond, which is longer than a frame takes. */
const TIMED_MS = 400;

/** Hard decoding of random codewords with independent errors. */
export function measureSpeed(codec: Codec, errorRate: number): Speed {
  const reads = makeFrames(codec, errorRate, DISTINCT_FRAMES).map(({ read }) => read);
  const result = codec.decodeHard(reads[0]);
  const decodeFor = (leastMs: number) => {
    const tally = { frames: 0, failedFrames: 0, elapsedMs: 0 };
    const startMs = performance.now();
    while (tally.elapsedMs < leastMs) {
      for (const read of reads) if (!codec.decodeHard(read, result).ok) tally.failedFrames++;
      tally.frames += reads.length;
      tally.elapsedMs = performance.now() - startMs;
    }
    return tally;
  };
  decodeFor(WARM_UP_MS);
  const { frames, failedFrames, elapsedMs } = decodeFor(TIMED_MS);
  const dataMegabitsPerSecond = (frames * codec.code.k) / elapsedMs / 1000;
  return { dataMegabitsPerSecond, errorRate, frames, failedFrames, simd: codec.simd };
}
