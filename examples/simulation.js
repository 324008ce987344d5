// Frame error rates of flash-4k on both sides of its waterfall.
import { presetCode } from 'flash-ldpc';
import { curveOf, simulate } from 'flash-ldpc/simulate';

const results = await simulate(presetCode('flash-4k'), { channel: 'bsc', at: [0.005, 0.014], frames: 32 });
for (const { at, frames, frameErrors } of curveOf(results).points) {
  console.log(`raw error rate ${at}: ${frameErrors} of ${frames} frames lost`);
}
