/** A pilot run, which finds the tilt that reaches the waterfall and the column weights that matter most there. */

import type { FloorContext } from './context.ts';
import type { Spent } from './method.ts';
import { informationLoss, type LossSums, type NoiseLevel, TiltFamily } from './noise-levels.ts';
import type { ChannelOutputs } from './outputs.ts';
import type { FrameSource } from './source.ts';
import { UniformProposal } from './uniform-proposal.ts';

const MAX_DEVIATIONS = 400;
const PROBE_FRAMES = 8;
const FIT_FAILURES = { least: 40, most: 200 };
/** Of the point's budget. */
const PILOT_SHARE = 0.1;

function probe(source: FrameSource, family: TiltFamily, level: NoiseLevel): LossSums[] {
  const failures = source.failuresIn(PROBE_FRAMES, (target) => family.apply(level, target));
  return source.budget.attempt(() => Array.from(failures, (frame) => family.lossSumsOf(frame))) ?? [];
}

/** The least noise level, as whole standard deviations from the true channel, at which half of the frames fail. */
async function findWaterfall(source: FrameSource, family: TiltFamily, spent: Spent): Promise<number> {
  const isHigh = async (deviations: number) =>
    deviations >= MAX_DEVIATIONS ||
    (await spent()) >= 1 ||
    2 * probe(source, family, family.level(deviations)).length >= PROBE_FRAMES;
  let [low, high] = [0, 1];
  while (!(await isHigh(high))) [low, high] = [high, high + Math.ceil(high / 2)];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (await isHigh(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export async function fitUniformProposal(
  { groups }: FloorContext,
  outputs: ChannelOutputs,
  source: FrameSource,
  spent: Spent,
): Promise<UniformProposal> {
  const even = new TiltFamily(informationLoss(outputs), groups);
  const top = await findWaterfall(source, even, spent);
  const level = even.level(top - 1);
  const failures: LossSums[] = [];
  while (groups.length > 1 && failures.length < FIT_FAILURES.most && (await spent()) < PILOT_SHARE)
    failures.push(...probe(source, even, level));
  if (failures.length < FIT_FAILURES.least) return new UniformProposal(even, top);
  const fitted = even.fittedTo(level, failures);
  return new UniformProposal(fitted, await findWaterfall(source, fitted, spent));
}
