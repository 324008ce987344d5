// The check rule of the last resort. Each magnitude stands for a doubt, -ln tanh(LLR / 2), and doubts add up.
// As in min-sum a row sends only two magnitudes: one from all of its edges, and one without the least.
import { DOUBT_LEVELS, Plan, STEP_LANES, Step } from './plan';

/** No edge has this magnitude, so leaving it out leaves out none. */
export const NO_MAGNITUDE = 255;

// `plan.doubts` holds the doubts' low bytes, then their high bytes, then in 16 bits the most doubt that still
// gives each magnitude. From DOUBT_LEVELS on there is no doubt, and from 16 on none in the high byte.
const HIGH_BYTES = DOUBT_LEVELS;
const BOUNDS = 2 * DOUBT_LEVELS;

/** For 16 rows whose extrinsics lie STEP_LANES apart: the magnitude that all but those of `skipped` give. @inline */
export function combineLanes(plan: Plan, extrinsics: usize, degree: i32, skipped: v128): v128 {
  const doubts = plan.doubts;
  const end = extrinsics + degree * STEP_LANES;
  let first = i16x8.splat(0);
  let second = first;
  let at = extrinsics;
  do {
    const magnitudes = i8x16.abs(v128.load(at));
    // A swizzle gives 0 for an index beyond its 16 entries.
    const index = v128.or(magnitudes, i8x16.eq(magnitudes, skipped));
    const low = v128.or(
      i8x16.swizzle(v128.load(doubts), index),
      i8x16.swizzle(v128.load(doubts, 16), i8x16.sub(index, i8x16.splat(16))),
    );
    const high = i8x16.swizzle(v128.load(doubts, HIGH_BYTES), index);
    first = i16x8.add_sat_u(
      first,
      i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
    );
    second = i16x8.add_sat_u(
      second,
      i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
    );
    at += STEP_LANES;
  } while (at < end);

  let result = i8x16.splat(0);
  for (let magnitude = 1; magnitude < DOUBT_LEVELS; magnitude++) {
    const bound = v128.load16_splat(doubts + 2 * magnitude, BOUNDS);
    result = i8x16.sub(result, i8x16.narrow_i16x8_s(i16x8.le_u(first, bound), i16x8.le_u(second, bound)));
  }
  return result;
}

/** The same for the row in one lane of a step, whose extrinsics are in the posteriors' place. */
export function combineRow(plan: Plan, step: Step, lane: i32, skipped: i32): i32 {
  const doubts = plan.doubts;
  let sum = 0;
  for (let edge = 0; edge < step.degree; edge++) {
    const magnitude = abs(load<i8>(load<usize>(step.windows + 4 * edge) + lane) as i32);
    if (magnitude >= DOUBT_LEVELS || magnitude === skipped) continue;
    const doubt =
      (load<u8>(doubts + magnitude) as i32) | ((load<u8>(doubts + magnitude, HIGH_BYTES) as i32) << 8);
    sum = min(sum + doubt, 0xffff);
  }
  let result = 0;
  while (result + 1 < DOUBT_LEVELS && sum <= (load<u16>(doubts + 2 * (result + 1), BOUNDS) as i32)) result++;
  return min(result, plan.messageLimit);
}
