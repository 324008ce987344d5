// The check-node rule of the last resort: sum-product in the log domain, with Gallager's φ(x) = -ln tanh(x / 2).
// As in min-sum a check node sends only two magnitudes: one from all of its edges, and one without the least.
import { PHI_LEVELS, Plan, STEP_LANES, Step } from './plan';

/** No edge has this magnitude, so leaving it out leaves out none. */
export const NO_MAGNITUDE = 255;

// `plan.phiTable` holds the low bytes of φ, then its high bytes, then in 16 bits the largest sum of φ that still
// gives each magnitude. φ is 0 from PHI_LEVELS on, and its high byte from 16 on.
const HIGH_BYTES = PHI_LEVELS;
const BOUNDS = 2 * PHI_LEVELS;

/** For 16 rows whose extrinsics lie STEP_LANES apart: φ⁻¹(Σ φ) over all magnitudes but `skipped`. @inline */
export function combineLanes(plan: Plan, extrinsics: usize, degree: i32, skipped: v128): v128 {
  const phiTable = plan.phiTable;
  const end = extrinsics + degree * STEP_LANES;
  let first = i16x8.splat(0);
  let second = first;
  let at = extrinsics;
  do {
    const magnitudes = i8x16.abs(v128.load(at));
    // A swizzle gives 0 for an index beyond its 16 entries.
    const index = v128.or(magnitudes, i8x16.eq(magnitudes, skipped));
    const low = v128.or(
      i8x16.swizzle(v128.load(phiTable), index),
      i8x16.swizzle(v128.load(phiTable, 16), i8x16.sub(index, i8x16.splat(16))),
    );
    const high = i8x16.swizzle(v128.load(phiTable, HIGH_BYTES), index);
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
  for (let magnitude = 1; magnitude < PHI_LEVELS; magnitude++) {
    const bound = v128.load16_splat(phiTable + 2 * magnitude, BOUNDS);
    result = i8x16.sub(result, i8x16.narrow_i16x8_s(i16x8.le_u(first, bound), i16x8.le_u(second, bound)));
  }
  return result;
}

/** The same for the row in one lane of a step, whose extrinsics are in the posteriors' place. */
export function combineRow(plan: Plan, step: Step, lane: i32, skipped: i32): i32 {
  const phiTable = plan.phiTable;
  let sum = 0;
  for (let edge = 0; edge < step.degree; edge++) {
    const magnitude = abs(load<i8>(load<usize>(step.windows + 4 * edge) + lane) as i32);
    if (magnitude >= PHI_LEVELS || magnitude === skipped) continue;
    const phi =
      (load<u8>(phiTable + magnitude) as i32) | ((load<u8>(phiTable + magnitude, HIGH_BYTES) as i32) << 8);
    sum = min(sum + phi, 0xffff);
  }
  let result = 0;
  while (result + 1 < PHI_LEVELS && sum <= (load<u16>(phiTable + 2 * (result + 1), BOUNDS) as i32)) result++;
  return min(result, plan.messageLimit);
}
