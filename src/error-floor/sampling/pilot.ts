/** Finds how much noise makes a decoder fail, and on which bits it matters most. */

import type { Rig } from './context.ts';
import { Ladder, lostInformation, type Profile, type Rung } from './noise-levels.ts';
import type { Readings } from './outputs.ts';
import type { FrameSource } from './source.ts';
import { RungMixture } from './uniform-proposal.ts';

const MAX_HEIGHT = 400;
const PROBE_FRAMES = 8;
const FIT_FAILURES = { least: 40, most: 200 };
/** Of the point's budget. */
const PILOT_SHARE = 0.1;

/** Resolves with the share of the point's budget that is spent, from 0 to 1. */
export type Spent = () => Promise<number>;

function probe(source: FrameSource, ladder: Ladder, rung: Rung): Profile[] {
  const failures = source.failuresIn(PROBE_FRAMES, (target) => ladder.apply(rung, target));
  const profiles = () => Array.from(failures, ({ sentWord, llrs }) => ladder.profileOf(sentWord, llrs));
  return source.budget.attempt(profiles) ?? [];
}

/** The lowest rung from 1 on which half of the frames fail. */
async function climb(source: FrameSource, ladder: Ladder, spent: Spent): Promise<number> {
  const isHigh = async (height: number) =>
    height >= MAX_HEIGHT ||
    (await spent()) >= 1 ||
    2 * probe(source, ladder, ladder.rung(height)).length >= PROBE_FRAMES;
  let [low, high] = [0, 1];
  while (!(await isHigh(high))) [low, high] = [high, high + Math.ceil(high / 2)];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (await isHigh(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export async function chooseRungs(
  { groups }: Rig,
  readings: Readings,
  source: FrameSource,
  spent: Spent,
): Promise<RungMixture> {
  const even = new Ladder(lostInformation(readings), groups);
  const top = await climb(source, even, spent);
  const rung = even.rung(top - 1);
  const failures: Profile[] = [];
  while (groups.length > 1 && failures.length < FIT_FAILURES.most && (await spent()) < PILOT_SHARE)
    failures.push(...probe(source, even, rung));
  if (failures.length < FIT_FAILURES.least) return new RungMixture(even, top);
  const fitted = even.fittedTo(rung, failures);
  return new RungMixture(fitted, await climb(source, fitted, spent));
}
