/** Adaptive memory BP, as Kung, Kuo and Lai run it in "Efficient Approximate Degenerate Ordered Statistics Decoding". */

import { numberOption } from '../../../../algebra/options.ts';
import type { Outcome } from '../attempts.ts';
import { BELIEF_DECODERS } from '../beliefs.ts';
import { retryKind } from '../stages.ts';

const ALPHA_RANGE = [0.05, 20] as const;
/** Lets the last step land on the end despite rounding. */
const SLACK = 1e-9;

export const ambp = retryKind({
  summary: 'adaptive memory BP: again with a lower alpha each time',
  options: {
    firstAlpha: numberOption('the alpha of the first attempt, in place of --alpha', ALPHA_RANGE, 1.6),
    lastAlpha: numberOption('the lowest', ALPHA_RANGE, 0.5),
    alphaStep: numberOption('how far it falls each time', [0.001, 20], 0.01),
  },
  open({ decoder, parts }, { firstAlpha, lastAlpha, alphaStep }) {
    const takers = Object.keys(BELIEF_DECODERS);
    if (!takers.includes(decoder))
      throw new RangeError(`the retry ambp needs the decoder ${takers.join(' or ')}, got ${decoder}`);
    if (lastAlpha > firstAlpha)
      throw new RangeError(`lastAlpha must be at most firstAlpha, ${firstAlpha}, got ${lastAlpha}`);
    const stepCount = Math.floor((firstAlpha - lastAlpha) / alphaStep + SLACK);
    const gainsAt = (step: number, rowCount: number) =>
      new Float32Array(rowCount).fill(1 / (firstAlpha - step * alphaStep));
    return function* retry({ syndromes }) {
      const outcomes: Outcome[] = [];
      for (const [index, part] of parts.entries()) {
        const syndrome = syndromes[index];
        const attempt = (step: number) => part.attempt(syndrome, { gains: gainsAt(step, syndrome.length) });
        const first = yield attempt(0);
        let last = first;
        for (let step = 1; !last.ok && step <= stepCount; step++) last = yield attempt(step);
        // The highest alpha oscillates least, so its posteriors suit post-processing best.
        outcomes.push(last.ok ? last : first);
      }
      return outcomes;
    };
  },
});
